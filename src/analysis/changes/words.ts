import { declaredSupertypes, descendantsOf, rootsOf, subtypesOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { lastName } from "../keys.js";

/**
 * A site that a change to this type could affect has one of these words in a label: the members of its whole
 * hierarchy, and the interfaces that they implement on the side.
 */
export function labelWords(symbol: ClassSymbol): string[] {
  const members = new Set(rootsOf(symbol).flatMap((root) => [...descendantsOf(root)]));
  return [...members.add(symbol)].flatMap((member) => [
    member.declaration.name,
    ...member.declaration.constants.map(({ name }) => name),
    ...[...declaredSupertypes(member), ...subtypesOf(member)].map((type) =>
      type.kind === "class" ? type.symbol.declaration.name : lastName(type.name),
    ),
  ]);
}
