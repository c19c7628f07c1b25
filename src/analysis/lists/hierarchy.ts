import { descendantsOf, hasModifier, isAbstract, isSealed } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, lastName, placeOf, type Key } from "../changes/keys.js";
import type { HierarchyNode, Place } from "../contract/result.js";
import type { Vocabulary } from "./read/list.js";

/** An enum, a sealed type or an open one, with all that a list could name of it. Plain data. */
export interface Hierarchy extends Place {
  key: Key;
  /** Qualified, as are the names of its members. */
  name: string;
  kind: Vocabulary["kind"];
  /** In the order of their declaration. */
  members: HierarchyMember[];
}

/** A constant, or a subtype at any depth. Those that are not abstract are the variants. */
export interface HierarchyMember extends Place {
  name: string;
  /** Set for a subtype of an open type. */
  kind?: HierarchyNode["kind"];
  isAbstract: boolean;
  /** Only a list in its own file can name it. */
  isPrivate?: boolean;
  /** The simple names that follow its `extends` and `implements`. */
  supertypes: string[];
  /** Set if the change renames it. The old name `isKept` if its file still has that in a string: `GRAY("grey")`. */
  oldName?: { word: string; isKept: boolean };
}

/** An enum below a sealed type is one variant here, as its constants have lists of their own. */
export function closedHierarchy(type: ClassSymbol): Hierarchy {
  const own = { key: keyOf(type), name: type.name, ...placeOf(type) };
  if (type.declaration.kind === "enum") {
    const members = type.declaration.constants.map(({ name, span }) => {
      return { name: `${type.name}.${name}`, path: own.path, line: span.line, isAbstract: false, supertypes: [] };
    });
    return { ...own, kind: "enum", members };
  }
  const members = [...descendantsOf(type)].slice(1).map((symbol) => ({
    name: symbol.name,
    ...placeOf(symbol),
    isAbstract: isSealed(symbol) && isAbstract(symbol),
    isPrivate: hasModifier(symbol, "private"),
    supertypes: symbol.declaration.supertypes.map(({ names }) => names.at(-1)!),
  }));
  return { ...own, kind: "sealed", members };
}

/** The members by their simple names. Two that share one, as `A.Builder` and `B.Builder` do, cannot be told apart. */
export function membersByWord({ members }: Hierarchy): Map<string, HierarchyMember> {
  const byWord = new Map(members.map((member) => [lastName(member.name), member]));
  const shared = members.filter((member) => byWord.get(lastName(member.name)) !== member);
  for (const { name } of shared) byWord.delete(lastName(name));
  return byWord;
}

export function variantsIn(hierarchy: Hierarchy): string[] {
  return [...membersByWord(hierarchy).values()].flatMap(({ name, isAbstract }) => (isAbstract ? [] : name));
}

/** For each member, the simple names of its supertypes, and of theirs as far as those are members. */
export function supertypesIn(hierarchy: Hierarchy): Map<string, Set<string>> {
  const members = membersByWord(hierarchy);
  return new Map(
    hierarchy.members.map(({ name, supertypes }) => {
      const above = new Set(supertypes);
      for (const word of above) for (const next of members.get(word)?.supertypes ?? []) above.add(next);
      above.delete(lastName(hierarchy.name));
      return [name, above];
    }),
  );
}

/** The subtypes of an open type, side by side. */
export function nodesOf({ members }: Hierarchy): HierarchyNode[] {
  return members.flatMap(({ name, path, line, kind = "open", isAbstract }) =>
    isAbstract ? [] : [{ name, simpleName: lastName(name), kind, path, line, children: [] }],
  );
}

/** It takes three variants to make a list, or both where there were only two. */
export function vocabularyOf(hierarchy: Hierarchy, newVariants: readonly string[]): Vocabulary {
  const least = variantsIn(hierarchy).length - newVariants.length === 2 ? 2 : 3;
  const members = membersByWord(hierarchy);
  const renamed = [...members].filter(([, { oldName }]) => oldName);
  const words = [...members.keys(), ...renamed.map(([, { oldName }]) => oldName!.word)];
  const added = [...newVariants.map(lastName), ...renamed.map(([word]) => word)];
  return { type: lastName(hierarchy.name), kind: hierarchy.kind, words, added, least };
}
