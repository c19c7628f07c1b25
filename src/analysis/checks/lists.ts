/** The lists that a change leaves behind. */
import type { Survey } from "../changes/survey.js";
import type { Change } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Grown } from "../lists/diff.js";
import type { Reading } from "../lists/read/file.js";
import type { Analysis } from "../sources/analysis.js";
import { applyRule } from "../rules/registry.js";
import type { Candidate } from "../triage/candidate.js";
import type { Peers } from "../triage/signs.js";
import type { CheckedDiff } from "./diff.js";
import { pastOf } from "./list-past.js";
import { findUnlisted } from "./unlisted.js";

export interface ListsOfDiff {
  candidates: Candidate[];
  /** The new subtypes of open types. Each is news only if a finding comes of it. */
  changes: Change[];
  /** The sites, and the lists that name a new variant. */
  peers: Peers;
}

export async function checkLists(
  analysis: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  survey: Survey,
  { closed, open, additions, readings }: Grown & { readings: Map<string, Reading[]> },
  { sides, candidates, usages }: CheckedDiff,
): Promise<ListsOfDiff> {
  const added = new Set([
    ...survey.changes.flatMap(({ change }) => (change.kind === "variant-added" ? change.variant! : [])),
    ...additions.flatMap(({ variants }) => variants),
  ]);
  const isRecent = (path: string): boolean => base.files.get(path) !== head.files.get(path);
  const isEdited = (path: string): boolean => base.files.has(path) && isRecent(path);
  const tree = {
    snapshot: head,
    program: sides.head,
    sites: [...usages, ...candidates.flatMap(({ usage }) => usage ?? [])],
    isRecent,
    past: pastOf(analysis, { base, head }, sides, { additions, readings }),
  };
  const { gaps, peers } = await findUnlisted(analysis, tree, additions, { added, usages, isEdited }, readings);

  // An enforced switch may gate as a site already.
  const gates = new Set(
    candidates.flatMap(({ finding: it }) => (it.level === "notice" ? [] : `${it.path}:${it.line}`)),
  );
  const own = gaps.filter(({ found }) => !gates.has(`${found.path}:${found.list.line}`));
  const causes = new Map([...closed, ...open].map(({ hierarchy, changes }) => [hierarchy, changes]));
  return {
    candidates: own.flatMap((gap) => applyRule(analysis, "unlisted-variant", gap, causes.get(gap.found.hierarchy))),
    changes: open.flatMap((growth) => growth.changes),
    peers,
  };
}
