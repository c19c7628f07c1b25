import { tooLarge, type Content, type Snapshot } from "../analysis/contract/snapshot.js";
import type { Blob } from "./blobs.js";
import { gitLines, gitRecords, runGit } from "./command.js";
import { decodePath, isListed, isRegular, splitRecord } from "./files.js";
import { resolveCommit } from "./refs.js";
import type { Repository } from "./repository.js";

/** How many blobs git may be ahead of the reader: enough to keep both busy, and the bound on what is held. */
const READ_AHEAD = 16;

/** The tree of a commit, named by anything that `git rev-parse` takes. */
export async function commitSnapshot(repository: Repository, ref: string): Promise<Snapshot> {
  return treeSnapshot(repository, await resolveCommit(repository, ref));
}

export async function treeSnapshot(repository: Repository, id: string): Promise<Snapshot> {
  const files = new Map<string, string>();
  for (const record of await gitRecords(repository, ["ls-tree", "-r", "-z", "--full-tree", id])) {
    if (!isListed(record.slice(record.indexOf("\t") + 1))) continue;
    const { fields, raw } = splitRecord(record);
    const [mode = "", , blob = ""] = fields;
    if (isRegular(mode)) files.set(decodePath(raw), blob);
  }
  return { id, files, read: objectReader(repository, id, files) };
}

/** Reads files from the object store. `tree` is where a partial clone looks for the blobs that it lacks. */
export function objectReader(repository: Repository, tree: string, files: Snapshot["files"]): Snapshot["read"] {
  const fetchMissing = missingBlobFetcher(repository, tree);

  return async function* (paths) {
    const wanted = paths.map((path) => {
      const id = files.get(path);
      if (id === undefined) throw new Error(`${path} is not a file of ${tree}.`);
      return { path, id };
    });
    await fetchMissing(wanted.map(({ id }) => id));

    const ahead: Promise<Content>[] = [];
    for (const { path, id } of wanted) {
      const content = repository.readBlob(id).then((blob) => contentOf(path, blob));
      // A failure surfaces when its turn comes, or not at all if the reader has left by then.
      content.catch(() => {});
      ahead.push(content);
      if (ahead.length === READ_AHEAD) yield await ahead.shift()!;
    }
    for (const content of ahead) yield await content;
  };
}

function contentOf(path: string, { size, bytes }: Blob): Content {
  return bytes ? { path, bytes } : { path, refusal: tooLarge(size) };
}

/** Left alone, git would go to a partial clone's remote once for each blob. This makes its request for all at once. */
function missingBlobFetcher(repository: Repository, tree: string): (ids: string[]) => Promise<void> {
  const { promisor, settings = [] } = repository;
  let missing: Promise<Set<string>> | undefined;

  return async (ids) => {
    if (promisor === undefined || ids.length < 2) return;
    missing ??= gitLines(repository, ["rev-list", "--objects", "--no-walk", "--missing=print", tree, "--"]).then(
      (lines) => new Set(lines.filter((line) => line.startsWith("?")).map((line) => line.slice(1))),
    );
    const absent = await missing;
    const wanted = ids.filter((id) => absent.delete(id));
    if (wanted.length === 0) return;
    const git = { ...repository, settings: [...settings, ["fetch.negotiationAlgorithm", "noop"] as const] };
    const quietly = ["--quiet", "--no-tags", "--no-write-fetch-head", "--no-auto-gc", "--recurse-submodules=no"];
    await runGit(git, ["fetch", ...quietly, "--filter=blob:none", "--stdin", "--", promisor], wanted.join("\n") + "\n");
  };
}
