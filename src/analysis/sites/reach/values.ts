import type { Expression, Label, RecordPattern } from "../../../syntax/model.js";
import { componentTypesOf } from "../../../types/expressions.js";
import { memoized } from "../../../types/memo.js";
import type { Unit } from "../../../types/program.js";
import { isSubtype } from "../../../types/subtyping.js";
import { variantKey } from "../../changes/keys.js";
import { fitsItsRecord, takes, type Leaf } from "../coverage.js";
import { selectedEnumOf, testsOf, type LabelTest } from "../labels.js";
import type { TypedSite } from "../typed-site.js";

/** A set of the variants that a subject may hold, with a bit for each, and one for `null`. */
export type Values = bigint;

export const NULL: Values = 1n;

/** The variants that always pass a test, and those that may. */
export interface Match {
  sure: Values;
  possible: Values;
}

/** All that one subject can be. */
export interface Domain {
  all: Values;
  leaves: Leaf[];
  of(leaves: readonly Leaf[]): Values;
  /** For a `case` label or an `instanceof`. Undefined if the label means nothing that we know. */
  matchOf(label: Label): Match | undefined;
  /** For an expression that names an enum constant. */
  constantOf(value: Expression): Values | undefined;
}

const idOf = memoized((leaf: Leaf): string => (leaf.isImagined ? "?" : "") + variantKey(leaf));

export function domainOf({ unit, selector }: TypedSite, leaves: Leaf[]): Domain {
  const bits = new Map(leaves.map((leaf, index) => [idOf(leaf), 2n << BigInt(index)]));
  const of = (some: readonly Leaf[]): Values =>
    some.reduce((values, leaf) => values | (bits.get(idOf(leaf)) ?? 0n), 0n);

  const matchOfTest = (test: LabelTest): Match => {
    const sure = isTotalInside(unit, test) ? of(leaves.filter((leaf) => takes(test, leaf) === "yes")) : 0n;
    return {
      sure,
      possible: test.kind === "constant" ? sure : of(leaves.filter((leaf) => takes(test, leaf) !== "no")),
    };
  };
  return {
    all: of(leaves) | NULL,
    leaves,
    of,
    matchOf: memoized((label: Label) => {
      if (label.kind === "null") return { sure: NULL, possible: NULL };
      return testsOf(unit, label, selectedEnumOf(selector)).map(matchOfTest)[0];
    }),
    constantOf(value) {
      if (value.kind === "null") return NULL;
      const isNamed =
        (value.kind === "name" || value.kind === "select") &&
        leaves.some(({ constant }) => constant?.name === value.name);
      const [test] = isNamed
        ? testsOf(unit, { kind: "constant", value, span: { start: 0, end: 0, line: value.line } })
        : [];
      return (test && matchOfTest(test).sure) || undefined;
    },
  };
}

/** `Box(int kilos)` takes every box, and `Box(Letter l)` only some. */
function isTotalInside(unit: Unit, test: LabelTest): boolean {
  if (test.kind !== "record") return true;
  const columns = fitsItsRecord(test) ? componentTypesOf(unit, test.label as RecordPattern) : [];
  return test.components.every(
    (it, index) =>
      it.kind === "any" || (it.kind === "type" && columns[index] && isSubtype(columns[index], it.type) === "yes"),
  );
}
