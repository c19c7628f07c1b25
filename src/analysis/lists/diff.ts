/** The lists that a change leaves behind. */
import { posix } from "node:path";
import type { Sieve } from "../../syntax/sieve.js";
import type { KeyedChange } from "../changes/compare.js";
import type { Sides } from "../changes/sides.js";
import type { Change, Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Candidate } from "../triage/candidate.js";
import { jaccard } from "../triage/siblings.js";
import type { Peers } from "../triage/signs.js";
import { candidateOf } from "./finding.js";
import { closedGrowth, openGrowth, type Growth } from "./growth.js";
import { ENFORCE } from "./read/directives.js";
import type { Reading } from "./read/file.js";
import { javaSieve } from "./read/java/sieve.js";
import { wordsIn, type List } from "./read/list.js";
import { listsIn, readLists, sweepTree } from "./search.js";
import type { Search } from "./sweep.js";
import { findUnlisted, vocabulariesOf, type Quest } from "./unlisted.js";
import type { Gap } from "./usage.js";

export interface ListsOfDiff {
  candidates: Candidate[];
  /** The new subtypes of open types. Each is news only if a finding comes of it. */
  changes: Change[];
  /** The one that was given, with those subtypes and the lists that name a new variant. */
  peers: Peers;
}

/** The hierarchies that a change adds to. */
export interface Grown {
  closed: Growth[];
  open: Growth[];
  quests: Quest[];
}

export async function grownBy(
  search: Search,
  head: Snapshot,
  sides: Sides,
  changes: readonly KeyedChange[],
): Promise<Grown> {
  const isOn = search.analysis.config.rules["unlisted-variant"] !== "off";
  const [closed, open] = isOn
    ? [await closedGrowth(search, sides, changes), await openGrowth(search, sides, head)]
    : [[], []];
  const quests = [...closed, ...open].map(({ hierarchy, changes }) => ({
    hierarchy,
    variants: changes.map((it) => it.variant!),
  }));
  return { closed, open, quests };
}

/** For the Java files that could hold a list of them. */
export function sieveOfLists({ quests }: Grown): Sieve {
  const sieve = javaSieve(vocabulariesOf(quests));
  return {
    ...sieve,
    passes: (text, path) => text.includes(ENFORCE) || (!isTestCode(path) && sieve.passes(text, path)),
  };
}

/** What the files hold of them, and of the Java files those given. This can run while the sites are parsed. */
export async function readingsOf(
  search: Search,
  head: Snapshot,
  { quests }: Grown,
  java?: string[],
): Promise<Map<string, Reading[]>> {
  return quests.length > 0 ? sweepTree(search, head, listsIn(search, vocabulariesOf(quests)), java) : new Map();
}

export async function listsOfDiff(
  search: Search,
  { base, head }: Record<"base" | "head", Snapshot>,
  { closed, open, quests, readings }: Grown & { readings: Map<string, Reading[]> },
  { sides, sites }: { sides: Sides; sites: readonly Place[] },
  given: Peers,
): Promise<ListsOfDiff> {
  const causes = new Map([...closed, ...open].map(({ hierarchy, changes }) => [hierarchy, changes]));
  const added = new Set([...given.added, ...quests.flatMap(({ variants }) => variants)]);

  const isRecent = (path: string): boolean => base.files.get(path) !== head.files.get(path);
  const tree = { snapshot: head, program: sides.head, sites, isRecent };
  const { gaps, peers } = await findUnlisted(search, tree, quests, { ...given, added }, readings);
  const old = await thoseAtBase(search, base, head, quests, gaps);
  return {
    candidates: old.map((gap) => candidateOf(gap, causes.get(gap.found.hierarchy))),
    changes: open.flatMap((growth) => growth.changes),
    peers,
  };
}

/** Whoever writes a new list knows the new variant. A list that moves with its file, or within it, is not new. */
async function thoseAtBase(
  search: Search,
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
  const readings = await readLists(search, base, vocabulariesOf(quests), paths);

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
