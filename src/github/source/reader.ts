import { z } from "zod";
import { isSource, type Content, type Purpose } from "../../analysis/contract/snapshot.js";
import { count, quote } from "../../report/wording.js";
import { BrokenAnswer, get, isTransient } from "../api.js";
import type { Remote } from "../session.js";
import { blobId } from "../../analysis/contract/blob-id.js";
import { createOwnCache } from "./cache.js";
import { LimitError, LIMITS } from "./limits.js";
import type { Commit } from "./listing.js";
import type { Patch } from "./patches.js";
import { unpack } from "./tarball.js";

/** How many files a run fetches one by one before it turns to the archive. Lookups soon end, so they get more. */
const ALLOWANCE: Record<Purpose, number> = { changed: 20, search: 20, lookup: 100 };

/** A download and its redirect. */
const ARCHIVE_REQUESTS = 2;

/** Past this many, sources are not fetched one by one to stand in for an archive. */
const MANY = 300;

/** Of one commit in one run. It takes more than one only when the cache cannot hold the commit, or one was cut. */
const MAX_DOWNLOADS = 3;

const AT_ONCE = 8;
const BLOB_ROUTE = "/git/blobs/{id}";

const blobSchema = z.object({ content: z.string(), encoding: z.literal("base64").optional() });

export type Read = (commit: Commit, paths: readonly string[], purpose: Purpose) => AsyncIterable<Content>;

/** The files that a read has yet to deliver: path to blob id. */
type Pending = Map<string, string>;

/**
 * Reads files for one run: from the cache, else by a patch, else a few one by one or many from the commit's archive.
 * A source that cannot be had is an error. Any other file is only withheld, because lists are a best effort.
 * `onMiss` is told when that is for want of an answer, so that another run may do better.
 */
