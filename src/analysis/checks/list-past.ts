/** What the lists of a change, and its new classes, were at base. */
import { posix } from "node:path";
import type { ClassSymbol } from "../../types/program.js";
import { memberNames } from "../changes/counterparts.js";
import { lastName } from "../changes/keys.js";
import { bestPairs, overlap, within } from "../changes/matching.js";
import { nameLikeness } from "../changes/renames.js";
import type { Sides } from "../changes/sides.js";
import type { Evidence } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { vocabulariesOf, type Addition } from "../lists/addition.js";
import type { Reading } from "../lists/read/file.js";
import { wordsOfEntries, type List } from "../lists/read/list.js";
import { readLists } from "../lists/search.js";
import { usageOf, type Found } from "../lists/usage.js";
import type { Analysis } from "../sources/analysis.js";
import type { Past } from "./unlisted.js";

type Trees = Record<"base" | "head", Snapshot>;

/** The hierarchies that have grown, and what each file at head has of them. */
interface Searched {
  additions: readonly Addition[];
  readings: ReadonlyMap<string, Reading[]>;
}

export function pastOf(analysis: Analysis, trees: Trees, sides: Sides, searched: Searched): Past {
  const successors = successorsIn(sides);
  const added = searched.additions.flatMap(({ variants }) => variants);
  return {
    versionsOf: (lists) => versionsAtBase(analysis, trees, searched, lists),
    excuseFor: (found, variant, before) => onlyRenamed(found, variant, successors) ?? extended(found, before, added),
  };
}

/** Java code that named the old class has been edited, as it must compile. Words may still have the old name. */
function onlyRenamed(found: Found, variant: string, successors: ReadonlyMap<string, string>): Evidence | undefined {
  const old = found.hierarchy.kind === "open" && !usageOf(found).words ? successors.get(variant) : undefined;
  const text = `\`${lastName(variant)}\` seems to be \`${old}\` under a new name, which the list left out too.`;
  return old === undefined ? undefined : { kind: "renamed", text };
}

/**
 * The change gives a Java list more items, none of which spells a new variant:
 *
 *       GROUP(GroupStep::new),
 *     + JOIN(in -> read(in)),
 */
function extended(found: Found, before: readonly List[], added: readonly string[]): Evidence | undefined {
  const { form, size } = found.list;
  const hasGrown = before.length > 0 && before.every((old) => old.size < size);
  if (form === "words" || !hasGrown || added.some((it) => usageOf(found).named.has(it))) return undefined;
  return { kind: "handled", text: "The change adds to the list, so it may have the variant under another name." };
}

/** A list that moves with its file, or within it, is the same list. */
async function versionsAtBase(
  analysis: Analysis,
  { base, head }: Trees,
  { additions, readings }: Searched,
  lists: readonly Found[],
): Promise<Map<Found, List[]>> {
  if (lists.length === 0) return new Map();
  const blobs = new Set(base.files.values());
  const deleted = [...base.files.keys()].filter((path) => !head.files.has(path));
  const isUnedited = ({ path }: Found): boolean => blobs.has(head.files.get(path)!);
  const originsOf = ({ path }: Found): string[] => {
    if (base.files.has(path)) return [path];
    const namesakes = deleted.filter((other) => posix.basename(other) === posix.basename(path));
    const isAlike = (other: string): boolean =>
      posix.dirname(other) === posix.dirname(path) && posix.extname(other) === posix.extname(path);
    return namesakes.length > 0 ? namesakes : deleted.filter(isAlike);
  };
  const paths = [...new Set(lists.filter((found) => !isUnedited(found)).flatMap(originsOf))];
  const earlier = await readLists(analysis, base, vocabulariesOf(additions), paths);

  const versionsOf = (found: Found): List[] => {
    if (isUnedited(found)) return [found.list];
    const index = additions.findIndex(({ hierarchy }) => hierarchy === found.hierarchy);
    const before = originsOf(found).flatMap((path) => earlier.get(path)?.[index]!.lists ?? []);
    return before.filter((old) => isSameList(old, found.list, readings.get(found.path)![index]!.lists));
  };
  return new Map(lists.map((found) => [found, versionsOf(found)]));
}

/** Under the same name, half of the entries in common will do. Under another, it takes nearly all, and the old name must go. */
function isSameList(old: List, current: List, inFile: readonly List[]): boolean {
  const likeness = overlap(wordsOfEntries(old.entries), wordsOfEntries(current.entries));
  return old.name === current.name ? likeness >= 0.5 : likeness >= 0.9 && !inFile.some(({ name }) => name === old.name);
}

/**
 * For a new class, the simple name of one that the change removes from its package, with much the same name and
 * members. That is too little to call it a rename and rewrite labels, and enough not to call it news.
 *
 *     - class ToyCookOven extends Oven { int degrees() … }
 *     + class ToyBakeOven extends Oven { int degrees() … }
 */
function successorsIn(sides: Sides): Map<string, string> {
  const isSubtype = ({ declaration }: ClassSymbol): boolean => declaration.supertypes.length > 0;
  const gone = sides.before.filter((it) => isSubtype(it) && !sides.atHead(it));
  const come = gone.length > 0 ? sides.after.filter((it) => isSubtype(it) && !sides.atBase(it)) : [];
  const pairs = within<ClassSymbol>(
    ({ unit }) => unit.file.package,
    (left, right) =>
      bestPairs(left, right, ({ declaration: old }, { declaration: current }) => {
        const [name, members] = [nameLikeness(old.name, current.name), overlap(memberNames(old), memberNames(current))];
        return name >= 0.6 && members >= 0.6 ? name + members : 0;
      }),
  )(gone, come, new Map());
  return new Map([...pairs].map(([old, current]) => [current.name, old.declaration.name]));
}
