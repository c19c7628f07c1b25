import type { Content, Purpose, Snapshot } from "../../analysis/contract/snapshot.js";
import { compareCommits, type CommitRange } from "../range.js";
import type { Remote } from "../session.js";
import { listCommit, type Commit } from "./listing.js";
import { merge, mergeOther, type Commits, type Merge } from "./merge.js";
import type { Miss } from "./missed.js";
import { patchesOf } from "./patches.js";
import { createReader, type Read } from "./reader.js";

/** What the engine compares: the base branch as it is, and as it will be after the merge. */
export interface PullTrees extends Pick<Merge, "moved" | "conflicts"> {
  base: Snapshot;
  head: Snapshot;
  commits: Commits;
  read: Read;
  snapshotOf(commit: Commit): Snapshot;
  /** The files that are only searched for lists, and that GitHub has so far failed to deliver. */
  missed: ReadonlyMap<string, Miss>;
}

export async function listCommits(remote: Remote, range: CommitRange): Promise<Commits> {
  const listings = new Map<string, Promise<Commit>>();
  const list = (sha: string): Promise<Commit> => {
    const listing = listings.get(sha) ?? listCommit(remote, sha);
    listings.set(sha, listing);
    return listing;
  };
  const [fork, base, head] = await Promise.all([list(range.fork), list(range.base), list(range.head)]);
  return { fork, base, head };
}

export async function openTrees(remote: Remote, range: CommitRange, commits: Commits): Promise<PullTrees> {
  const missed = new Map<string, Miss>();
  const read = createReader(remote, patchesOf(range.files, commits), missed);
  let baseBranch: Promise<CommitRange> | undefined;
  const { before, after, merged, unmerged, moved, conflicts } = await merge(commits, read, async (side) => {
    if (side === "head") return range.renames;
    baseBranch ??= compareCommits(remote, range.fork, range.base);
    return (await baseBranch).renames;
  });

  function snapshot(id: string, files: ReadonlyMap<string, string>, ...otherHomes: Commit[]): Snapshot {
    async function* readFiles(paths: readonly string[], purpose: Purpose = "changed"): AsyncGenerator<Content> {
      const pending = new Set(paths);
      for (const path of paths) {
        const bytes = merged.get(files.get(path) ?? "");
        if (bytes && pending.delete(path)) yield { path, bytes };
      }
      // The head comes first for both trees, so that one tarball serves all that they share.
      for (const commit of [commits.head, commits.base, commits.fork, ...otherHomes]) {
        const here = [...pending].filter((path) => commit.files.get(path) === files.get(path));
        for (const path of here) pending.delete(path);
        yield* read(commit, here, purpose);
      }
      for (const path of pending) if (unmerged.has(files.get(path) ?? "")) yield mergeOther(commits, read, path);
    }
    return { id, files, read: readFiles };
  }

  return {
    base: snapshot(range.base, before),
    head: snapshot(range.head, after),
    commits,
    read,
    snapshotOf: (commit) => snapshot(commit.sha, commit.files, commit),
    missed,
    moved,
    conflicts,
  };
}
