import { ancestorsOf, declaredSupertypes, descendantsOf, rootsOf, subtypesOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";

/**
 * A site that a change to this type could affect names one of these in a label: the members of its whole hierarchy,
 * and the types that only some of them extend, however far up. The names are qualified.
 */
export function relatedNames(symbol: ClassSymbol): string[] {
  const members = new Set(rootsOf(symbol).flatMap((root) => [...descendantsOf(root)]));
  const aboveAll = new Set(rootsOf(symbol).flatMap(namesAbove));
  return [...members.add(symbol)].flatMap((member) => [
    member.name,
    ...namesAbove(member).filter((name) => !aboveAll.has(name)),
    ...member.declaration.constants.map(({ name }) => `${member.name}.${name}`),
    ...[...declaredSupertypes(member), ...subtypesOf(member)].map((it) => (it.kind === "class" ? it.symbol : it).name),
  ]);
}

function namesAbove(symbol: ClassSymbol): string[] {
  const { classes, foreign } = ancestorsOf(symbol);
  return [...classes, ...foreign].map(({ name }) => name);
}
