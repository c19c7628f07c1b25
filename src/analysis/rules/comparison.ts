import type { Witness } from "../../coverage/uncovered.js";
import { ancestorsOf, isFinal, isSealed, symbolsOf } from "../../types/hierarchy.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { variantName } from "../../types/variants.js";
import type { KeyedChange } from "../changes/compare.js";
import { keyOf, variantKey, type Key } from "../changes/keys.js";
import type { Change } from "../contract/result.js";
import type { Analysis } from "../sources/analysis.js";
import { leavesOf, type Gap, type Leaf } from "../sites/coverage.js";
import { everyTestOf, flatten } from "../sites/labels.js";
import type { View } from "../sites/view.js";

/** All that a rule about a site is given. `scan` gives no base and no changes. */
export interface Comparison {
  analysis: Analysis;
  head: View;
  /** The same site at base, unless it is new. Lazy, as most sites are settled without it. */
  base: () => View | undefined;
  changes: readonly KeyedChange[];
  headKey: (old: Key) => Key;
}

/** The gaps that were not there at base. */
export function newGaps(gaps: Gap[], before: Gap[], { headKey, changes }: Comparison): Gap[] {
  // When an open type is sealed, the variants that appear below it are values that it always had.
  const describeOld = memoized((leaf: Leaf) => ({
    key: headKey(variantKey(leaf)),
    isOpen: symbolsOf([leaf.type]).some((symbol) => !isFinal(symbol) && !isSealed(symbol)),
  }));
  const keyNow = memoized(variantKey);
  const isBelowSealed = (leaf: Leaf, key: Key): boolean =>
    symbolsOf([leaf.type])
      .flatMap((symbol) => [...ancestorsOf(symbol).classes])
      .some((above) => isSealed(above) && keyOf(above) === key);

  const contains = (old: Witness<Leaf>, current: Witness<Leaf>): boolean => {
    if (!old) return !leavesOf(current).some((leaf) => isAdded(leaf, changes));
    if (!current) return false;
    const { key, isOpen } = describeOld(old.leaf);
    if (key !== keyNow(current.leaf) && !(isOpen && isBelowSealed(current.leaf, key))) return false;
    const { components } = old.components.length > 0 ? old : current;
    return components.every((_, index) => contains(old.components[index] ?? null, current.components[index] ?? null));
  };
  return gaps.filter((gap) => !before.some((old) => contains(old, gap)));
}

/** Leaves out the gaps that the configuration does not want to hear of. */
export function watched(gaps: Gap[], { config, ignoresType }: Analysis): Gap[] {
  const isIgnored = (leaf: Leaf): boolean =>
    (leaf.constant !== undefined && !config.enums) ||
    [leaf.root?.name, leaf.parent?.name, variantName(leaf)].some((name) => name && ignoresType(name));
  return gaps.filter((gap) => !leavesOf(gap).some(isIgnored));
}

/** The changes that made a leaf what it is. The constants of a new enum make the enum new. */
export function causesOf(leaf: Leaf, changes: readonly KeyedChange[]): KeyedChange[] {
  const key = variantKey(leaf);
  const isWholeEnum = !leaf.constant && symbolsOf([leaf.type]).some(({ declaration }) => declaration.kind === "enum");
  const constants = isWholeEnum ? changes.filter((it) => it.typeKey === key && it.change.kind === "variant-added") : [];
  const isNewEnum =
    constants.length > 0 && constants.length === symbolsOf([leaf.type])[0]!.declaration.constants.length;
  return isNewEnum ? constants : changes.filter((it) => it.key === key && it.change.side === "head");
}

function isAdded(leaf: Leaf, changes: readonly KeyedChange[]): boolean {
  return causesOf(leaf, changes).some(({ change }) => change.kind === "variant-added");
}

export function causesOfGaps(gaps: Gap[], changes: readonly KeyedChange[]): Change[] {
  const causes = gaps.flatMap(leavesOf).flatMap((leaf) => causesOf(leaf, changes));
  return [...new Set(causes.map(({ change }) => change))];
}

/** The closed type whose variant is missing. In a record pattern that is a component's type. */
export function typeAtStake(gaps: Gap[], { head, changes }: Pick<Comparison, "head" | "changes">): ClassSymbol {
  const leaves = leavesOf(gaps[0] ?? null).filter(({ root }) => root);
  const isNew = (leaf: Leaf): boolean => leaf.isImagined ?? isAdded(leaf, changes);
  return (leaves.find(isNew) ?? leaves.at(-1))?.root ?? head.subject!;
}

/** The keys of all that is named at a site or near it. Only a total pattern can name a concrete sealed root. */
export function namedKeys({ unit, site, selector }: View): Set<Key> {
  const tests = everyTestOf(unit, site, selector).flatMap(flatten);
  return new Set(
    tests.flatMap((test) => {
      if (test.kind === "any") return [];
      if (test.type.kind !== "class") return test.type.kind === "foreign" ? [test.type.name] : [];
      return [keyOf(test.type.symbol, test.kind === "constant" ? test.name : undefined)];
    }),
  );
}
