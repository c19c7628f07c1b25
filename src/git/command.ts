import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { devNull } from "node:os";

/** Something that the user can mend. The message says how. */
export class GitError extends Error {
  override readonly name = "GitError";
}

/** Where and how to run git. */
export interface Git {
  folder: string;
  /** Settings that override every configuration file. */
  settings?: readonly (readonly [key: string, value: string])[];
  /** For a repository other than the one that the command runs in, and that git's variables may name. */
  isOther?: boolean;
}

/** Git sets these for a hook. They would lead to the hook's repository from any folder. */
const LOCATING = /^GIT_((COMMON_)?DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|NAMESPACE|SHALLOW_FILE|GRAFT_FILE)$/;

/** Reading a repository must not start the programs that its configuration names. */
const INERT = [
  ["core.fsmonitor", ""],
  ["core.hooksPath", devNull],
] as const;

export function startGit(
  { folder, settings = [], isOther }: Git,
  args: readonly string[],
): ChildProcessWithoutNullStreams {
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C" };
  for (const name of isOther ? Object.keys(env) : []) if (LOCATING.test(name)) delete env[name];
  // Variables rather than `-c`, which cannot carry a key that has `=` in it.
  let count = Number(env.GIT_CONFIG_COUNT ?? 0);
  for (const [key, value] of [...INERT, ...settings]) {
    env[`GIT_CONFIG_KEY_${count}`] = key;
    env[`GIT_CONFIG_VALUE_${count++}`] = value;
  }
  const child = spawn("git", args, { cwd: folder, env: { ...env, GIT_CONFIG_COUNT: String(count) } });
  // When git stops early, its exit status and message say more than the broken pipe.
  child.stdin.on("error", () => {});
  return child;
}

/** Settles when git has ended, with its exit status and what it wrote to standard error. */
export function endOf(child: ChildProcessWithoutNullStreams): Promise<{ status: number | null; complaint: string }> {
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint = (complaint + text).slice(-2000)));
  return new Promise((resolve, reject) => {
    child.on("close", (status) => resolve({ status, complaint: complaint.trim() }));
    child.on("error", (cause) => {
      reject(new GitError(`Cannot run git (${cause.message}). Install git, and put it on the PATH.`, { cause }));
    });
  });
}

/** The commands for which exit status 1 means "there is none". */
const QUERIES = new Set<string | undefined>(["rev-parse", "merge-base", "config"]);

export async function runGit(git: Git, args: readonly string[], input = ""): Promise<Buffer> {
  const child = startGit(git, args);
  const chunks: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
  child.stdin.end(input);
  const { status, complaint } = await endOf(child);
  if (status === 0) return Buffer.concat(chunks);
  if (status === 1 && QUERIES.has(args[0])) return Buffer.alloc(0);
  throw new GitError(`\`git ${args[0]}\` failed: ${complaint}`);
}

export async function gitLines(git: Git, args: readonly string[], input?: string): Promise<string[]> {
  return (await runGit(git, args, input)).toString().split("\n").filter(Boolean);
}

/** The records of a `-z` listing, one character to a byte, since a path need not be UTF-8. */
export async function gitRecords(git: Git, args: readonly string[], input?: string): Promise<string[]> {
  return (await runGit(git, args, input)).toString("latin1").split("\0").slice(0, -1);
}
