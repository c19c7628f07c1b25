import { isClosed, sealedParents } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { hasOtherComponents, resolvedHeader, writtenHeader } from "./headers.js";
import type { Sides } from "./sides.js";

/** One declaration in both trees. It is missing from one if it was added or removed. */
export interface Pair {
  old?: ClassSymbol;
  current?: ClassSymbol;
}

/** The declarations whose header is not written as it was. */
export function touchedPairs(sides: Sides): Pair[] {
  const pairs: Pair[] = [
    ...sides.after.map((current) => ({ old: sides.atBase(current), current })),
    ...sides.before.filter((old) => !sides.atHead(old)).map((old) => ({ old })),
  ];
  return pairs.filter(({ old, current }) => !old || !current || writtenHeader(old) !== writtenHeader(current));
}

/** The types that stand in both trees and whose patterns may mean something else now, because of a touched one. */
export function affectedBy(sides: Sides, { old, current }: Pair): Required<Pair>[] {
  const parents: Pair[] = [
    ...(old ? sealedParents(old).map((parent) => ({ old: parent, current: sides.atHead(parent) })) : []),
    ...(current ? sealedParents(current).map((parent) => ({ old: sides.atBase(parent), current: parent })) : []),
  ];
  if (!old || !current) return parents.filter(isInBoth);
  const isInHierarchy = parents.length > 0 || isClosed(old) || isClosed(current);
  if (isInHierarchy && resolvedHeader(old) !== resolvedHeader(current))
    return [{ old, current }, ...parents.filter(isInBoth)];
  return hasOtherComponents(old, current, sides) ? [{ old, current }] : [];
}

function isInBoth(pair: Pair): pair is Required<Pair> {
  return pair.old !== undefined && pair.current !== undefined;
}
