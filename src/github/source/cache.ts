import { LRUCache } from "lru-cache";
import type { Options } from "../../analysis/index.js";
import type { Commit } from "./listing.js";
import type { Commits } from "./merge.js";

/** What an entry costs beside its content. */
const OVERHEAD_BYTES = 200;

/** Each search for other words derives something else from a blob, and only the latest are asked for again. */
const MAX_DERIVED = 32;

/** One owner's view of the stores. What they hold is named by a hash of itself, so it never goes stale. */
export interface BlobCache {
  blob(id: string): Uint8Array | undefined;
  keepBlob(id: string, bytes: Uint8Array): void;
  /** Whether an archive was seen to lack or alter this blob, so that downloading another is of no use. */
  isUnarchived(id: string): boolean;
  keepUnarchived(id: string): void;
  commit(sha: string): Commit | undefined;
  keepCommit(commit: Commit): void;
  /** For the engine's digests and parses. */
  derived: NonNullable<Options["cache"]>;
  /** Drops what only this pull request's previous head had. Or every push would add to the stores until they fill. */
  replaceHead(pull: string, commits: Commits): void;
}

/** A head, with the files that neither its fork nor its base has: path to blob id. */
interface Head {
  sha: string;
  own: [string, string][];
}

/** One thing that the engine derived from a blob. Its key starts with the blob's id. */
interface Derived {
  key: string;
  value: object;
  size: number;
}

/**
 * Bounded stores, in which an owner finds only what it put there itself. Listings and what is derived from files take
 * as much again as `blobBytes`, by estimate.
 */
export function createBlobCaches(blobBytes: number): (owner: string) => BlobCache {
  const bounded = (bytes: number): { maxSize: number } => ({ maxSize: Math.max(1, Math.floor(bytes)) });
  const blobs = new LRUCache<string, { bytes?: Uint8Array }>(bounded(blobBytes));
  const listings = new LRUCache<string, { commit?: Commit; head?: Head }>(bounded(blobBytes / 3));
  const derived = new LRUCache<string, Derived[]>(bounded((blobBytes * 2) / 3));

  return (owner) => {
    const own = (name: string): string => `${owner} ${name}`;
    const blobOf = (key: string): string => own(key.split(" ", 1)[0]!);
    return {
      blob: (id) => blobs.get(own(id))?.bytes,
      keepBlob: (id, bytes) => void blobs.set(own(id), { bytes }, { size: bytes.length + OVERHEAD_BYTES }),
      isUnarchived: (id) => blobs.get(own(`unarchived ${id}`)) !== undefined,
      keepUnarchived: (id) => void blobs.set(own(`unarchived ${id}`), {}, { size: OVERHEAD_BYTES }),
      commit: (sha) => listings.get(own(sha))?.commit,
      keepCommit: (commit) => void listings.set(own(commit.sha), { commit }, { size: sizeOf(commit.files) }),
      derived: {
        get: (key) => derived.get(blobOf(key))?.find((it) => it.key === key)?.value,
        set(key, value, size) {
          const others = derived.get(blobOf(key))?.filter((it) => it.key !== key) ?? [];
          const all = others.concat({ key, value, size }).slice(-MAX_DERIVED);
          const total = all.reduce((sum, it) => sum + it.size + OVERHEAD_BYTES, OVERHEAD_BYTES);
          derived.set(blobOf(key), all, { size: Math.ceil(total) });
        },
      },
      replaceHead(pull, { fork, base, head }) {
        const isIn = (commits: Commit[], [path, id]: [string, string]): boolean =>
          commits.some(({ files }) => files.get(path) === id);
        const previous = listings.get(own(pull))?.head;
        if (previous && [fork, base, head].every(({ sha }) => sha !== previous.sha)) {
          listings.delete(own(previous.sha));
          for (const file of previous.own.filter((it) => !isIn([fork, base, head], it))) {
            for (const store of [blobs, derived]) store.delete(own(file[1]));
          }
        }
        const files = [...head.files].filter((file) => !isIn([fork, base], file));
        listings.set(own(pull), { head: { sha: head.sha, own: files } }, { size: sizeOf(files) });
      },
    };
  };
}

function sizeOf(files: Iterable<[string, string]>): number {
  let size = OVERHEAD_BYTES;
  for (const [path] of files) size += path.length + OVERHEAD_BYTES;
  return size;
}

/** For a session that brings none. */
export function createOwnCache(): BlobCache {
  return createBlobCaches(256 * 1024 * 1024)("");
}
