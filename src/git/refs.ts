import { closest, distance } from "fastest-levenshtein";
import { NoSuchObject } from "./blobs.js";
import { GitError, gitLines } from "./command.js";
import type { Repository } from "./repository.js";

const USUAL_DEFAULTS = ["main", "master", "trunk"];

/** Asks the process that reads blobs, since starting another takes far longer than the answer. */
export async function findCommit(repository: Repository, ref: string): Promise<string | undefined> {
  if (/[\n\0]/.test(ref)) return undefined;
  try {
    return (await repository.readBlob(`${ref}^{commit}`)).id;
  } catch (error) {
    if (error instanceof NoSuchObject) return undefined;
    throw error;
  }
}

/** As for a pull request of one commit, and for the merge commit that CI checks out. */
export async function isParentOf(repository: Repository, parent: string, commit: string): Promise<boolean> {
  const parents = await Promise.all([1, 2].map((rank) => findCommit(repository, `${commit}^${rank}`)));
  return parents.includes(parent);
}

export async function resolveCommit(repository: Repository, ref: string): Promise<string> {
  const id = await findCommit(repository, ref);
  if (id !== undefined) return id;
  if (ref === "") throw new GitError("The name of the commit is empty. Is a variable unset?");
  throw new GitError(`There is no commit \`${ref}\` in this repository. ${await adviceOn(repository, ref)}`);
}

async function adviceOn(repository: Repository, ref: string): Promise<string> {
  if (ref.includes("..")) return "Name one commit, not a range.";
  const names = await gitLines(repository, ["for-each-ref", "--format=%(refname:lstrip=2)"]);
  const near = names.includes(`origin/${ref}`) ? `origin/${ref}` : nearName(ref, names);
  const hint = near === undefined ? "" : `Did you mean \`${near}\`? `;
  return `${hint}Run \`${fetchCommand(repository, ref)}\` if it is on the remote, or \`git branch --all\` to see what is here.`;
}

function nearName(ref: string, names: string[]): string | undefined {
  if (names.length === 0) return undefined;
  const name = closest(ref, names);
  return distance(ref, name) <= 2 ? name : undefined;
}

/** A command that works in a single-branch clone too, where a plain `git fetch` brings no other branch. */
function fetchCommand({ shallow }: Repository, ref: string): string {
  const fetch = shallow ? "git fetch --unshallow" : "git fetch";
  if (/^[0-9a-f]{40,}$/.test(ref)) return `${fetch} origin ${ref}`;
  if (/^v?\d+\./.test(ref)) return `${fetch} --tags`;
  if (/^[0-9a-f]{7,}$|HEAD|^-|[^\w./-]/.test(ref)) return fetch;
  const remoteBranch = ref.startsWith("origin/") ? ref.slice("origin/".length) : undefined;
  return `${fetch} origin ${remoteBranch ? `${remoteBranch}:refs/remotes/${ref}` : `${ref}:${ref}`}`;
}

/** The full name of the branch that pull requests go to, as far as a clone can tell without asking its remote. */
export async function defaultBranch(repository: Repository): Promise<string> {
  const [lines, remotes] = await Promise.all([
    gitLines(repository, ["for-each-ref", "--format=%(refname) %(symref)", "refs/heads", "refs/remotes"]),
    gitLines(repository, ["remote"]),
  ]);
  const targets = new Map(lines.map((line) => line.split(" ")).map(([name, target]) => [name, target || name]));
  const candidates = [
    ...["origin", ...remotes].flatMap((remote) =>
      ["HEAD", ...USUAL_DEFAULTS].map((name) => `refs/remotes/${remote}/${name}`),
    ),
    ...USUAL_DEFAULTS.map((name) => `refs/heads/${name}`),
  ];
  // The only branch of a clone may be a pull request's, and comparing that with itself would pass it.
  const only = remotes.length === 0 && targets.size === 1 ? [...targets.values()][0] : undefined;
  const branch = candidates.map((name) => targets.get(name)).find(Boolean) ?? only;
  if (branch !== undefined) return branch;

  const clone = repository.shallow ? "shallow clone" : "repository";
  const fetch = remotes.length > 0 ? `, or fetch it: \`${fetchCommand(repository, "origin/main")}\`` : "";
  throw new GitError(`Cannot find the default branch in this ${clone}. Name it with \`--base BRANCH\`${fetch}.`);
}
