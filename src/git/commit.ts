import type { Snapshot } from "../analysis/contract/snapshot.js";
import { gitRecords } from "./command.js";
import { decodePath, isListed, isRegular, splitRecord } from "./files.js";
import { objectReader } from "./objects.js";
import { resolveCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** The tree of a commit, named by anything that `git rev-parse` takes. */
export async function commitSnapshot(repository: Repository, ref: string): Promise<Snapshot> {
  return treeSnapshot(repository, await resolveCommit(repository, ref));
}

export async function treeSnapshot(repository: Repository, id: string): Promise<Snapshot> {
  const files = new Map<string, string>();
  for (const record of await gitRecords(repository, ["ls-tree", "-r", "-z", "--full-tree", id])) {
    const { fields, raw } = splitRecord(record);
    const [mode = "", , blob = ""] = fields;
    if (isRegular(mode) && isListed(raw)) files.set(decodePath(raw), blob);
  }
  return { id, files, read: objectReader(repository, id, files) };
}
