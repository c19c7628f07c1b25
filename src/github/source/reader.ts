import { blobId } from "../../analysis/contract/blob-id.js";
import { isSource, type Content, type Purpose } from "../../analysis/contract/snapshot.js";
import { quote } from "../../report/wording.js";
import { isTransient } from "../api.js";
import { hasQuickRetries } from "../retry.js";
import type { Remote } from "../session.js";
import { BATCH_SIZE, fetchBatch, fetchBlob } from "./blobs.js";
import { createOwnCache } from "./cache.js";
import { createDownload, type Download, type WantedBlobs } from "./download.js";
import { LIMITS } from "./limits.js";
import type { Commit } from "./listing.js";
import { tooManyBlobs, type Miss } from "./missed.js";
import type { Patch } from "./patches.js";

/** How many files a run fetches one by one before it turns to the archive. Lookups soon end, so they get more. */
const ALLOWANCE: Record<Purpose, number> = { changed: 20, search: 20, lookup: 100 };

/** A read of more files than this takes the archive whatever its purpose, as for the poms of eighty modules. */
const MAX_IN_ONE_READ = 20;

/** A download and its redirect. */
const ARCHIVE_REQUESTS = 2;

/** Past this many, sources are not fetched one by one to stand in for an archive or a batch. */
const MANY = 300;

/** Of one commit in one run. It takes more than one only when the cache cannot hold the commit, or one was cut. */
const MAX_DOWNLOADS = 3;

const AT_ONCE = 8;

export type Read = (commit: Commit, paths: readonly string[], purpose: Purpose) => AsyncIterable<Content>;

/** What one run has spent on one commit. */
interface Spent {
  downloads: Download[];
  /** Files fetched one by one past the allowance, since the last download. */
  beyondAllowance: number;
}

/**
 * Reads files for one run: from the cache, else by a patch, else a few one by one or many from the commit's archive, and
 * what that lacks in batches. A source that cannot be had is an error. Any other file is only withheld and added to
 * `missed`, because lists are a best effort.
 */
