import { LRUCache } from "lru-cache";
import type { Commit } from "./listing.js";

/** What an entry costs beside its content. */
const OVERHEAD_BYTES = 200;

/** One owner's view of the store. What it holds is named by a hash of itself, so it never goes stale. */
export interface BlobCache {
  blob(id: string): Uint8Array | undefined;
  keepBlob(id: string, bytes: Uint8Array): void;
  /** Whether an archive was seen to lack or alter this blob, so that downloading another is of no use. */
  isUnarchived(id: string): boolean;
  keepUnarchived(id: string): void;
  commit(sha: string): Commit | undefined;
  keepCommit(commit: Commit): void;
}

/** One bounded store of file contents and tree listings. An owner finds only what it put there itself. */
export function createBlobCaches(maxBytes: number): (owner: string) => BlobCache {
  const store = new LRUCache<string, { bytes?: Uint8Array; commit?: Commit }>({
    maxSize: Math.max(1, Math.floor(maxBytes)),
  });
  return (owner) => ({
    blob: (id) => store.get(`${owner} blob ${id}`)?.bytes,
    keepBlob(id, bytes) {
      store.set(`${owner} blob ${id}`, { bytes }, { size: bytes.length + OVERHEAD_BYTES });
    },
    isUnarchived: (id) => store.get(`${owner} unarchived ${id}`) !== undefined,
    keepUnarchived(id) {
      store.set(`${owner} unarchived ${id}`, {}, { size: OVERHEAD_BYTES });
    },
    commit: (sha) => store.get(`${owner} commit ${sha}`)?.commit,
    keepCommit(commit) {
      let size = OVERHEAD_BYTES;
      for (const path of commit.files.keys()) size += path.length + OVERHEAD_BYTES;
      store.set(`${owner} commit ${commit.sha}`, { commit }, { size });
    },
  });
}

/** For a session that brings none. */
export function createOwnCache(): BlobCache {
  return createBlobCaches(256 * 1024 * 1024)("");
}
