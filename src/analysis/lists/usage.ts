/** What a list says of its hierarchy, in the terms that triage has for sites too. */
import { posix } from "node:path";
import { memoized } from "../../types/memo.js";
import { lastName } from "../changes/keys.js";
import type { Usage } from "../triage/candidate.js";
import { membersByWord, supertypesIn, variantsIn, type Hierarchy, type Member } from "./hierarchy.js";
import type { Reading } from "./read/file.js";
import { hasMethods, wordsIn, type List } from "./read/list.js";

/** A list, where it stands, and the hierarchy whose names it has. */
export interface Found {
  path: string;
  list: List;
  hierarchy: Hierarchy;
  /** Tells it from the hierarchy's other lists in the file, wherever its lines move. */
  identity: string;
}

/** A list, and the variants that it is to be reported for. */
export interface Gap {
  found: Found;
  lacks: string[];
}

/** The lists of the hierarchy whose vocabulary had this index. An enum's own declaration is none. */
export function listsOf(hierarchy: Hierarchy, readings: ReadonlyMap<string, Reading[]>, index: number): Found[] {
  const isOwn = (path: string, { form, owners }: List): boolean =>
    form === "enum" && path === hierarchy.path && `.${hierarchy.name}`.endsWith(`.${owners.join(".")}`);
  return [...readings].flatMap(([path, read]) => {
    const counts = new Map<string, number>();
    return read[index]!.lists.flatMap((list) => {
      const rank = counts.get(list.name) ?? 0;
      counts.set(list.name, rank + 1);
      return isOwn(path, list) ? [] : [{ path, list, hierarchy, identity: `${list.name} ${rank}` }];
    });
  });
}

const tablesOf = memoized((hierarchy: Hierarchy) => ({
  members: membersByWord(hierarchy),
  variants: variantsIn(hierarchy),
  above: supertypesIn(hierarchy),
}));

export const usageOf = memoized(({ path, list, hierarchy }: Found): Usage => {
  const { members, variants: all, above } = tablesOf(hierarchy);
  const lines = new Map(list.entries.toReversed().map(({ word, line }) => [word, line]));
  // A branch that takes its subtypes stands for them all, and counts once.
  const entryFor = (variant: string): string => {
    const words = [lastName(variant), ...(takesSubtypes(list) ? above.get(variant)! : [])];
    return members.get(words.find((word) => lines.has(word)) ?? "")?.name ?? variant;
  };
  const variants = [...new Set(all.map(entryFor))];
  const named = variants.filter((name) => lines.has(lastName(name)));
  return {
    kind: "list",
    name: list.name || posix.basename(path),
    path,
    line: list.line,
    type: hierarchy.key,
    variants,
    named: new Map(named.map((name) => [name, lines.get(lastName(name))!])),
    groups: [],
    throws: list.throws,
    isOpen: hierarchy.kind === "open",
  };
});

/** `instanceof Horn` and `visit(Horn horn)` take a `FogHorn` too. `Horn.class` as a key may not. */
function takesSubtypes({ form }: List): boolean {
  return form === "tests" || hasMethods(form);
}

/** Of some variants, those that neither the list nor the code around it provides for. */
export function lacking({ path, list, hierarchy }: Found, variants: readonly string[]): string[] {
  const { members, above } = tablesOf(hierarchy);
  const words = new Set([...list.nearby, ...wordsIn(list.entries)]);
  // A class goes with its parent, unless the list already names some class beside its parent.
  const goesByExactClass =
    !takesSubtypes(list) &&
    list.entries.some(({ word }) => [...above.get(members.get(word)!.name)!].some((it) => words.has(it)));
  const covers = (word: string): boolean => words.has(word) && (!goesByExactClass || members.get(word)!.isAbstract);
  const isVisible = ({ isPrivate, path: home }: Member): boolean => !isPrivate || home === path;
  return variants.filter(
    (variant) =>
      isVisible(members.get(lastName(variant))!) &&
      !words.has(lastName(variant)) &&
      ![...above.get(variant)!].some(covers),
  );
}

/** Whether all that a list names has a supertype which a variant lacks: a list of literals need not name `Lambda`. */
export function isAboutBranch(found: Found, variant: string): boolean {
  const { above } = tablesOf(found.hierarchy);
  const [first, ...others] = [...usageOf(found).named.keys()].map((name) => above.get(name)!);
  return [...(first ?? [])].some((word) => !above.get(variant)!.has(word) && others.every((it) => it.has(word)));
}
