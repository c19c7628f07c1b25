import { pipeline, Transform } from "node:stream";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { MAX_FILE_BYTES } from "../../analysis/contract/snapshot.js";
import { quote } from "../../report/wording.js";
import { BrokenAnswer, download } from "../api.js";
import type { Remote } from "../session.js";
import { blobBehind } from "./conversions.js";
import { LimitError, LIMITS, megabytes } from "./limits.js";
import type { Commit } from "./listing.js";

const ROUTE = "/tarball/{ref}";

/** Far fewer trips to zlib's thread than the default of 16 KB. */
const CHUNK_BYTES = 256 * 1024;

export interface ArchivedFile {
  path: string;
  id: string;
  bytes: Uint8Array;
}

/**
 * Streams the listed files of a commit. An archive drops files marked `export-ignore` and rewrites those marked
 * `export-subst`, so only bytes that hash to the listed id come out.
 */
export async function* unpack(remote: Remote, commit: Commit): AsyncGenerator<ArchivedFile> {
  const body = await download(remote, ROUTE, { ref: commit.sha });
  const entries = extract();
  const unpacked = pipeline(body, createGunzip({ chunkSize: CHUNK_BYTES }), meter(), (error) => {
    if (error) entries.destroy(error);
  });
  unpacked.pipe(entries as unknown as NodeJS.WritableStream);

  try {
    for await (const entry of entries) {
      const { name, size, type } = entry.header;
      const path = name.slice(name.indexOf("/") + 1);
      if (entry.offset + size > LIMITS.unpackedBytes) throw tooLarge(` at ${quote(path)}`);
      const id = commit.files.get(path);
      if (id === undefined || type !== "file" || size > MAX_FILE_BYTES || commit.withheld.has(path)) {
        entry.resume();
        continue;
      }
      const bytes = blobBehind(await bytesOf(entry as AsyncIterable<Uint8Array>, size), id);
      if (bytes) yield { path, id, bytes };
    }
  } catch (error) {
    throw error instanceof LimitError ? error : new BrokenAnswer(`GET ${ROUTE}`);
  } finally {
    unpacked.destroy();
  }
}

/** Headers can lie, and padding has none, so the bytes themselves are counted too. */
function meter(): Transform {
  let total = 0;
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      total += chunk.length;
      done(total > LIMITS.unpackedBytes ? tooLarge("") : null, chunk);
    },
  });
}

function tooLarge(where: string): LimitError {
  return new LimitError(`The repository's archive passes the limit of ${megabytes(LIMITS.unpackedBytes)}${where}.`);
}

/** Copies, because a slice in the cache would keep its whole chunk alive. */
async function bytesOf(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(size);
  let filled = 0;
  for await (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes.subarray(0, filled);
}
