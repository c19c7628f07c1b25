import { isSource, type Content, type Purpose, type Snapshot } from "../../analysis/contract/snapshot.js";
import type { Remote } from "../session.js";
import { listCommit, type Commit } from "../source/listing.js";
import { createReader } from "../source/reader.js";

/**
 * The archives of twenty consumers push one another out of the cache for files. The few files that every push reads
 * again, those that are looked up and those with a finding, are therefore kept with what is derived.
 */
export interface ConsumerSnapshot extends Snapshot {
  keep(paths: readonly string[]): void;
}

export async function consumerSnapshot(remote: Remote, sha: string): Promise<ConsumerSnapshot> {
  const { blobs } = remote;
  const commit = await listSources(remote, sha);
  const fetch = createReader(remote, new Map(), new Map());
  const keyOf = (path: string): string => `${commit.files.get(path)} bytes`;

  function keep(path: string, bytes = blobs?.blob(commit.files.get(path)!)): void {
    if (bytes) blobs?.derived.set(keyOf(path), bytes, bytes.length);
  }

  async function* read(paths: readonly string[], purpose: Purpose = "changed"): AsyncGenerator<Content> {
    const isLookup = purpose === "lookup";
    const unread: string[] = [];
    for (const path of paths) {
      const bytes = isLookup && (blobs?.derived.get(keyOf(path)) as Uint8Array | undefined);
      if (bytes) yield { path, bytes };
      else unread.push(path);
    }
    for await (const content of fetch(commit, unread, purpose)) {
      if (isLookup && "bytes" in content) keep(content.path, content.bytes);
      yield content;
    }
  }
  return { id: sha, files: commit.files, read, keep: (paths) => paths.forEach((path) => keep(path)) };
}

/** Other files do not count in a consumer. The key is not the commit's, since its own pull requests need them. */
async function listSources(remote: Remote, sha: string): Promise<Commit> {
  const key = `${sha} sources`;
  let sources = remote.blobs?.commit(key);
  if (!sources) {
    const { files, withheld } = remote.blobs?.commit(sha) ?? (await listCommit({ ...remote, blobs: undefined }, sha));
    const only = (all: Commit["files"]): Commit["files"] => new Map([...all].filter(([path]) => isSource(path)));
    sources = { sha: key, files: only(files), withheld: only(withheld) };
    remote.blobs?.keepCommit(sources);
  }
  return { ...sources, sha };
}
