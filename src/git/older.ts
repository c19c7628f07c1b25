import { SECONDS_TO_RELEASE } from "../analysis/contract/older.js";
import type { Snapshot } from "../analysis/contract/snapshot.js";
import { gitLines } from "./command.js";
import { treeSnapshot } from "./commit.js";
import { resolveCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/**
 * The tree of a commit's branch 30 days before that commit, for the option `older` of `diff`. Undefined if the history
 * does not go back so far, as a shallow clone's does not.
 */
export async function olderSnapshot(repository: Repository, ref: string): Promise<Snapshot | undefined> {
  const commit = await resolveCommit(repository, ref);
  const [dated = ""] = await gitLines(repository, ["rev-list", "-1", "--timestamp", commit, "--"]);
  const before = `--min-age=${Math.max(0, parseInt(dated) - SECONDS_TO_RELEASE)}`;
  // A commit of a merged branch may be old, and yet have reached this one only yesterday.
  const [older] = await gitLines(repository, ["rev-list", "-1", "--first-parent", before, commit, "--"]);
  return older === undefined ? undefined : treeSnapshot(repository, older);
}
