import { createHash, type Hash } from "node:crypto";
import { closeSync, constants, createReadStream, fstatSync, lstatSync, openSync, readFileSync } from "node:fs";
import { MAX_FILE_BYTES, tooLarge, type Content } from "../analysis/contract/snapshot.js";

/** A file in the work tree. `location` is bytes because a path need not be UTF-8. */
export interface DiskFile {
  path: string;
  location: Buffer;
}

/** Synchronous, because for thousands of small files that is several times as fast as the thread pool. */
export function readFromDisk({ path, location }: DiskFile): Content {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(location, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const { size } = fstatSync(descriptor);
    return size > MAX_FILE_BYTES ? { path, refusal: tooLarge(size) } : { path, bytes: readFileSync(descriptor) };
  } catch (error) {
    return { path, refusal: `opening it failed with ${(error as NodeJS.ErrnoException).code}` };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * The file's blob id, or undefined when no regular file is there. A file that differs from the blob `staged` only by
 * the CRLF that git writes on checkout has that id.
 */
export async function blobIdOnDisk(file: DiskFile, algorithm: string, staged?: string): Promise<string | undefined> {
  const start = (size: number): Hash => createHash(algorithm).update(`blob ${size}\0`);
  const idOf = (bytes: Uint8Array): string => start(bytes.length).update(bytes).digest("hex");
  try {
    const stats = lstatSync(file.location, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size > MAX_FILE_BYTES) {
      const hash = start(stats.size);
      for await (const chunk of createReadStream(file.location)) hash.update(chunk as Buffer);
      return hash.digest("hex");
    }
    const bytes = readFileSync(file.location);
    const id = idOf(bytes);
    if (staged === undefined || id === staged || !bytes.includes("\r\n")) return id;
    return idOf(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")) === staged ? staged : id;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    // An id of its own makes an unreadable file count as changed, so that it is asked for, and refused.
    return idOf(file.location);
  }
}
