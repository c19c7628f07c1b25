import { gitLines, runGit } from "./command.js";
import type { Repository } from "./repository.js";

/** The blobs of a tree that a partial clone left on its remote. */
export interface MissingBlobs {
  /** Left alone, git would go to the remote once for each blob. This makes its request for all at once. */
  fetch(ids: string[]): Promise<void>;
  /** Those that git can read without going to the remote. */
  without(ids: string[]): Promise<string[]>;
}

export function missingBlobs(repository: Repository, tree: string): MissingBlobs {
  const { promisor, settings = [] } = repository;
  if (promisor === undefined) return { fetch: () => Promise.resolve(), without: (ids) => Promise.resolve(ids) };

  let listing: Promise<Set<string>> | undefined;
  const list = (): Promise<Set<string>> =>
    (listing ??= gitLines(repository, ["rev-list", "--objects", "--no-walk", "--missing=print", tree, "--"]).then(
      (lines) => new Set(lines.filter((line) => line.startsWith("?")).map((line) => line.slice(1))),
    ));

  return {
    async fetch(ids) {
      const absent = await list();
      const wanted = ids.filter((id) => absent.has(id));
      if (wanted.length === 0) return;
      const git = { ...repository, settings: [...settings, ["fetch.negotiationAlgorithm", "noop"] as const] };
      const quietly = ["--quiet", "--no-tags", "--no-write-fetch-head", "--no-auto-gc", "--recurse-submodules=no"];
      await runGit(
        git,
        ["fetch", ...quietly, "--filter=blob:none", "--stdin", "--", promisor],
        wanted.join("\n") + "\n",
      );
      for (const id of wanted) absent.delete(id);
    },
    async without(ids) {
      const absent = await list();
      return ids.filter((id) => !absent.has(id));
    },
  };
}
