import type { Label, RecordPattern } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { componentTypesOf } from "../../types/expressions.js";
import type { Type } from "../../types/type.js";
import type { KeyedChange } from "../changes/compare.js";
import { variantKey } from "../changes/keys.js";
import { assess } from "../sites/assess.js";
import { withRenames } from "../sites/renamed.js";
import { missingCase } from "./missing-case.js";
import { swallowedCase } from "./swallowed-case.js";
import { variantsOf, type Variant } from "../../types/variants.js";
import type { LabelTest } from "../sites/labels.js";
import type { TypedSite } from "../sites/typed-site.js";
import type { SiteChange } from "./site-change.js";
import { GUESS_NOTE, type Draft } from "./draft.js";
import { constantsOfGoneEnums, goneConstant, goneType, strayed } from "./stale/gone.js";
import { misfitOf } from "./stale/misfit.js";
import type { Staleness } from "./stale/staleness.js";

/** A label names a variant that is gone, or a record pattern no longer fits its record. */
export function staleCase(change: SiteChange): Draft | undefined {
  const { head, changes, analysis } = change;
  const isWatched = ({ test, type }: Staleness): boolean =>
    !analysis.ignoresType(type.name) && (analysis.config.enums || test.kind !== "constant");
  const now = staleLabels(head, changes, change.base).filter(isWatched);
  if (now.length === 0) return undefined;
  const base = change.base();
  const before = new Set((base ? staleLabels(base, [], () => undefined) : []).map(({ test }) => labelText(test.label)));
  const fresh = now.filter(({ test }) => !before.has(labelText(test.label)));
  const [first] = fresh;
  if (!first) return undefined;

  const isCertain =
    head.basis !== "guess" || first.test.kind !== "constant" || labelText(first.test.label).includes(".");
  const sentences = [...new Set(fresh.map(({ sentence }) => sentence))].slice(0, 5);
  return {
    rule: "stale-case",
    level: isCertain ? "error" : "notice",
    unit: head.unit,
    span: first.test.label.span,
    type: first.type,
    assessment: head,
    ...(isCertain && withRenamedLabels(change, now)),
    outcome: { kind: "compile-error" },
    causes: [...new Set(fresh.flatMap(({ cause }) => cause?.change ?? []))],
    message: () => [...sentences, ...(isCertain ? [] : [GUESS_NOTE])].join(" "),
  };
}

/** Where every stale label has a variant's old name, the fix renames them and adds the cases that are missing even then. */
function withRenamedLabels(change: SiteChange, stale: Staleness[]): Pick<Draft, "renames" | "afterRenames"> {
  const renames = new Map<Label, Variant>();
  for (const { test, type, cause } of stale) {
    const variant = cause?.change.previous ? variantsOf(type).find((it) => variantKey(it) === cause.key) : undefined;
    if (!variant || (test.kind === "constant") !== (variant.constant !== undefined)) return {};
    renames.set(test.label, variant);
  }
  const renamed = { ...change, head: assess(withRenames(change.head, renames)) };
  const isOn = (draft: Draft | undefined): boolean => !!draft && change.analysis.config.rules[draft.rule] !== "off";
  // A partial site may lack the new variant on purpose, and its notice may well be quiet.
  const gating = [missingCase(renamed), swallowedCase(renamed)].find(
    (draft) => isOn(draft) && draft!.level !== "notice",
  );
  return { renames, afterRenames: gating };
}

function staleLabels(
  typed: TypedSite,
  changes: readonly KeyedChange[],
  base: () => TypedSite | undefined,
): Staleness[] {
  const visit = (test: LabelTest, column: Type | undefined): Staleness[] => {
    if (test.kind === "any") return [];
    if (test.kind === "constant") return goneConstant(test, changes);
    if (test.type.kind === "foreign") return goneType(typed, test, test.type, column, changes, base);
    if (test.type.kind !== "class") return [];
    const stale = strayed(test, test.type.symbol, column, changes);
    if (stale.length > 0 || test.kind !== "record") return stale;
    const columns = componentTypesOf(typed.unit, test.label as RecordPattern);
    const misfit = misfitOf(test, test.type.symbol, columns, changes);
    return misfit.length > 0 ? misfit : test.components.flatMap((component, index) => visit(component, columns[index]));
  };
  const column = typed.basis === "known" ? typed.selector : undefined;
  return [...typed.cases.flatMap(({ test }) => visit(test, column)), ...constantsOfGoneEnums(typed, changes, base)];
}
