import { createHash, type Hash } from "node:crypto";

/** The id that git gives these bytes. `like` is any id of the repository, and tells SHA-256 from SHA-1. */
export function blobId(bytes: Uint8Array, like = ""): string {
  return blobHash(bytes.length, like).update(bytes).digest("hex");
}

/** The same for bytes that arrive in pieces. */
export function blobHash(size: number, like: string): Hash {
  return createHash(like.length === 64 ? "sha256" : "sha1").update(`blob ${size}\0`);
}
