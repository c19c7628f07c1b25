import type { Witness } from "../../coverage/uncovered.js";
import { ancestorsOf, isSealed, symbolsOf } from "../../types/hierarchy.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { variantName } from "../../types/variants.js";
import type { KeyedChange } from "../changes/compare.js";
import { keyOf, variantKey, type Key } from "../changes/keys.js";
import { groupedBy } from "../changes/matching.js";
import type { Change } from "../contract/result.js";
import type { Assessment } from "../sites/assess.js";
import { leavesOf, type Gap, type Leaf } from "../sites/coverage.js";
import type { Analysis } from "../sources/analysis.js";

/** One site before and after a change. It is all that a rule about sites is given. */
export interface SiteChange {
  analysis: Analysis;
  head: Assessment;
  /** The same site at base, unless it is new. Lazy, as most sites are settled without it. */
  base: () => Assessment | undefined;
  changes: readonly KeyedChange[];
  headKey: (old: Key) => Key;
  /** Whether a variant has other supertypes than at base, in a way that could take it from its case. */
  hasMoved: (leaf: Leaf) => boolean;
}

/** For a question about one tree, in which no variant is renamed or moves. */
export function inOneTree(
  analysis: Analysis,
  head: Assessment,
  base?: Assessment,
  changes: KeyedChange[] = [],
): SiteChange {
  return { analysis, head, base: () => base, changes, headKey: (key) => key, hasMoved: () => false };
}

/** The gaps that were not there at base. */
export function newGaps(gaps: Gap[], before: Gap[], { headKey, changes }: SiteChange): Gap[] {
  const keyBefore = (leaf: Leaf): Key => headKey(variantKey(leaf));
  // When `class Box` becomes `sealed interface Box` or `enum Box`, the variants below it are values that it always had.
  const isPartOf = (old: Leaf, current: Leaf): boolean =>
    !old.constant &&
    !symbolsOf([old.type]).some(isSealed) &&
    symbolsOf([current.type]).some((symbol) =>
      [...ancestorsOf(symbol).classes].some(
        (above) => (isSealed(above) || (current.constant && above === symbol)) && keyOf(above) === keyBefore(old),
      ),
    );

  const contains = (old: Witness<Leaf>, current: Witness<Leaf>): boolean => {
    if (!old) return !leavesOf(current).some((leaf) => isAdded(leaf, changes));
    if (!current || current.leaf.isImagined) return false;
    if (keyBefore(old.leaf) !== variantKey(current.leaf) && !isPartOf(old.leaf, current.leaf)) return false;
    const { components } = old.components.length > 0 ? old : current;
    return components.every((_, index) => contains(old.components[index] ?? null, current.components[index] ?? null));
  };
  return gaps.filter((gap) => !before.some((old) => contains(old, gap)));
}

/** Leaves out the gaps that the configuration does not want to hear of. */
export function watched(gaps: Gap[], { config, ignoresType }: Analysis): Gap[] {
  const isIgnored = (leaf: Leaf): boolean =>
    (!config.enums &&
      (leaf.constant !== undefined || (leaf.isImagined === true && leaf.parent?.declaration.kind === "enum"))) ||
    [leaf.root?.name, leaf.parent?.name, variantName(leaf)].some((name) => name && ignoresType(name));
  return gaps.filter((gap) => !leavesOf(gap).some(isIgnored));
}

/** The changes that made a leaf what it is. The constants of a new enum make the enum new. */
function causesOf(leaf: Leaf, changes: readonly KeyedChange[]): KeyedChange[] {
  const key = variantKey(leaf);
  const isWholeEnum = !leaf.constant && symbolsOf([leaf.type]).some(({ declaration }) => declaration.kind === "enum");
  const constants = isWholeEnum ? changes.filter((it) => it.typeKey === key && it.change.kind === "variant-added") : [];
  const isNewEnum =
    constants.length > 0 && constants.length === symbolsOf([leaf.type])[0]!.declaration.constants.length;
  return isNewEnum ? constants : (changesAtHead(changes).get(key) ?? []);
}

const changesAtHead = memoized((changes: readonly KeyedChange[]) =>
  groupedBy(
    changes.filter(({ change }) => change.side === "head"),
    ({ key }) => key,
  ),
);

function isAdded(leaf: Leaf, changes: readonly KeyedChange[]): boolean {
  return leaf.isImagined ?? causesOf(leaf, changes).some(({ change }) => change.kind === "variant-added");
}

/** Whether the change added, renamed or moved a variant. */
export function isNewcomer(leaf: Leaf, { changes, hasMoved }: SiteChange): boolean {
  const isNew = ({ change: { kind } }: KeyedChange): boolean => kind === "variant-added" || kind === "variant-renamed";
  return leaf.isImagined === true || causesOf(leaf, changes).some(isNew) || hasMoved(leaf);
}

export function causesOfGaps(gaps: Gap[], changes: readonly KeyedChange[]): Change[] {
  // A variant that leaves its branch and stays in the hierarchy is listed as removed from the branch.
  const departures = (leaf: Leaf): KeyedChange[] =>
    changes.filter(({ key, change }) => change.side === "base" && key === variantKey(leaf));
  const causes = gaps
    .flatMap(leavesOf)
    .flatMap((leaf) => (causesOf(leaf, changes).length > 0 ? causesOf(leaf, changes) : departures(leaf)));
  return [...new Set(causes.map(({ change }) => change))];
}

/** The closed type whose variant is missing. In a record pattern that is a component's type. */
export function typeAtStake(gaps: Gap[], { head, changes }: SiteChange): ClassSymbol {
  const leaves = leavesOf(gaps[0] ?? null).filter(({ root }) => root);
  return (leaves.find((leaf) => isAdded(leaf, changes)) ?? leaves.at(-1))?.root ?? head.selected!;
}
