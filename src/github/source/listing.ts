import { z } from "zod";
import { isSource, MAX_FILE_BYTES } from "../../analysis/contract/snapshot.js";
import { count, quote } from "../../report/wording.js";
import { get } from "../api.js";
import type { Remote } from "../context.js";
import { LimitError, LIMITS } from "./limits.js";

const SYMBOLIC_LINK = "120000";

const treeSchema = z.object({
  truncated: z.boolean().default(false),
  tree: z.array(
    z.object({ path: z.string(), mode: z.string(), type: z.string(), sha: z.string(), size: z.number().optional() }),
  ),
});
type Tree = z.infer<typeof treeSchema>;

/** The source files of one commit. */
export interface Commit {
  sha: string;
  /** Path to blob id. */
  files: ReadonlyMap<string, string>;
  /** Path to size, for the files that are too large to read. */
  oversize: ReadonlyMap<string, number>;
}

export async function listCommit(remote: Remote, sha: string): Promise<Commit> {
  const cached = remote.blobs?.commit(sha);
  if (cached) return cached;

  const files = new Map<string, string>();
  const oversize = new Map<string, number>();
  let requests = 0;

  function ask(tree: string, query: { recursive?: "1" }): Promise<Tree> {
    if (++requests > LIMITS.treeRequests) {
      throw new LimitError(`Listing the repository takes more than the limit of ${LIMITS.treeRequests} requests.`);
    }
    return get(remote, treeSchema, "/git/trees/{tree}", { tree, ...query });
  }

  function add(folder: string, { tree }: Tree): void {
    for (const { path, mode, type, sha, size = 0 } of tree) {
      if (type !== "blob" || mode === SYMBOLIC_LINK || !isSource(path)) continue;
      files.set(folder + path, sha);
      if (size > MAX_FILE_BYTES) oversize.set(folder + path, size);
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

  await walk("", sha);
  const commit = { sha, files, oversize };
  remote.blobs?.keepCommit(commit);
  return commit;
}
