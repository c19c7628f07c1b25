import type { Content, Snapshot } from "../../analysis/contract/snapshot.js";
import { compareCommits, type Comparison } from "../comparison.js";
import type { Remote } from "../context.js";
import { listCommit, type Commit } from "./listing.js";
import { merge, type Commits, type Merge } from "./merge.js";
import { createReader, type Read } from "./reader.js";

/** What the engine compares: the base branch as it is, and as it will be after the merge. */
export interface Trees extends Pick<Merge, "moved" | "conflicts"> {
  base: Snapshot;
  head: Snapshot;
  commits: Commits;
  read: Read;
}

export async function listCommits(remote: Remote, comparison: Comparison): Promise<Commits> {
  const listings = new Map<string, Promise<Commit>>();
  const list = (sha: string): Promise<Commit> => {
    const listing = listings.get(sha) ?? listCommit(remote, sha);
    listings.set(sha, listing);
    return listing;
  };
  const [fork, base, head] = await Promise.all([list(comparison.fork), list(comparison.base), list(comparison.head)]);
  return { fork, base, head };
}

export async function openTrees(remote: Remote, comparison: Comparison, commits: Commits): Promise<Trees> {
  const read = createReader(remote);
  let baseBranch: Promise<Comparison> | undefined;
  const { before, after, merged, moved, conflicts } = await merge(commits, read, async (side) => {
    if (side === "head") return comparison.renames;
    baseBranch ??= compareCommits(remote, comparison.fork, comparison.base);
    return (await baseBranch).renames;
  });

  function snapshot(id: string, files: ReadonlyMap<string, string>): Snapshot {
    async function* readFiles(paths: readonly string[]): AsyncGenerator<Content> {
      const pending = new Set(paths);
      for (const path of paths) {
        const bytes = merged.get(files.get(path) ?? "");
        if (bytes && pending.delete(path)) yield { path, bytes };
      }
      // The head comes first for both trees, so that one tarball serves all that they share.
      for (const commit of [commits.head, commits.base, commits.fork]) {
        const here = [...pending].filter((path) => commit.files.get(path) === files.get(path));
        for (const path of here) pending.delete(path);
        yield* read(commit, here);
      }
    }
    return { id, files, read: readFiles };
  }

  return {
    base: snapshot(comparison.base, before),
    head: snapshot(comparison.head, after),
    commits,
    read,
    moved,
    conflicts,
  };
}
