import { z } from "zod";
import { isOtherFile, MAX_OTHER_FILE_BYTES } from "../../analysis/contract/other-files.js";
import { isSource, MAX_FILE_BYTES, tooLarge } from "../../analysis/contract/snapshot.js";
import { count, quote } from "../../report/wording.js";
import { get, httpStatusOf } from "../api.js";
import type { Remote } from "../session.js";
import { LimitError, LIMITS, megabytes } from "./limits.js";

const SYMBOLIC_LINK = "120000";

/** By SHA-1 and by SHA-256. */
const EMPTY_TREES = [
  "4b825dc642cb6eb9a060e54bf8d69288fbee4904",
  "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
];

const TOO_LARGE = `it is larger than ${megabytes(MAX_OTHER_FILE_BYTES)}`;
const TOO_MANY = `smaller files use up the ${megabytes(LIMITS.otherBytes)} that are searched for lists`;

const treeSchema = z.object({
  truncated: z.boolean().default(false),
  tree: z.array(
    z.object({ path: z.string(), mode: z.string(), type: z.string(), sha: z.string(), size: z.number().optional() }),
  ),
});
type Tree = z.infer<typeof treeSchema>;

/** The sources of one commit, and the other files that could hold a list. */
export interface Commit {
  sha: string;
  /** Path to blob id. */
  files: ReadonlyMap<string, string>;
  /** Path to refusal, for the files that are too large to read. */
  withheld: ReadonlyMap<string, string>;
}

interface OtherFile {
  path: string;
  id: string;
  size: number;
}

export async function listCommit(remote: Remote, sha: string): Promise<Commit> {
  const cached = remote.blobs?.commit(sha);
  if (cached) return cached;

  const files = new Map<string, string>();
  const withheld = new Map<string, string>();
  const others: OtherFile[] = [];
  let requests = 0;

  function ask(tree: string, query: { recursive?: "1" }): Promise<Tree> {
    if (++requests > LIMITS.treeRequests) {
      throw new LimitError(`Listing the repository takes more than the limit of ${LIMITS.treeRequests} requests.`);
    }
    return get(remote, treeSchema, "/git/trees/{tree}", { tree, ...query });
  }

  function add(folder: string, { tree }: Tree): void {
    for (const { path: name, mode, type, sha: id, size = 0 } of tree) {
      const path = folder + name;
      if (type !== "blob" || mode === SYMBOLIC_LINK) continue;
      if (isSource(path)) {
        files.set(path, id);
        if (size > MAX_FILE_BYTES) withheld.set(path, tooLarge(size));
      } else if (isOtherFile(path) && others.length < LIMITS.otherFiles) others.push({ path, id, size });
    }
    if (files.size > LIMITS.sourceFiles) {
      throw new LimitError(`The repository has more than the limit of ${count(LIMITS.sourceFiles, "source file")}.`);
    }
  }

  async function walk(folder: string, tree: string): Promise<void> {
    const whole = await ask(tree, { recursive: "1" });
    if (!whole.truncated) return add(folder, whole);
    const level = await ask(tree, {});
    if (level.truncated) throw new LimitError(`The folder ${quote(folder || "/")} has more entries than GitHub lists.`);
    add(folder, level);
    for (const entry of level.tree) if (entry.type === "tree") await walk(`${folder}${entry.path}/`, entry.sha);
  }

  try {
    await walk("", sha);
  } catch (error) {
    if (httpStatusOf(error) !== 404 || !(await isEmpty(remote, sha))) throw error;
  }
  for (const { path, id } of others) files.set(path, id);
  for (const { path, size } of tooMuch(others)) withheld.set(path, size > MAX_OTHER_FILE_BYTES ? TOO_LARGE : TOO_MANY);
  const commit = { sha, files, withheld };
  remote.blobs?.keepCommit(commit);
  return commit;
}

/** GitHub answers 404 for the tree of a commit with no files, as it does for a commit that it has yet to hear of. */
async function isEmpty(remote: Remote, sha: string): Promise<boolean> {
  const { tree } = await get(remote, z.object({ tree: z.object({ sha: z.string() }) }), "/git/commits/{sha}", { sha });
  return EMPTY_TREES.includes(tree.sha);
}

/** The largest files are the ones to go without, since they are mostly data. */
function tooMuch(others: readonly OtherFile[]): OtherFile[] {
  let total = 0;
  return others
    .toSorted((a, b) => a.size - b.size)
    .filter(({ size }) => (total += size) > LIMITS.otherBytes || size > MAX_OTHER_FILE_BYTES);
}
