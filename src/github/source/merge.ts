import { isSource, type Content } from "../../analysis/contract/snapshot.js";
import { blobId } from "../../analysis/contract/blob-id.js";
import { mergeLines } from "./lines.js";
import type { Commit } from "./listing.js";
import { bytesByPath, type Read } from "./reader.js";

const SIDES = ["fork", "base", "head"] as const;
export type Side = (typeof SIDES)[number];
export type Commits = Record<Side, Commit>;

/** One file's path in each of the three commits. */
export type Paths = Record<Side, string>;

/** Old path to new, for the files that a branch renamed since the fork. */
export type FileRenames = (side: "base" | "head") => Promise<ReadonlyMap<string, string>>;

/** The base branch's files, before and after the head is merged into it. */
export interface Merge {
  before: Map<string, string>;
  after: Map<string, string>;
  /** By blob id, the contents that no commit holds. */
  merged: Map<string, Uint8Array>;
  /** By a made-up blob id, the other files that both branches changed. `mergeOther` merges one if it is read. */
  unmerged: Set<string>;
  /** The files that one branch renamed and the other edited, by each of their paths. */
  moved: Map<string, Paths>;
  /** These stand as they do on the head's branch: at the fork in `before`, and at the head in `after`. */
  conflicts: string[];
}

/**
 * GitHub's own test merge goes stale, is absent while it is computed, and is gone from newer API versions. So the
 * merge is made here, from three listings and the few files that both branches changed.
 */
export async function merge(commits: Commits, read: Read, renames: FileRenames): Promise<Merge> {
  const { fork, base, head } = commits;
  const [before, after] = [new Map(base.files), new Map(base.files)];
  const outcome: Merge = { before, after, merged: new Map(), unmerged: new Set(), moved: new Map(), conflicts: [] };

  // By the path at the head: a file that both branches renamed alike comes up twice, and its old path says more.
  const byHeadPath = new Map<string, Paths>();
  for (const path of new Set([...fork.files.keys(), ...head.files.keys()])) {
    const [original, theirs, ours] = [fork.files.get(path), base.files.get(path), head.files.get(path)];
    if (ours === original) continue;
    copy(after, head, path);
    if (theirs === original || (theirs === ours && ours !== undefined)) continue;
    if (!isSource(path)) {
      if (ours === undefined) continue;
      const id = blobId(Buffer.from([original, theirs, ours].join()), head.sha);
      after.set(path, id);
      outcome.unmerged.add(id);
      continue;
    }
    const pathOn = async (side: "base" | "head"): Promise<string> =>
      commits[side].files.has(path) ? path : ((await renames(side)).get(path) ?? path);
    const paths = { fork: path, base: await pathOn("base"), head: await pathOn("head") };
    const survives = base.files.has(paths.base) || head.files.has(paths.head);
    if (survives && !byHeadPath.has(paths.head)) byHeadPath.set(paths.head, paths);
  }

  const contested = [...byHeadPath.values()];
  const mergeable = contested.filter(
    (paths) => SIDES.every((side) => commits[side].files.has(paths[side])) && new Set(Object.values(paths)).size < 3,
  );
  const versions = (side: Side): Promise<Map<string, Uint8Array>> =>
    bytesByPath(read(commits[side], [...new Set(mergeable.map((paths) => paths[side]))], "changed"));
  const [heads, bases, forks] = [await versions("head"), await versions("base"), await versions("fork")];

  for (const paths of contested) {
    const [original, theirs, ours] = [forks.get(paths.fork), bases.get(paths.base), heads.get(paths.head)];
    const bytes = original && theirs && ours && mergeLines(original, theirs, ours);
    if (!bytes) {
      for (const path of Object.values(paths)) {
        copy(before, fork, path);
        copy(after, head, path);
      }
      outcome.conflicts.push(paths.head);
      continue;
    }
    const path = paths.head === paths.fork ? paths.base : paths.head;
    const id = blobId(bytes, head.sha);
    after.delete(paths.fork);
    after.set(path, id);
    outcome.merged.set(id, bytes);
    if (path !== paths.fork) outcome.moved.set(path, paths).set(paths.fork, paths);
  }
  return outcome;
}

export async function mergeOther(commits: Commits, read: Read, path: string): Promise<Content> {
  const version = async (side: Side): Promise<Uint8Array | undefined> =>
    commits[side].files.has(path) ? (await bytesByPath(read(commits[side], [path], "lookup"))).get(path) : undefined;
  const [ours, theirs, original] = [await version("head"), await version("base"), await version("fork")];
  const bytes = original && theirs && ours && mergeLines(original, theirs, ours);
  return bytes ? { path, bytes } : { path, refusal: "both branches changed it, and it could not be merged" };
}

function copy(files: Map<string, string>, from: Commit, path: string): void {
  const id = from.files.get(path);
  if (id === undefined) files.delete(path);
  else files.set(path, id);
}
