/** The lists that a change leaves behind. */
import type { Sides } from "../changes/sides.js";
import type { Change, Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Grown } from "../lists/diff.js";
import type { Reading } from "../lists/read/file.js";
import type { Analysis } from "../sources/analysis.js";
import { applyRule } from "../rules/registry.js";
import type { Candidate } from "../triage/candidate.js";
import type { Peers } from "../triage/signs.js";
import { pastOf } from "./list-past.js";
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
  const tree = {
    snapshot: head,
    program: sides.head,
    sites,
    isRecent,
    past: pastOf(analysis, { base, head }, sides, quests),
  };
  const { gaps, peers } = await findUnlisted(analysis, tree, quests, { ...given, added }, readings);
  return {
    candidates: gaps.flatMap((gap) => applyRule(analysis, "unlisted-variant", gap, causes.get(gap.found.hierarchy))),
    changes: open.flatMap((growth) => growth.changes),
    peers,
  };
}
