import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Snapshot } from "../contract/snapshot.js";

/** Holds what was derived from a file, under a key that starts with its blob id. The values are opaque. */
export interface SourceCache {
  get(key: string): object | undefined;
  set(key: string, value: object, bytes: number): void;
}

/** One bounded store, of which each owner sees only what it put there. Sizes are estimates. */
export function createSourceCaches(maxBytes: number): (owner: string) => SourceCache {
  const store = new LRUCache<string, object>({ maxSize: Math.floor(maxBytes) });
  return (owner) => ({
    get: (key) => store.get(`${owner}\0${key}`),
    set: (key, value, bytes) => void store.set(`${owner}\0${key}`, value, { size: Math.ceil(bytes) }),
  });
}

export function cacheKeyOf(snapshot: Snapshot, path: string, what: string): string {
  return `${snapshot.contentId?.(path) ?? snapshot.files.get(path)} ${what}`;
}

/** Stands for some JSON data in a key. */
export function hashOf(data: unknown): string {
  return createHash("sha256").update(JSON.stringify(data)).digest("base64").slice(0, 22);
}
