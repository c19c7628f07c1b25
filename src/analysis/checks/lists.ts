/** The lists that a change leaves behind. */
import { posix } from "node:path";
import type { Sides } from "../changes/sides.js";
import type { Change, Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Grown } from "../lists/diff.js";
import { vocabulariesOf, type Quest } from "../lists/quest.js";
import type { Reading } from "../lists/read/file.js";
import { wordsIn, type List } from "../lists/read/list.js";
import { readLists } from "../lists/search.js";
import type { Analysis } from "../sources/analysis.js";
import type { Gap } from "../lists/usage.js";
import { applyRule } from "../rules/registry.js";
import type { Candidate } from "../triage/candidate.js";
import { jaccard } from "../triage/siblings.js";
import type { Peers } from "../triage/signs.js";
import { findUnlisted } from "./unlisted.js";

export interface ListsOfDiff {
  candidates: Candidate[];
  /** The new subtypes of open types. Each is news only if a finding comes of it. */
  changes: Change[];
  /** The one that was given, with those subtypes and the lists that name a new variant. */
  peers: Peers;
}

export async function listsOfDiff(
  analysis: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  { closed, open, quests, readings }: Grown & { readings: Map<string, Reading[]> },
  { sides, sites }: { sides: Sides; sites: readonly Place[] },
  given: Peers,
): Promise<ListsOfDiff> {
  const causes = new Map([...closed, ...open].map(({ hierarchy, changes }) => [hierarchy, changes]));
  const added = new Set([...given.added, ...quests.flatMap(({ variants }) => variants)]);

  const isRecent = (path: string): boolean => base.files.get(path) !== head.files.get(path);
  const tree = { snapshot: head, program: sides.head, sites, isRecent };
  const { gaps, peers } = await findUnlisted(analysis, tree, quests, { ...given, added }, readings);
  const old = await thoseAtBase(analysis, base, head, quests, gaps);
  return {
    candidates: old.flatMap((gap) => applyRule(analysis, "unlisted-variant", gap, causes.get(gap.found.hierarchy))),
    changes: open.flatMap((growth) => growth.changes),
    peers,
  };
}

/** Whoever writes a new list knows the new variant. A list that moves with its file, or within it, is not new. */
async function thoseAtBase(
  analysis: Analysis,
  base: Snapshot,
  head: Snapshot,
  quests: Quest[],
  gaps: Gap[],
): Promise<Gap[]> {
  if (gaps.length === 0) return [];
  const blobs = new Set(base.files.values());
  const deleted = [...base.files.keys()].filter((path) => !head.files.has(path));
  const isUnedited = ({ found: { path } }: Gap): boolean => blobs.has(head.files.get(path)!);
  const originsOf = ({ found: { path } }: Gap): string[] => {
    if (base.files.has(path)) return [path];
    const namesakes = deleted.filter((other) => posix.basename(other) === posix.basename(path));
    const isAlike = (other: string): boolean =>
      posix.dirname(other) === posix.dirname(path) && posix.extname(other) === posix.extname(path);
    return namesakes.length > 0 ? namesakes : deleted.filter(isAlike);
  };
  const paths = [...new Set(gaps.filter((gap) => !isUnedited(gap)).flatMap(originsOf))];
  const readings = await readLists(analysis, base, vocabulariesOf(quests), paths);

  return gaps.filter((gap) => {
    const { list, hierarchy } = gap.found;
    const index = quests.findIndex((quest) => quest.hierarchy === hierarchy);
    const before = originsOf(gap).flatMap((path) => readings.get(path)?.[index]!.lists ?? []);
    return isUnedited(gap) || before.some((old) => isSameList(old, list));
  });
}

function isSameList(old: List, current: List): boolean {
  const likeness = jaccard([...wordsIn(old.entries)], [...wordsIn(current.entries)]);
  return likeness >= (old.name === current.name ? 0.5 : 0.9);
}
