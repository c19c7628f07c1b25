import { closeSync, constants, createReadStream, fstatSync, lstatSync, openSync, readSync } from "node:fs";
import { blobHash, blobId } from "../analysis/contract/blob-id.js";
import type { Content } from "../analysis/contract/snapshot.js";
import { isRequired, sizeRefusal } from "./files.js";

/** A file in the work tree. `location` is bytes where the path is not ASCII. */
export interface DiskFile {
  path: string;
  location: string | Buffer;
  /** Why it is not to be read at all. */
  refusal?: string;
}

/** Synchronous, because for thousands of small files that is several times as fast as the thread pool. */
export function readFromDisk({ path, location, refusal }: DiskFile): Content {
  if (refusal !== undefined) return { path, refusal };
  let descriptor: number | undefined;
  try {
    descriptor = openSync(location, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const { size } = fstatSync(descriptor);
    const refusal = sizeRefusal(path, size);
    return refusal === undefined ? { path, bytes: readWhole(descriptor, size) } : { path, refusal };
  } catch (error) {
    return { path, refusal: `opening it failed with ${(error as NodeJS.ErrnoException).code}` };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** `readFileSync` would ask for the size again. */
function readWhole(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  let filled = 0;
  for (let count = 1; count > 0 && filled < size; filled += count)
    count = readSync(descriptor, bytes, filled, size - filled, null);
  return bytes.subarray(0, filled);
}

/** The blob id of the bytes. A file that is withheld gets an id of its own, and so counts as changed. */
export function idOfContent(content: Content, like: string): string {
  return blobId("bytes" in content ? content.bytes : Buffer.from(`\0${content.path}\0${content.refusal}`), like);
}

/**
 * The id to list the file under, or undefined when no regular file is there. A file that differs from the blob `staged`
 * only by the CRLF that git writes on checkout has that id.
 */
export async function listedId(file: DiskFile, like: string, staged?: string): Promise<string | undefined> {
  try {
    const stats = lstatSync(file.location, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    // A huge source that was merely touched must not count as changed, as that would leave the result incomplete.
    if (isRequired(file.path) && sizeRefusal(file.path, stats.size) !== undefined) {
      const hash = blobHash(stats.size, like);
      for await (const chunk of createReadStream(file.location)) hash.update(chunk as Buffer);
      return hash.digest("hex");
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
  }
  const content = readFromDisk(file);
  const id = idOfContent(content, like);
  if (staged === undefined || id === staged || "refusal" in content) return id;
  const withLf = Buffer.from(content.bytes).toString("latin1").replaceAll("\r\n", "\n");
  return blobId(Buffer.from(withLf, "latin1"), like) === staged ? staged : id;
}
