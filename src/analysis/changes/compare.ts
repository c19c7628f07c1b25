import {
  descendantsOf,
  hasModifier,
  isClosed,
  isFinal,
  isSealed,
  rootsOf,
  sealedParents,
} from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { variantName, variantsOf, type Variant } from "../../types/variants.js";
import { keyOf, lastName, placeOf, variantKey, type Key } from "./keys.js";
import type { Change, Place } from "../contract/result.js";
import { hasOtherComponents } from "./headers.js";
import type { Sides } from "./sides.js";

/** A change, with the keys by which the rules know its subject. */
export interface KeyedChange {
  change: Change;
  /** At head. For a removal, at base. */
  key: Key;
  /** The key at head of the closed type that the change is to. */
  typeKey: Key;
  /** It is to a record outside any hierarchy, which is news only if a finding comes of it. */
  isIncidental?: boolean;
}

/** What became of one type. */
export function changesTo(old: ClassSymbol, current: ClassSymbol, sides: Sides): KeyedChange[] {
  const own = (kind: Change["kind"]): KeyedChange => ({
    change: { kind, type: current.name, ...placeOf(current), side: "head" },
    key: keyOf(current),
    typeKey: keyOf(current),
  });
  return [
    ...(isOpened(old, current) ? [own("seal-opened")] : []),
    ...(hasOtherComponents(old, current, sides)
      ? [{ ...own("record-changed"), isIncidental: sealedParents(current).length === 0 }]
      : []),
    ...(isClosed(old) && isClosed(current) ? variantChanges(old, current, sides) : []),
    ...(isClosed(old) ? additionsAbove(current, sides) : []),
  ];
}

/** A new root above a hierarchy may bring new variants: `sealed interface Message permits Event, Ping`. */
function additionsAbove(current: ClassSymbol, sides: Sides): KeyedChange[] {
  const roots = rootsOf(current).filter((root) => !sides.atBase(root));
  const isOutside = ({ type }: Variant): boolean =>
    type.kind === "class" && !sides.atBase(type.symbol) && !descendantsOf(current).has(type.symbol);
  return roots.flatMap((root) =>
    variantsOf(root)
      .filter(isOutside)
      .map((it) => changeOf("variant-added", it, it.parent ?? root)),
  );
}

function changeOf(
  kind: Change["kind"],
  variant: Variant,
  parent: ClassSymbol,
  more: Partial<Change> = {},
): KeyedChange {
  const change: Change = {
    kind,
    type: parent.name,
    variant: variantName(variant),
    ...placeOfVariant(variant),
    side: "head",
  };
  return { change: { ...change, ...more }, key: variantKey(variant), typeKey: keyOf(parent) };
}

export function additionOf(variant: Variant): KeyedChange {
  return changeOf("variant-added", variant, variant.parent!);
}

function isOpened(old: ClassSymbol, current: ClassSymbol): boolean {
  if (isSealed(current) || isFinal(current)) return false;
  return isSealed(old) || (isFinal(old) && sealedParents(old).length > 0 && hasModifier(current, "non-sealed"));
}

function variantChanges(old: ClassSymbol, current: ClassSymbol, sides: Sides): KeyedChange[] {
  const before = new Map(variantsOf(old).map((variant) => [sides.headKey(variantKey(variant)), variant]));
  const after = new Map(variantsOf(current).map((variant) => [variantKey(variant), variant]));
  const keysBelow = (root: ClassSymbol): Key[] => [...descendantsOf(root)].map((symbol) => keyOf(symbol));
  // A branch that becomes a leaf is no new variant, nor is a leaf that becomes a branch a removed one.
  const wasBranch = new Set(
    keysBelow(old)
      .slice(1)
      .map((key) => sides.headKey(key)),
  );
  const isBranch = new Set(keysBelow(current).slice(1));
  // A variant that moves to a code generator, or from one, keeps its name.
  const namesakeIn = (variants: Map<Key, Variant>, variant: Variant): boolean =>
    [...variants.values()].some(
      (other) =>
        (other.type.kind === "foreign" || variant.type.kind === "foreign") && simpleName(other) === simpleName(variant),
    );

  const changes: KeyedChange[] = [];
  const note = (...given: Parameters<typeof changeOf>): void => void changes.push(changeOf(...given));
  for (const [key, variant] of after) {
    const previous = before.get(key);
    const parent = variant.parent ?? current;
    const becameConcrete = variant.type.kind === "class" && isSealed(variant.type.symbol);
    // `final class Empty` becomes `enum Empty { INSTANCE }`.
    const becameSingleton =
      variant.constant !== undefined && parent.declaration.constants.length === 1 && before.has(keyOf(parent));
    if (!previous && (!wasBranch.has(key) || becameConcrete) && !becameSingleton && !namesakeIn(before, variant))
      note("variant-added", variant, parent);
    else if (previous && isRenamed(previous, variant))
      note("variant-renamed", variant, parent, { previous: variantName(previous) });
  }
  for (const [key, variant] of before) {
    const parent = (variant.parent && sides.atHead(variant.parent)) ?? current;
    const isBehindOpenedSeal = !isClosed(parent) && isBranch.has(keyOf(parent));
    if (after.has(key) || isBranch.has(key) || isBehindOpenedSeal || namesakeIn(after, variant)) continue;
    note("variant-removed", variant, isClosed(parent) ? parent : current, { side: "base" });
  }
  return changes;
}

/** A class that moves is renamed too, as far as the labels that name it are concerned. */
function isRenamed(previous: Variant, variant: Variant): boolean {
  return variant.constant
    ? previous.constant?.name !== variant.constant.name
    : variantName(previous) !== variantName(variant);
}

function simpleName(variant: Variant): string {
  return lastName(variantName(variant));
}

function placeOfVariant({ type, constant, parent }: Variant): Place {
  const place = placeOf(type.kind === "class" ? type.symbol : parent!);
  return constant ? { ...place, line: constant.span.line } : place;
}
