import { declaredSupertypes, descendantsOf, rootsOf, subtypesOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";

/**
 * A site that a change to this type could affect names one of these in a label: the members of its whole hierarchy,
 * and the interfaces that they implement on the side. The names are qualified.
 */
export function relatedNames(symbol: ClassSymbol): string[] {
  const members = new Set(rootsOf(symbol).flatMap((root) => [...descendantsOf(root)]));
  return [...members.add(symbol)].flatMap((member) => [
    member.name,
    ...member.declaration.constants.map(({ name }) => `${member.name}.${name}`),
    ...[...declaredSupertypes(member), ...subtypesOf(member)].map((it) => (it.kind === "class" ? it.symbol : it).name),
  ]);
}
