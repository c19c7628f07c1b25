/** The one loop over files. All that an analysis reads of a snapshot comes through here. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { cueOf, testOf, type Prefilter } from "../../syntax/prefilter.js";
import { append } from "../../types/layout.js";
import { isJava, isSource, type Content, type Purpose, type Snapshot } from "../contract/snapshot.js";
import { keptFiles } from "./kept.js";
import type { Options } from "./options.js";

/** Some files to go through. */
export interface Request {
  paths: readonly string[];
  purpose: Purpose;
  /** A snapshot that can search may leave out the files that would not pass it. */
  prefilter?: Prefilter;
  use(content: Content, hasPassed: boolean): void;
  /** Ends the reading early. */
  isOver?(): boolean;
}

export interface Reader {
  /** The requests that are made in one turn of the event loop share one reading. */
  read(request: Request): Promise<void>;
  /** Reads the Java files for a search that may follow, for as long as some other work takes. */
  readAhead(during: Promise<unknown>): Promise<void>;
  /** A file that was read before, if it is still at hand. */
  kept: (path: string) => Content | undefined;
  /** Whether an error is the snapshot's. Any other is a bug of ours. */
  hasThrown(error: unknown): boolean;
}

/** Milliseconds of work, after which other work gets a turn. It takes several turns to hand the parser a file. */
const TIME_SLICE = 2;

export function readerOf(snapshot: Snapshot, { shortcuts, signal, onProgress }: Options): Reader {
  const batches = new Map<string, { requests: Request[]; done: Promise<void> }>();
  const kept = keptFiles();
  const failures = new Set<unknown>();

  function read(request: Request): Promise<void> {
    if (request.paths.length === 0) return Promise.resolve();
    // Sources are read apart from other files, so that a failure to deliver those costs none of them.
    const kind = `${request.purpose} ${request.paths.every(isSource)}`;
    if (!batches.has(kind)) {
      const requests: Request[] = [];
      const done = nextTurn().then(() => (batches.delete(kind), serve(requests, request.purpose)));
      batches.set(kind, { requests, done });
    }
    batches.get(kind)!.requests.push(request);
    return batches.get(kind)!.done;
  }

  async function serve(requests: Request[], purpose: Purpose): Promise<void> {
    const wanted = await requestsByPath(snapshot, requests);
    let [done, sliceEnd] = [0, performance.now() + TIME_SLICE];
    for await (const content of contentsOf([...wanted.keys()], purpose)) {
      const passes = "bytes" in content ? testOf(content.path, content.bytes) : () => false;
      for (const request of wanted.get(content.path)!) {
        const hasPassed = !request.prefilter || passes(request.prefilter);
        request.use(content, hasPassed);
        if (hasPassed && shortcuts !== false && purpose !== "changed") kept.add(content);
      }
      if (requests.every((request) => request.isOver?.())) return;
      done++;
      if (performance.now() < sliceEnd) continue;
      if (purpose !== "lookup") onProgress?.(`Searching file ${done} of ${wanted.size}`);
      await nextTurn();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + TIME_SLICE;
    }
  }

  async function* contentsOf(paths: string[], purpose: Purpose): AsyncIterable<Content> {
    const awaited = new Set(paths.filter((path) => !kept.get(path)));
    yield* paths.flatMap((path) => kept.get(path) ?? []);
    if (awaited.size === 0) return;
    try {
      for await (const content of snapshot.read([...awaited], purpose)) if (awaited.delete(content.path)) yield content;
      // A file that a snapshot silently left out would turn into a false pass.
      const [missing] = awaited;
      if (missing !== undefined)
        throw new Error(`The snapshot of ${snapshot.id} lists ${missing}, but did not deliver it.`);
    } catch (error) {
      failures.add(error);
      throw error;
    }
  }

  async function readAhead(during: Promise<unknown>): Promise<void> {
    let isSettled = false;
    void Promise.allSettled([during]).then(() => (isSettled = true));
    // A snapshot that can search has most files never read at all.
    const paths = snapshot.lacking ? [] : [...snapshot.files.keys()].filter(isJava);
    await read({ paths, purpose: "search", use() {}, isOver: () => isSettled || kept.isFull() }).catch(
      (error: unknown) => {
        // The search meets the failure again, if there is one.
        if (!failures.has(error)) throw error;
      },
    );
  }

  return { read, readAhead, kept: (path) => kept.get(path), hasThrown: (error) => failures.has(error) };
}

async function requestsByPath(snapshot: Snapshot, requests: Request[]): Promise<Map<string, Request[]>> {
  const prefilters = requests.flatMap(({ prefilter, paths }) => (prefilter && paths.some(isJava) ? prefilter : []));
  const lacking = prefilters.length > 0 ? await snapshot.lacking?.(cueOf(prefilters)) : undefined;
  const byPath = new Map<string, Request[]>();
  for (const request of requests) {
    for (const path of new Set(request.paths)) {
      if (!request.prefilter || !lacking?.has(path)) append(byPath, path, request);
    }
  }
  return byPath;
}
