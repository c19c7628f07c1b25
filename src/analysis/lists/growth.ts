/** Which hierarchies a change adds variants to. */
import { ancestorsOf, hasCanonicalName, hasModifier, isAbstract, sealedParents } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { referenceText } from "../../syntax/names.js";
import type { KeyedChange } from "../changes/compare.js";
import { symbolNamed, symbolsIn } from "../changes/counterparts.js";
import { placeOf } from "../changes/keys.js";
import type { Sides } from "../changes/sides.js";
import type { Change } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import { closedHierarchy, variantsIn, type Hierarchy } from "./hierarchy.js";
import { indexSupertypes, isOpen, openHierarchy } from "./open.js";
import { isRename, withOldNames } from "./renamed.js";
import { askEach } from "./resolve.js";
import type { Analysis } from "../sources/analysis.js";

export interface Growth {
  hierarchy: Hierarchy;
  /** One for each new or renamed variant. */
  changes: Change[];
}

/** A new variant of a branch is one of each sealed type above it, too. */
export async function closedGrowth(
  analysis: Analysis,
  sides: Sides,
  changes: readonly KeyedChange[],
): Promise<Growth[]> {
  const gains = changes.filter(({ change }) => change.kind === "variant-added" || isRename(change));
  const grown = await askEach(analysis, gains, ({ change, typeKey }) => {
    const parent = symbolNamed(sides.head, typeKey.slice(0, typeKey.lastIndexOf("#")), change.type);
    const types = new Set(parent ? [parent] : []);
    for (const type of types) for (const above of sealedParents(type)) types.add(above);
    return [...types].map((type) => ({ type, change }));
  });
  const found = await askEach(analysis, [...byType(analysis, grown)], ([type, changes]) => [
    { hierarchy: withOldNames(closedHierarchy(type), type, changes), changes },
  ]);
  return found.flatMap(withItsOwnChanges);
}

/** The open types that were there at base, and have a concrete subtype that they lacked. */
export async function openGrowth(analysis: Analysis, sides: Sides, head: Snapshot): Promise<Growth[]> {
  if (!analysis.config.openHierarchies) return [];
  const gainsOf = (symbol: ClassSymbol): { type: ClassSymbol; change: Change }[] => {
    const old = sides.atBase(symbol);
    if (old && !isAbstract(old) && supertypesOf(old) === supertypesOf(symbol)) return [];
    const had = old && !isAbstract(old) ? [...ancestorsOf(old).classes].map((type) => sides.atHead(type)) : [];
    return [...ancestorsOf(symbol).classes]
      .filter((type) => type !== symbol && isOpen(type) && !had.includes(type) && sides.atBase(type))
      .map((type) => ({
        type,
        change: { kind: "variant-added", type: type.name, variant: symbol.name, ...placeOf(symbol), side: "head" },
      }));
  };
  const subtypes = sides.after.filter(couldBeListed);
  // The whole tree is read once one class has proved new, so the supertypes of the rest need no request of their own.
  let first = 0;
  while (first < subtypes.length && byType(analysis, await askEach(analysis, [subtypes[first]!], gainsOf)).size === 0)
    first++;
  if (first === subtypes.length) return [];
  const index = await indexSupertypes(analysis, head);

  const growths: Growth[] = [];
  for (const [type, changes] of byType(analysis, await askEach(analysis, subtypes.slice(first), gainsOf))) {
    const hierarchy = await openHierarchy(analysis, index, type);
    if (hierarchy) growths.push(...withItsOwnChanges({ hierarchy, changes }));
  }
  return growths;
}

function couldBeListed(symbol: ClassSymbol): boolean {
  const { declaration, unit } = symbol;
  if (!hasCanonicalName(declaration) || isAbstract(symbol) || isTestCode(unit.path)) return false;
  // A private class can be in a list only in its own file, and only beside two others of its kind.
  const kin = (): ClassSymbol[] => symbolsIn(unit).filter((other) => supertypesOf(other) === supertypesOf(symbol));
  return declaration.supertypes.length > 0 && (!hasModifier(symbol, "private") || kin().length > 2);
}

function supertypesOf({ declaration }: ClassSymbol): string {
  return declaration.supertypes.map((type) => referenceText({ ...type, arguments: [] })).join();
}

function byType(analysis: Analysis, gains: { type: ClassSymbol; change: Change }[]): Map<ClassSymbol, Change[]> {
  const changes = new Map<ClassSymbol, Change[]>();
  for (const { type, change } of gains) {
    if (!analysis.ignoresType(type.name)) changes.set(type, [...(changes.get(type) ?? []), change]);
  }
  return changes;
}

function withItsOwnChanges({ hierarchy, changes }: Growth): Growth[] {
  const variants = new Set(variantsIn(hierarchy));
  const own = changes.filter(({ variant }) => variants.delete(variant!));
  return own.length > 0 && (variants.size > 0 || own.some(isRename)) ? [{ hierarchy, changes: own }] : [];
}
