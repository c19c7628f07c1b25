import { z } from "zod";
import { tooLarge, type Content } from "../../analysis/contract/snapshot.js";
import { count, quote } from "../../report/wording.js";
import { get, isTransient } from "../api.js";
import type { Remote } from "../context.js";
import { createBlobCaches } from "./cache.js";
import { LimitError, LIMITS } from "./limits.js";
import type { Commit } from "./listing.js";
import { unpack } from "./tarball.js";

/** A commit's tarball is fetched once this many of its files have been asked for. */
const FEW = 20;

/** Asking for a file or two at a time is following declarations, which soon ends. That gets a longer allowance. */
const TRICKLE = { atOnce: 4, inAll: 100 };

/** Past this many, files are not fetched one by one to stand in for a tarball. */
const MANY = 300;

const MAX_DOWNLOADS = 3;
const AT_ONCE = 8;
const OWN_CACHE_BYTES = 256 * 1024 * 1024;

const blobSchema = z.object({ content: z.string(), encoding: z.literal("base64").optional() });

export type Read = (commit: Commit, paths: readonly string[]) => AsyncIterable<Content>;

/** Reads files for one run: from the cache, else a few one by one, else many from the commit's tarball. */
export function createReader(remote: Remote): Read {
  const cache = remote.blobs ?? createBlobCaches(OWN_CACHE_BYTES)("");
  const spending = new Map<string, { blobs: number; downloads: number }>();

  async function* fromTarball(commit: Commit, pending: Map<string, string>): AsyncGenerator<Content> {
    for (let attempt = 1; ; attempt++) {
      try {
        // Files that nobody asked for are kept too: the engine comes back for them, a few at a time.
        for await (const { path, id, bytes } of unpack(remote, commit)) {
          cache.keepBlob(id, bytes);
          if (pending.delete(path)) yield { path, bytes };
        }
        return;
      } catch (error) {
        remote.engine?.signal?.throwIfAborted();
        if (attempt === 1 && pending.size > FEW && !(error instanceof LimitError) && isTransient(error)) continue;
        if (pending.size > MANY) throw error;
        return;
      }
    }
  }

  async function fetchBlob([path, id]: [string, string]): Promise<Content> {
    const { content } = await get(remote, blobSchema, "/git/blobs/{id}", { id });
    // Copied, because a small Buffer is a slice of Node's pool and would keep all of that in the cache.
    const bytes = new Uint8Array(Buffer.from(content, "base64"));
    cache.keepBlob(id, bytes);
    return { path, bytes };
  }

  return async function* read(commit, paths) {
    const pending = new Map<string, string>();
    for (const path of paths) {
      const [id, size] = [commit.files.get(path), commit.oversize.get(path)];
      if (id === undefined) throw new Error(`Commit ${commit.sha} has no file ${quote(path)}`);
      const bytes = cache.blob(id);
      if (bytes) yield { path, bytes };
      else if (size === undefined) pending.set(path, id);
      else yield { path, refusal: tooLarge(size) };
    }
    if (pending.size === 0) return;

    const spent = spending.get(commit.sha) ?? { blobs: 0, downloads: 0 };
    spending.set(commit.sha, spent);
    const allowance = pending.size <= TRICKLE.atOnce ? TRICKLE.inAll : FEW;
    const worthwhile = spent.downloads === 0 ? spent.blobs + pending.size > allowance : pending.size > MANY;
    if (worthwhile && spent.downloads < MAX_DOWNLOADS) {
      spent.downloads++;
      remote.engine?.onProgress?.("Downloading the sources");
      yield* fromTarball(commit, pending);
    }

    spent.blobs += pending.size;
    const rest = [...pending];
    if (spent.blobs > LIMITS.blobRequests) {
      const limit = count(LIMITS.blobRequests, "file");
      throw new LimitError(
        `More than the limit of ${limit} would have to be fetched one by one, such as ${quote(rest[0]?.[0] ?? "")}. ` +
          "GitHub's archive leaves out files that are marked `export-ignore`.",
      );
    }
    for (let start = 0; start < rest.length; start += AT_ONCE) {
      yield* await Promise.all(rest.slice(start, start + AT_ONCE).map(fetchBlob));
    }
  };
}

/** For the few files that are needed together. A file that is withheld is left out. */
export async function bytesByPath(contents: AsyncIterable<Content>): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for await (const content of contents) if ("bytes" in content) files.set(content.path, content.bytes);
  return files;
}
