import { setImmediate as nextTurn } from "node:timers/promises";
import { detached } from "../../syntax/detached.js";
import { MAX_OTHER_FILE_BYTES } from "../contract/other-files.js";
import { isJava, type Content, type Purpose, type Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { readAll } from "../sources/reader.js";

/** The search for lists in one analysis. */
export interface Search {
  analysis: Analysis;
  /** Set when a snapshot failed to deliver. That makes no result incomplete, but the reader should know. */
  isCutShort?: boolean;
}

/** Something to work out from each of many files. */
export interface Derivation<Item> {
  /** With the blob id, this is the key in the cache. So it tells apart all that `derive` may tell apart. */
  cacheKey(path: string): string;
  derive(path: string, bytes: Uint8Array): Item[];
}

/** Milliseconds of searching, after which other work gets a turn. It takes several turns to hand the parser a file. */
const TIME_SLICE = 2;
const NOTHING: never[] = [];

/**
 * Streams the files that are not cached, and returns what each gave, in the order of the paths. Lists are a best effort,
 * so a file that cannot be read gives nothing.
 */
export async function sweep<Item>(
  search: Search,
  snapshot: Snapshot,
  paths: readonly string[],
  purpose: Purpose,
  derivation: Derivation<Item>,
): Promise<Map<string, Item[]>> {
  const { cache, signal, onProgress } = search.analysis.options;
  const cacheKey = (path: string): string =>
    `${snapshot.contentId?.(path) ?? snapshot.files.get(path)} ${derivation.cacheKey(path)}`;
  const found = new Map(paths.map((path) => [path, cache?.get(cacheKey(path)) as Item[] | undefined]));
  const wanted = paths.filter((path) => !found.get(path));
  async function* contents(): AsyncIterable<Content> {
    try {
      yield* readAll(snapshot, wanted, purpose);
    } catch {
      search.isCutShort = true;
    }
  }

  // A snapshot may deliver the copies of a file in a row, with the same bytes.
  let last: { path: string; bytes: Uint8Array; items: Item[] } | undefined;
  function itemsOf(path: string, bytes: Uint8Array): Item[] {
    if (last?.bytes === bytes && derivation.cacheKey(last.path) === derivation.cacheKey(path)) return last.items;
    const derived = derivation.derive(path, bytes);
    return (last = { path, bytes, items: derived.length > 0 ? detached(derived) : NOTHING }).items;
  }

  let [done, sliceEnd] = [0, performance.now() + TIME_SLICE];
  for await (const content of contents()) {
    const { path } = content;
    const isRead = "bytes" in content && (isJava(path) || content.bytes.length <= MAX_OTHER_FILE_BYTES);
    const items = isRead ? itemsOf(path, content.bytes) : NOTHING;
    found.set(path, items);
    if ("bytes" in content) cache?.set(cacheKey(path), items, 250 + 3 * JSON.stringify(items).length);
    done++;
    if (performance.now() < sliceEnd) continue;
    onProgress?.(`Searching file ${done} of ${wanted.length} for lists`);
    await nextTurn();
    signal?.throwIfAborted();
    sliceEnd = performance.now() + TIME_SLICE;
  }
  signal?.throwIfAborted();
  return new Map([...found].flatMap(([path, items]) => (items?.length ? [[path, items] as const] : [])));
}

const CUT_SHORT = "Some files could not be read, so a list that lacks a variant may have been missed.";

/** What a result says of the analysis itself, and of this search. */
export function conclude({ analysis, isCutShort }: Search, head: Snapshot): ReturnType<Analysis["conclude"]> {
  const conclusion = analysis.conclude(head);
  return isCutShort ? { ...conclusion, notes: [...(conclusion.notes ?? []), CUT_SHORT] } : conclusion;
}
