import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { blobReader, type ReadBlob } from "./blobs.js";
import { GitError, gitLines, type Git } from "./command.js";

export interface Repository extends Git {
  /** True when there is no work tree. Otherwise `folder` is its top. */
  bare: boolean;
  shallow: boolean;
  /** `sha1` or `sha256` */
  hash: string;
  /** The remote that holds what a partial clone left out. */
  promisor: string | undefined;
  readBlob: ReadBlob;
}

/** Opens the git repository that holds this folder. */
export function openRepository(folder: string): Promise<Repository> {
  return open({ folder });
}

/** The same, whatever `GIT_DIR` says. */
export function openOtherRepository(folder: string): Promise<Repository> {
  return open({ folder, isOther: true });
}

async function open(start: Git): Promise<Repository> {
  const { folder } = start;
  const [facts, keys] = await Promise.all([
    describe(start),
    gitLines(start, ["config", "--name-only", "--get-regexp", "^filter\\.|^remote\\..*\\.promisor$"]),
  ]);
  const [inWorkTree, shallow, hash = "sha1", wayUp = ""] = facts;
  const bare = inWorkTree !== "true";
  const top = bare ? folder : resolve(realpathSync(folder), wayUp);

  // Git runs a file's clean filter to tell whether the file has changed.
  const settings = namesIn("filter", keys).flatMap((filter) =>
    ["clean", "process", "required"].map((key) => [`filter.${filter}.${key}`, ""] as const),
  );
  const git = { ...start, folder: top, settings };
  const [promisor] = namesIn("remote", keys);
  return { ...git, bare, shallow: shallow === "true", hash, promisor, readBlob: blobReader(git) };
}

async function describe(git: Git): Promise<string[]> {
  try {
    return await gitLines(git, [
      "rev-parse",
      "--is-inside-work-tree",
      "--is-shallow-repository",
      "--show-object-format",
      "--show-cdup",
    ]);
  } catch (cause) {
    if (!(cause instanceof GitError && cause.message.includes("not a git repository"))) throw cause;
    const advice = git.isOther ? "" : " Run sealwatch inside a checkout, or make one here with `git init`.";
    throw new GitError(`${git.folder} is not in a git repository.${advice}`, { cause });
  }
}

/** The `name` of each `section.name.key`. */
function namesIn(section: string, keys: string[]): string[] {
  const own = keys.filter((key) => key.startsWith(`${section}.`));
  return [...new Set(own.map((key) => key.slice(section.length + 1, key.lastIndexOf("."))))];
}
