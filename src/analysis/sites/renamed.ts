import { classType } from "../../types/type.js";
import type { Variant } from "../../types/variants.js";
import type { Label } from "../../syntax/model.js";
import { symbolsOf } from "../../types/hierarchy.js";
import type { LabelTest } from "./labels.js";
import type { TypedSite } from "./typed-site.js";

/** The labels that name a variant by its old name, each with that variant. */
export type Renames = ReadonlyMap<Label, Variant>;

/** A site as it will be once such labels are brought up to date. */
export function withRenames(typed: TypedSite, renames: Renames): TypedSite {
  const renamed = (test: LabelTest): LabelTest => {
    const variant = renames.get(test.label);
    const [symbol] = variant ? symbolsOf([variant.type]) : [];
    if (test.kind === "any") return test;
    if (test.kind === "constant") return variant?.constant ? { ...test, name: variant.constant.name } : test;
    const type = symbol ? classType(symbol) : test.type;
    return test.kind === "record" ? { ...test, type, components: test.components.map(renamed) } : { ...test, type };
  };
  return { ...typed, cases: typed.cases.map((it) => ({ ...it, test: renamed(it.test) })) };
}