export function createReader(remote: Remote, patches: ReadonlyMap<string, Patch>, onMiss: () => void): Read {
  const cache = remote.blobs ?? createOwnCache();
  const downloads = new Map<string, number>();
  /** Blob ids that an archive lacked in this run. */
  const unarchived = new Set<string>();
  const fetched = { sources: 0, others: 0 };
  let lastInLine: Promise<void> | undefined;

  function keepIfRight(id: string, bytes: Uint8Array | undefined): Uint8Array | undefined {
    if (!bytes || blobId(bytes, id) !== id) return undefined;
    cache.keepBlob(id, bytes);
    return bytes;
  }

  function patched(id: string): Uint8Array | undefined {
    const patch = patches.get(id);
    const from = patch?.from === undefined ? new Uint8Array() : cache.blob(patch.from);
    return from && keepIfRight(id, patch?.apply(from));
  }

  function* atHand(pending: Pending): Generator<Content> {
    for (const [path, id] of pending) {
      const bytes = cache.blob(id) ?? patched(id);
      if (bytes && pending.delete(path)) yield { path, bytes };
    }
  }

  function isArchiveWorthIt(commit: Commit, pending: Pending, purpose: Purpose): boolean {
    const earlier = downloads.get(commit.sha) ?? 0;
    const isLacking = (path: string, id: string): boolean =>
      unarchived.has(id) || (!isSource(path) && cache.isUnarchived(id));
    const obtainable = [...pending].filter(([path, id]) => !isLacking(path, id)).length;
    if (earlier > 0) return earlier < MAX_DOWNLOADS && obtainable > ALLOWANCE[purpose];
    const left = ALLOWANCE[purpose] - fetched.sources - fetched.others;
    return obtainable > Math.max(left, purpose === "lookup" ? 0 : ARCHIVE_REQUESTS);
  }

  async function* fromArchive(commit: Commit, pending: Pending): AsyncGenerator<Content> {
    downloads.set(commit.sha, (downloads.get(commit.sha) ?? 0) + 1);
    remote.engine?.onProgress?.("Downloading the sources");
    const unseen = new Map(commit.files);
    try {
      // Files that nobody asked for are kept too: the engine comes back for them.
      for await (const { path, id, bytes } of unpack(remote, commit)) {
        cache.keepBlob(id, bytes);
        unseen.delete(path);
        if (pending.delete(path)) yield { path, bytes };
      }
    } catch (error) {
      remote.engine?.signal?.throwIfAborted();
      if ([...pending.keys()].filter(isSource).length > MANY) throw error;
      if (!isTransient(error)) downloads.set(commit.sha, MAX_DOWNLOADS);
      return;
    }
    for (const [path, id] of unseen) {
      unarchived.add(id);
      if (!isSource(path) && !commit.withheld.has(path)) cache.keepUnarchived(id);
    }
  }

  async function fetchBlob(path: string, id: string): Promise<Content> {
    const { content } = await get(remote, blobSchema, BLOB_ROUTE, { id });
    // Copied, because a small Buffer is a slice of Node's pool and would keep all of that in the cache.
    const bytes = keepIfRight(id, new Uint8Array(Buffer.from(content, "base64")));
    if (!bytes) throw new BrokenAnswer(`GET ${BLOB_ROUTE}`);
    return { path, bytes };
  }

  async function fetchOther(path: string, id: string): Promise<Content> {
    if (cache.isUnarchived(id)) return { path, refusal: "GitHub's archive lacks it, or has altered it" };
    const isAllowed = fetched.others < LIMITS.otherBlobRequests;
    if (isAllowed) fetched.others++;
    const content = isAllowed && (await fetchBlob(path, id).catch(() => undefined));
    if (!content) onMiss();
    return content || { path, refusal: "it could not be fetched from GitHub" };
  }

  async function* oneByOne(pending: Pending): AsyncGenerator<Content> {
    const sources = [...pending.keys()].filter(isSource);
    fetched.sources += sources.length;
    if (sources.length > 0 && fetched.sources > LIMITS.blobRequests) throw tooManyBlobs(sources[0]!);
    const files = [...pending];
    for (let start = 0; start < files.length; start += AT_ONCE) {
      const batch = files.slice(start, start + AT_ONCE);
      yield* await Promise.all(batch.map(([path, id]) => (isSource(path) ? fetchBlob : fetchOther)(path, id)));
    }
  }

  async function* fetchAll(commit: Commit, pending: Pending, purpose: Purpose): AsyncGenerator<Content> {
    yield* atHand(pending);
    if (isArchiveWorthIt(commit, pending, purpose)) yield* fromArchive(commit, pending);
    yield* oneByOne(pending);
  }

  /** Brings the head's version of each changed file into the cache, so that its patch gives the older one. */
  async function fetchPatchSources(pending: Pending, purpose: Purpose): Promise<void> {
    const sources = [...pending.values()].flatMap((id) => patches.get(id)?.source ?? []);
    const head = sources[0]?.commit;
    if (!head) return;
    const wanted = new Map(sources.map(({ path }) => [path, head.files.get(path)!]));
    for await (const content of fetchAll(head, wanted, purpose)) void content;
  }

  return async function* read(commit, paths, purpose) {
    const pending: Pending = new Map();
    for (const path of paths) {
      const [id, refusal] = [commit.files.get(path), commit.withheld.get(path)];
      if (id === undefined) throw new Error(`Commit ${commit.sha} has no file ${quote(path)}`);
      if (refusal === undefined) pending.set(path, id);
      else yield { path, refusal };
    }
    yield* atHand(pending);
    if (pending.size === 0) return;

    // Reads of many files take turns, since one often brings what the next wants. A lookup may come from inside one.
    let leave = (): void => {};
    if (purpose !== "lookup") {
      const ahead = lastInLine;
      lastInLine = new Promise((resolve) => (leave = resolve));
      await ahead;
    }
    try {
      await fetchPatchSources(pending, purpose);
      yield* fetchAll(commit, pending, purpose);
    } finally {
      leave();
    }
  };
}

function tooManyBlobs(example: string): LimitError {
  return new LimitError(
    `More than the limit of ${count(LIMITS.blobRequests, "file")} would have to be fetched one by one, ` +
      `such as ${quote(example)}. GitHub's archive leaves out files that are marked \`export-ignore\`.`,
  );
}

/** For the few files that are needed together. A file that is withheld is left out. */
export async function bytesByPath(contents: AsyncIterable<Content>): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for await (const content of contents) if ("bytes" in content) files.set(content.path, content.bytes);
  return files;
}
