import type { Snapshot } from "../analysis/contract/snapshot.js";
import { gitRecords } from "./command.js";
import { decodePath, isListed } from "./files.js";
import { objectReader } from "./objects.js";
import { resolveCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** Mode, type, blob and path. A symbolic link has the mode 120000, and a submodule 160000. */
const LISTED_FILE = /^100\d+ blob (\w+)\t(.*)/s;

/** The tree of a commit, named by anything that `git rev-parse` takes. */
export async function commitSnapshot(repository: Repository, ref: string): Promise<Snapshot> {
  return treeSnapshot(repository, await resolveCommit(repository, ref));
}

export async function treeSnapshot(repository: Repository, id: string): Promise<Snapshot> {
  const files = new Map<string, string>();
  for (const record of await gitRecords(repository, ["ls-tree", "-r", "-z", "--full-tree", id])) {
    const { 1: blob, 2: raw } = LISTED_FILE.exec(record) ?? [];
    if (raw !== undefined && isListed(raw)) files.set(decodePath(raw), blob!);
  }
  return { id, files, read: objectReader(repository, id, files) };
}