export function createReader(remote: Remote, patches: ReadonlyMap<string, Patch>, missed: Map<string, Miss>): Read {
  const cache = remote.blobs ?? createOwnCache();
  const spent = new Map<string, Spent>();
  /** Blob ids that an archive lacked in this run. */
  const unarchived = new Set<string>();
  const requests = { sources: 0, others: 0 };
  let canBatch = true;
  let lastInLine: Promise<void> | undefined;

  function isUnarchived([path, id]: [string, string]): boolean {
    return unarchived.has(id) || (!isSource(path) && cache.isUnarchived(id));
  }

  function patched(id: string): Uint8Array | undefined {
    const patch = patches.get(id);
    const from = patch?.from === undefined ? new Uint8Array() : cache.blob(patch.from);
    const bytes = from && patch?.apply(from);
    if (!bytes || blobId(bytes, id) !== id) return undefined;
    cache.keepBlob(id, bytes);
    return bytes;
  }

  function* atHand(pending: WantedBlobs): Generator<Content> {
    for (const [path, id] of pending) {
      const bytes = cache.blob(id) ?? patched(id);
      if (bytes && pending.delete(path)) yield { path, bytes };
    }
  }

  /** The download to take these files from, if that is better than to fetch them one by one. */
  function downloadFor(commit: Commit, pending: WantedBlobs, purpose: Purpose): Download | undefined {
    const wanted = [...pending].filter((file) => !isUnarchived(file)).length;
    const left = (remote.singleFetches ?? ALLOWANCE[purpose]) - requests.sources - requests.others;
    if (wanted <= Math.max(0, Math.min(left, MAX_IN_ONE_READ))) return undefined;

    const own = spent.get(commit.sha) ?? { downloads: [], beyondAllowance: 0 };
    spent.set(commit.sha, own);
    const last = own.downloads.at(-1);
    if (last && !last.isOver) return last;
    if (own.downloads.length >= MAX_DOWNLOADS || (last?.failure && !isTransient(last.failure.error))) return undefined;
    if ((own.beyondAllowance += wanted) <= (last ? MAX_IN_ONE_READ : ARCHIVE_REQUESTS)) return undefined;

    remote.engine?.onProgress?.("Downloading the sources");
    own.beyondAllowance = 0;
    own.downloads.push(createDownload(remote, commit, cache));
    return own.downloads.at(-1);
  }

  /** Another way is tried after a failure, unless that would take hundreds of requests. */
  function tolerate(error: unknown, pending: WantedBlobs): void {
    remote.engine?.signal?.throwIfAborted();
    if ([...pending.keys()].filter(isSource).length > MANY) throw error;
  }

  async function* fromArchive(commit: Commit, download: Download, pending: WantedBlobs): AsyncGenerator<Content> {
    yield* download.follow(pending);
    yield* atHand(pending);
    if (download.failure) tolerate(download.failure.error, pending);
    for (const [path, id] of download.lacking) {
      if (commit.withheld.has(path)) continue;
      unarchived.add(id);
      if (!isSource(path)) cache.keepUnarchived(id);
    }
  }

  async function* inBatches(pending: WantedBlobs): AsyncGenerator<Content> {
    const files = [...pending].filter(isUnarchived);
    for (let start = 0; canBatch && files.length > AT_ONCE && start < files.length; start += BATCH_SIZE) {
      const batch = files.slice(start, start + BATCH_SIZE);
      if (batch.some(([path]) => isSource(path))) requests.sources++;
      else if (!spendOnOthers()) continue;
      const blobs = await fetchBatch(remote, [...new Set(batch.map(([, id]) => id))]).catch((error: unknown) => {
        remote.engine?.signal?.throwIfAborted();
        // A query that takes too long gets a 502 each time, so the last attempt does without.
        if (isTransient(error) && hasQuickRetries(remote)) tolerate(error, pending);
        canBatch = false;
      });
      for (const [path, id] of batch) {
        const bytes = blobs?.get(id);
        if (bytes && pending.delete(path)) yield kept(path, id, bytes);
      }
    }
  }

  function spendOnOthers(): boolean {
    if (requests.others >= LIMITS.otherBlobRequests) return false;
    requests.others++;
    return true;
  }

  function kept(path: string, id: string, bytes: Uint8Array): Content {
    cache.keepBlob(id, bytes);
    missed.delete(path);
    return { path, bytes };
  }

  async function fetchOne([path, id]: [string, string]): Promise<Content> {
    if (isSource(path)) return kept(path, id, await fetchBlob(remote, id));
    const bytes = spendOnOthers() && (await fetchBlob(remote, id).catch(() => undefined));
    if (bytes) return kept(path, id, bytes);
    missed.set(path, isUnarchived([path, id]) ? "not-archived" : "not-answered");
    return { path, refusal: "it could not be fetched from GitHub" };
  }

  async function* oneByOne(pending: WantedBlobs): AsyncGenerator<Content> {
    const files = [...pending];
    const sources = files.filter(([path]) => isSource(path));
    requests.sources += sources.length;
    if (sources[0] && requests.sources > LIMITS.blobRequests)
      throw tooManyBlobs(sources[0][0], isUnarchived(sources[0]));
    for (let start = 0; start < files.length; start += AT_ONCE) {
      yield* await Promise.all(files.slice(start, start + AT_ONCE).map(fetchOne));
    }
  }

  async function* fetchAll(commit: Commit, pending: WantedBlobs, purpose: Purpose): AsyncGenerator<Content> {
    yield* atHand(pending);
    const download = downloadFor(commit, pending, purpose);
    if (download) yield* fromArchive(commit, download, pending);
    yield* inBatches(pending);
    yield* oneByOne(pending);
  }

  /** Brings the head's version of each changed file into the cache, so that its patch gives the older one. */
  async function fetchPatchSources(pending: WantedBlobs, purpose: Purpose): Promise<void> {
    const sources = [...pending.values()].flatMap((id) => patches.get(id)?.source ?? []);
    const head = sources[0]?.commit;
    if (!head) return;
    const wanted = new Map(sources.map(({ path }) => [path, head.files.get(path)!]));
    for await (const content of fetchAll(head, wanted, purpose)) void content;
  }

  return async function* read(commit, paths, purpose) {
    const pending: WantedBlobs = new Map();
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

/** For the few files that are needed together. A file that is withheld is left out. */
export async function bytesByPath(contents: AsyncIterable<Content>): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for await (const content of contents) if ("bytes" in content) files.set(content.path, content.bytes);
  return files;
}
