/** What a list says of its hierarchy, in the terms that triage has for sites too. */
import { posix } from "node:path";
import { memoized } from "../../types/memo.js";
import { lastName } from "../changes/keys.js";
import type { Evidence } from "../contract/result.js";
import type { Usage } from "../triage/candidate.js";
import { membersByWord, supertypesIn, variantsIn, type Hierarchy, type HierarchyMember } from "./hierarchy.js";
import type { Reading } from "./read/file.js";
import { hasMethods, wordsOfEntries, type ListEntry, type List } from "./read/list.js";
import { underNewNames } from "./renamed.js";
import { useOfList, wordsOfList } from "./use.js";

/** A list, where it stands, and the hierarchy whose names it has. */
export interface Found {
  path: string;
  list: List;
  hierarchy: Hierarchy;
  /** Tells it from the hierarchy's other lists in the file, wherever its lines move. */
  identity: string;
  /** Whether its names have been looked up, and those of namesakes left out. That takes a parse. */
  isResolved?: boolean;
  alsoInFile?: Usage["alsoInFile"];
  /** By renamed variant, the entry that still has its old name. */
  outdated?: ReadonlyMap<string, ListEntry>;
}

/** A list, and the variants that it is to be reported for. */
export interface Omission {
  found: Found;
  lacks: string[];
  /** A sign that the list need not have them. */
  excuse?: Evidence;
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
      return isOwn(path, list)
        ? []
        : [{ path, ...underNewNames(list, hierarchy), hierarchy, identity: `${list.name} ${rank}` }];
    });
  });
}

export const indexesOf = memoized((hierarchy: Hierarchy) => ({
  members: membersByWord(hierarchy),
  variants: variantsIn(hierarchy),
  above: supertypesIn(hierarchy),
}));

export const usageOf = memoized((found: Found): Usage => {
  const { path, list, hierarchy } = found;
  const isByClass = goesByExactClass(found);
  const { members, variants: all, above } = indexesOf(hierarchy);
  const lines = new Map(list.entries.toReversed().map(({ word, line }) => [word, line]));
  // A branch that takes its subtypes stands for them all, and counts once.
  const entryFor = (variant: string): string => {
    const words = [lastName(variant), ...(isByClass ? [] : above.get(variant)!)];
    return members.get(words.find((word) => lines.has(word)) ?? "")?.name ?? variant;
  };
  const variants = [...new Set(all.map(entryFor))];
  const words = wordsOfList(path, list, hierarchy);
  const outdated = new Set((list.enforcedBy ?? words?.ownName) ? found.outdated?.keys() : []);
  const named = variants.filter((name) => lines.has(lastName(name)) && !outdated.has(name));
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
    alsoInFile: found.alsoInFile,
    use: useOfList(list, hierarchy),
    words,
    outdated,
  };
});

/**
 * `instanceof Horn` and `visit(Horn horn)` take a `FogHorn` too. So does `Horn.class`, unless the list already names
 * some class beside its parent.
 */
function goesByExactClass({ list, hierarchy }: Found): boolean {
  if (hierarchy.kind === "enum" || list.form === "tests" || hasMethods(list.form)) return false;
  const { members, above } = indexesOf(hierarchy);
  const words = new Set([...list.nearby, ...wordsOfEntries(list.entries)]);
  return list.entries.some(({ word }) => [...above.get(members.get(word)!.name)!].some((it) => words.has(it)));
}

/** Whether we know what the list is about: its names are Java's, or it goes by the name of the type. */
export function isTied(found: Found): boolean {
  const { words } = usageOf(found);
  return !words || words.ownName === "declares";
}

/** Of some variants, those that neither the list nor the code around it provides for. */
export function lacking(found: Found, variants: readonly string[]): string[] {
  const { path, list, hierarchy } = found;
  const { members, above } = indexesOf(hierarchy);
  const words = new Set([...list.nearby, ...wordsOfEntries(list.entries)]);
  const isByClass = goesByExactClass(found);
  const covers = (word: string): boolean => words.has(word) && (!isByClass || members.get(word)!.isAbstract);
  const isVisible = ({ isPrivate, path: home }: HierarchyMember): boolean => !isPrivate || home === path;
  return variants.filter((variant) => {
    const member = members.get(lastName(variant))!;
    if (member.oldName && usageOf(found).outdated!.has(variant)) return true;
    if (member.oldName && !list.enforcedBy) return false;
    return isVisible(member) && !words.has(lastName(variant)) && ![...above.get(variant)!].some(covers);
  });
}
