import { descendantsOf, isAbstract, sealedParents } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, lastName, placeOf, type Key } from "../changes/keys.js";
import type { Place } from "../contract/result.js";
import type { Vocabulary } from "./read/list.js";

/** An enum, a sealed type or an open one, with all that a list could name of it. Plain data. */
export interface Hierarchy extends Place {
  key: Key;
  /** Qualified, as are the names of its members. */
  name: string;
  kind: Vocabulary["kind"];
  /** In the order of their declaration. */
  members: Member[];
}

/** A constant, or a subtype at any depth. Those that are not abstract are the variants. */
export interface Member extends Place {
  name: string;
  isAbstract: boolean;
  /** The members right above it. */
  parents: string[];
}

/** An enum below a sealed type is one variant here, as its constants have lists of their own. */
export function closedHierarchy(type: ClassSymbol): Hierarchy {
  const own = { key: keyOf(type), name: type.name, ...placeOf(type) };
  if (type.declaration.kind === "enum") {
    const members = type.declaration.constants.map(({ name, span }) => {
      return { name: `${type.name}.${name}`, path: own.path, line: span.line, isAbstract: false, parents: [] };
    });
    return { ...own, kind: "enum", members };
  }
  const below = [...descendantsOf(type)].slice(1);
  const members = below.map((symbol) => {
    const parents = sealedParents(symbol).flatMap((parent) => (below.includes(parent) ? parent.name : []));
    return {
      name: symbol.name,
      ...placeOf(symbol),
      isAbstract: isAbstract(symbol) && descendantsOf(symbol).size > 1,
      parents,
    };
  });
  return { ...own, kind: "sealed", members };
}

/** The members by their simple names. Two that share one, as `A.Builder` and `B.Builder` do, cannot be told apart. */
export function membersByWord({ members }: Hierarchy): Map<string, Member> {
  const byWord = new Map(members.map((member) => [lastName(member.name), member]));
  const shared = members.filter((member) => byWord.get(lastName(member.name)) !== member);
  for (const { name } of shared) byWord.delete(lastName(name));
  return byWord;
}

export function variantsIn(hierarchy: Hierarchy): string[] {
  return [...membersByWord(hierarchy).values()].flatMap(({ name, isAbstract }) => (isAbstract ? [] : name));
}

/** For each member, all the members above it. */
export function branchesIn({ members }: Hierarchy): Map<string, Set<string>> {
  const parents = new Map(members.map(({ name, parents }) => [name, parents]));
  return new Map(
    members.map((member) => {
      const above = new Set(member.parents);
      for (const name of above) for (const parent of parents.get(name) ?? []) above.add(parent);
      return [member.name, above];
    }),
  );
}

/** It takes three variants to make a list, or both where there were only two. */
export function vocabularyOf(hierarchy: Hierarchy, newVariants: number): Vocabulary {
  const least = variantsIn(hierarchy).length - newVariants === 2 ? 2 : 3;
  return { type: lastName(hierarchy.name), kind: hierarchy.kind, words: [...membersByWord(hierarchy).keys()], least };
}
