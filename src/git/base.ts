import type { Snapshot } from "../analysis/contract/snapshot.js";
import { GitError, gitLines } from "./command.js";
import { treeSnapshot } from "./commit.js";
import { defaultBranch, findCommit, isParentOf, resolveCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** As on the command line. They default to the default branch and the work tree. */
export interface Refs {
  base?: string;
  head?: string;
}

export interface Base extends Snapshot {
  /** How the tree was chosen, for people: "the merge base with origin/main". */
  description: string;
}

/**
 * The tree that a pull request from `head` to `base` starts from: their merge base, so that what the base branch has
 * gained since is not taken for something that the head removed.
 */
export async function baseSnapshot(repository: Repository, refs: Refs = {}): Promise<Base> {
  const { id, description, listing } = await chooseBase(repository, refs);
  return { ...(await (listing ?? treeSnapshot(repository, id))), description };
}

interface Choice {
  id: string;
  description: string;
  /** Set if the listing of its tree is under way already. */
  listing?: Promise<Snapshot>;
}

async function chooseBase(repository: Repository, refs: Refs): Promise<Choice> {
  const heads = await headCommits(repository, refs.head);
  if (heads.length === 0 && refs.base === undefined) {
    const [id = ""] = await gitLines(repository, ["hash-object", "-t", "tree", "--stdin"]);
    return { id, description: "an empty tree" };
  }

  const ref = refs.base ?? (await defaultBranch(repository));
  const name = ref.replace(/^refs\/(heads|remotes)\//, "");
  const tip = await resolveCommit(repository, ref);
  // The tip is often the merge base, so it is listed while git looks for that. A partial clone might have to fetch it.
  const listing = repository.promisor === undefined ? treeSnapshot(repository, tip) : undefined;
  listing?.catch(() => {});
  const asGiven = { id: tip, description: name, listing };
  if (heads.length === 0 || (await isParentOf(repository, tip, heads[0]!))) return asGiven;

  const [fork] = await gitLines(repository, ["merge-base", tip, ...heads]);
  if (fork === undefined) {
    if (repository.shallow) {
      throw new GitError(
        `This shallow clone lacks the merge base with \`${name}\`. Run \`git fetch --unshallow\`, ` +
          "or give actions/checkout `fetch-depth: 0`.",
      );
    }
    if (refs.base !== undefined) return asGiven;
    throw new GitError(`The head shares no history with \`${name}\`. Name a commit to compare with: \`--base REF\`.`);
  }
  // Two commits named newest first: from their merge base nothing changes, which cannot be what was asked.
  const backwards = refs.base !== undefined && refs.head !== undefined && fork === heads[0];
  return fork === tip || backwards ? asGiven : { id: fork, description: `the merge base with ${name}` };
}

/** The work tree of an unfinished merge descends from both sides, and that of a new repository from nothing. */
async function headCommits(repository: Repository, ref: string | undefined): Promise<string[]> {
  if (ref !== undefined) return [await resolveCommit(repository, ref)];
  const ids = await Promise.all(["HEAD", "MERGE_HEAD"].map((name) => findCommit(repository, name)));
  return ids.filter((id) => id !== undefined);
}
