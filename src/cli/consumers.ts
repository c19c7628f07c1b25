import { realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { MAX_CONSUMERS, type Consumer } from "../analysis/contract/consumers.js";
import type { Snapshot } from "../analysis/contract/snapshot.js";
import { commitSnapshot, GitError, openOtherRepository, type Repository } from "../git/index.js";
import { quote } from "../report/wording.js";
import { UsageError } from "./status.js";

export interface ConsumerOptions {
  /** Each `--consumer PATH`. */
  consumer?: string[];
}

/** The `HEAD` of the repository at each path, by the name of its folder. */
export function consumersOf(own: Repository, { consumer = [] }: ConsumerOptions): Consumer[] {
  const paths = [...new Map(consumer.map((path) => [isFolder(path) ? realpathSync(path) : path, path]))];
  if (paths.length > MAX_CONSUMERS) {
    throw new UsageError(`\`--consumer\` names ${paths.length} repositories, and the limit is ${MAX_CONSUMERS}.`);
  }
  const names = paths.map(([folder]) => basename(folder));
  return paths.map(([, path], at) => ({
    repository: names[at] && names.indexOf(names[at]) === names.lastIndexOf(names[at]) ? names[at] : path,
    snapshot: () => headOf(path, own),
  }));
}

async function headOf(path: string, own: Repository): Promise<Snapshot> {
  if (!isFolder(path)) throw new GitError(`There is no folder ${quote(path)}.`);
  const repository = await openOtherRepository(path);
  // Git takes any folder for a part of the checkout around it.
  if (realpathSync(repository.folder) === realpathSync(own.folder)) {
    throw new GitError(`${quote(path)} is in this repository, and \`--consumer\` takes another.`);
  }
  return commitSnapshot(repository, "HEAD");
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
