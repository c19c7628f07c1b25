import type { Snapshot } from "../analysis/contract/snapshot.js";
import { GitError, gitRecords } from "./command.js";
import { objectReader, treeSnapshot } from "./commit.js";
import { blobIdOnDisk, readFromDisk, type DiskFile } from "./disk.js";
import { decodePath, isListed, isRegular, splitRecord } from "./files.js";
import { findCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** The id of a work tree whose sources are not those of any commit. */
const WORK_TREE = "worktree";

/** The files as they are on disk, with untracked ones and without ignored ones. It never writes to the index. */
export async function workTreeSnapshot(repository: Repository): Promise<Snapshot> {
  if (repository.bare) throw new GitError("There is no work tree here. Run sealwatch in a checkout, or name a commit.");
  const [entries, committed] = await Promise.all([listEntries(repository), headSnapshot(repository)]);

  const top = Buffer.from(`${repository.folder}/`);
  const files = new Map<string, string>();
  const onDisk = new Map<string, DiskFile>();
  for (const [raw, { staged, state }] of entries) {
    const file = { path: decodePath(raw), location: Buffer.concat([top, Buffer.from(raw, "latin1")]) };
    const id = state === "clean" ? staged : await blobIdOnDisk(file, repository.hash, staged);
    if (id !== undefined) {
      files.set(file.path, id);
      onDisk.set(file.path, file);
    } else if (state === "sparse" && staged !== undefined) {
      files.set(file.path, staged);
    }
  }

  const readObjects = objectReader(repository, committed?.id ?? WORK_TREE, files);
  return {
    id: committed && sameFiles(committed.files, files) ? committed.id : WORK_TREE,
    files,
    async *read(paths) {
      for (const path of paths) {
        const file = onDisk.get(path);
        if (file) yield readFromDisk(file);
      }
      yield* readObjects(paths.filter((path) => !onDisk.has(path)));
    },
  };
}

interface Entry {
  /** The blob in the index. */
  staged?: string;
  /** Git vouches that a `clean` file is as staged. A `sparse` one may be off the disk without being deleted. */
  state: "clean" | "suspect" | "sparse";
}

/** By undecoded path. These commands compare sizes and times with the index's, and do not refresh it. */
async function listEntries(repository: Repository): Promise<Map<string, Entry>> {
  const [index, differences, untracked] = await Promise.all([
    gitRecords(repository, ["ls-files", "-z", "--stage", "-v"]),
    gitRecords(repository, ["diff-files", "-z", "--name-status", "--no-renames", "--ignore-submodules=all"]),
    gitRecords(repository, ["ls-files", "-z", "--others", "--exclude-standard"]),
  ]);

  const entries = new Map<string, Entry>();
  for (const { fields, raw } of index.map(splitRecord)) {
    const [tag, mode = "", staged] = fields;
    if (!isListed(raw) || !isRegular(mode)) continue;
    // The other tags are for unmerged files and for those that git was told to assume unchanged.
    entries.set(raw, { staged, state: tag === "H" ? "clean" : tag === "S" || tag === "s" ? "sparse" : "suspect" });
  }
  for (let at = 0; at < differences.length; at += 2) {
    const [status, raw = ""] = differences.slice(at, at + 2);
    if (status === "D") entries.delete(raw);
    else if (entries.has(raw) || (status === "T" && isListed(raw))) {
      entries.set(raw, { staged: entries.get(raw)?.staged, state: "suspect" });
    }
  }
  for (const raw of untracked.filter(isListed)) entries.set(raw, { state: "suspect" });
  return entries;
}

async function headSnapshot(repository: Repository): Promise<Snapshot | undefined> {
  const id = await findCommit(repository, "HEAD");
  return id === undefined ? undefined : treeSnapshot(repository, id);
}

function sameFiles(a: Snapshot["files"], b: Snapshot["files"]): boolean {
  return a.size === b.size && [...a].every(([path, id]) => b.get(path) === id);
}
