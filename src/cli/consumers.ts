import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MAX_CONSUMERS, type Consumer } from "../analysis/contract/consumers.js";
import { commitSnapshot, GitError, openOtherRepository, type Repository } from "../git/index.js";
import { UsageError } from "./status.js";

export interface ConsumerOptions {
  /** Each `--consumer PATH`. */
  consumer?: string[];
}

/** The `HEAD` of the repository at each path, by the name of its folder. Where that would mislead, the path is the name. */
export function consumersOf(own: Repository, { consumer = [] }: ConsumerOptions): Consumer[] {
  if (consumer.length === 0) return [];
  const ownTop = topOf(own.folder);
  const paths = [...new Map(consumer.map((path) => [topOf(path) ?? path, path]))];
  if (paths.length > MAX_CONSUMERS) {
    throw new UsageError(`\`--consumer\` names ${paths.length} repositories, and the limit is ${MAX_CONSUMERS}.`);
  }
  const tops = paths.map(([, path]) => topOf(path));
  const names = tops.map((top) => top && top !== ownTop && basename(top));
  return paths.map(([, path], at) => ({
    repository: names[at] && names.indexOf(names[at]) === names.lastIndexOf(names[at]) ? names[at] : path,
    async snapshot() {
      if (!isFolder(path)) throw new GitError("There is no such folder, and `--consumer` takes the path of a clone.");
      const repository = await openOtherRepository(path);
      if (tops[at] && tops[at] === ownTop)
        throw new GitError("It is in this repository, and `--consumer` takes another.");
      return commitSnapshot(repository, "HEAD");
    },
  }));
}

/** Git takes any folder, `.git` too, for a part of the checkout or the bare repository around it. */
function topOf(path: string): string | undefined {
  if (!isFolder(path)) return undefined;
  for (let folder = realpathSync(path); ; folder = dirname(folder)) {
    const has = (name: string): boolean => existsSync(join(folder, name));
    if (has(".git") || (has("HEAD") && has("objects") && basename(folder) !== ".git")) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
