import type { Snapshot } from "../analysis/contract/snapshot.js";
import { GitError, gitRecords } from "./command.js";
import { treeSnapshot } from "./commit.js";
import { idOfContent, listedId, readFromDisk, type DiskFile } from "./disk.js";
import { decodePath, isListed, isPlain, isRequired } from "./files.js";
import { filesLacking } from "./grep.js";
import { objectReader } from "./objects.js";
import { findCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** The id of a work tree whose sources are not those of any commit. */
const WORK_TREE = "worktree";

export interface WorkTree extends Snapshot {
  /**
   * The blob id of the bytes that `read` delivers. `files` has the id that a commit would have, and git changes a file
   * on checkout where it is told to convert line ends or encodings, expand `$Id$` or run a filter.
   */
  contentId(path: string): string | undefined;
}

/** The files as they are on disk, with untracked ones and without ignored ones. It never writes to the index. */
export async function workTreeSnapshot(repository: Repository): Promise<WorkTree> {
  if (repository.bare) throw new GitError("There is no work tree here. Run sealwatch in a checkout, or name a commit.");
  const [entries, committed] = await Promise.all([listEntries(repository), headSnapshot(repository)]);

  const top = `${repository.folder}/`;
  const nullId = "0".repeat(repository.hash === "sha256" ? 64 : 40);
  const files = new Map<string, string>();
  const onDisk = new Map<string, DiskFile>();
  for (const [raw, { staged, state }] of entries) {
    const location = isPlain(raw) ? top + raw : Buffer.concat([Buffer.from(top), Buffer.from(raw, "latin1")]);
    const file: DiskFile = { path: decodePath(raw), location };
    if (state === "unmerged" && !isRequired(raw)) file.refusal = "it has a merge conflict";
    const id = state === "clean" ? staged : await listedId(file, nullId, staged);
    if (id !== undefined) {
      files.set(file.path, id);
      onDisk.set(file.path, file);
    } else if (state === "sparse" && staged !== undefined) {
      files.set(file.path, staged);
    }
  }

  const readObjects = objectReader(repository, committed?.id ?? WORK_TREE, files);
  const contentIds = new Map<string, string>();
  return {
    id: committed && sameSources(committed.files, files) ? committed.id : WORK_TREE,
    files,
    contentId(path) {
      const file = onDisk.get(path);
      if (file && !contentIds.has(path)) contentIds.set(path, idOfContent(readFromDisk(file), nullId));
      return contentIds.get(path) ?? files.get(path);
    },
    async lacking(pattern) {
      // For a file that it was told to assume unchanged, git searches the staged blob.
      const isVouchedFor = (raw: string): boolean => isPlain(raw) && entries.get(raw)?.state === "clean";
      return new Set((await filesLacking(repository, pattern)).filter(isVouchedFor));
    },
    async *read(paths, purpose) {
      for (const path of paths) {
        const file = onDisk.get(path);
        if (file) yield readFromDisk(file);
      }
      yield* readObjects(
        paths.filter((path) => !onDisk.has(path)),
        purpose,
      );
    },
  };
}

interface Entry {
  /** The blob in the index. */
  staged?: string;
  /** Git vouches that a `clean` file is as staged. A `sparse` one may be off the disk without being deleted. */
  state: "clean" | "suspect" | "sparse" | "unmerged";
}

/** By the tag that `ls-files -v` prints. The others are for files that git was told to assume unchanged. */
const STATES: Record<string, Entry["state"]> = { H: "clean", S: "sparse", s: "sparse", M: "unmerged", m: "unmerged" };

/** Tag, mode, blob, stage and path. A symbolic link has the mode 120000, and a submodule 160000. */
const STAGED_FILE = /^(.) 100\d+ (\w+) \d\t(.*)/s;

/** By undecoded path. These commands compare sizes and times with the index's, and do not refresh it. */
async function listEntries(repository: Repository): Promise<Map<string, Entry>> {
  const [index, differences] = await Promise.all([
    gitRecords(repository, ["ls-files", "-z", "--stage", "-v", "--others", "--exclude-standard"]),
    gitRecords(repository, ["diff-files", "-z", "--name-status", "--no-renames", "--ignore-submodules=all"]),
  ]);

  const entries = new Map<string, Entry>();
  for (const record of index) {
    const { 1: tag, 2: staged, 3: raw } = STAGED_FILE.exec(record) ?? [];
    if (raw !== undefined && isListed(raw)) entries.set(raw, { staged, state: STATES[tag!] ?? "suspect" });
  }
  for (let at = 0; at < differences.length; at += 2) {
    const [status, raw = ""] = differences.slice(at, at + 2);
    if (entries.get(raw)?.state === "unmerged") continue;
    if (status === "D") entries.delete(raw);
    else if (entries.has(raw) || (status === "T" && isListed(raw))) {
      entries.set(raw, { staged: entries.get(raw)?.staged, state: "suspect" });
    }
  }
  const untracked = index.filter((record) => record.startsWith("? ")).map((record) => record.slice(2));
  for (const raw of untracked.filter(isListed)) entries.set(raw, { state: "suspect" });
  return entries;
}

async function headSnapshot(repository: Repository): Promise<Snapshot | undefined> {
  const id = await findCommit(repository, "HEAD");
  return id === undefined ? undefined : treeSnapshot(repository, id);
}

function sameSources(a: Snapshot["files"], b: Snapshot["files"]): boolean {
  return [...a.keys(), ...b.keys()].every((path) => a.get(path) === b.get(path) || !isRequired(path));
}
