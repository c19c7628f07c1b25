import { createHash } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { digestOf, topLevelOf, type Digest, type TopLevel } from "../../syntax/digest.js";
import { decodeSource } from "../../syntax/encoding.js";
import { marksOf } from "../../syntax/marks.js";
import { parseInProcess, type Focus, type Parsed } from "../../syntax/parse.js";
import { sketchAndDigestOf, type Sketch } from "../../syntax/sketch.js";
import { memoized } from "../../types/memo.js";
import type { Options } from "./options.js";
import type { Content, Purpose, Snapshot } from "../contract/snapshot.js";
import { batchedReader, readAll } from "./reader.js";
import { Pending } from "./settle.js";

export interface Refused {
  refusal: string;
}

/** What one analysis derives from the files of its snapshots, by blob id. The synchronous calls may throw `Pending`. */
export interface Store {
  loadDigests(snapshot: Snapshot, paths: readonly string[], purpose: Purpose): Promise<(Digest | Refused)[]>;
  /** Loads the digests of some changed files, and returns the sketches of those that are `modified`. */
  loadSketches(
    snapshot: Snapshot,
    paths: readonly string[],
    modified: ReadonlySet<string>,
  ): Promise<Map<string, Sketch>>;
  /** Undefined for a file that is withheld. */
  topLevels(snapshot: Snapshot, paths: readonly string[]): (TopLevel | undefined)[];
  parsed(snapshot: Snapshot, path: string, focus: Focus): Parsed;
  texts(snapshot: Snapshot, paths: readonly string[]): string[];
  stub(text: string): Parsed;
}

/** Milliseconds of searching, after which a server gets a turn to answer its webhooks. */
const TIME_SLICE = 20;

export function createStore({ cache, parse = parseInProcess, signal, onProgress }: Options): Store {
  const values = new Map<string, unknown>();
  const loading = new Map<string, Promise<void>>();
  const readers = new Map<Snapshot, (path: string) => Promise<Content>>();

  const cacheKey = (snapshot: Snapshot, path: string, what: string): string =>
    `${snapshot.contentId?.(path) ?? snapshot.files.get(path)} ${what}`;
  const recall = (key: string): unknown => {
    const value = values.get(key) ?? cache?.get(key);
    if (value !== undefined) values.set(key, value);
    return value;
  };
  const read = (snapshot: Snapshot, path: string): Promise<Content> => {
    if (!readers.has(snapshot)) readers.set(snapshot, batchedReader(snapshot));
    return readers.get(snapshot)!(path);
  };

  /** The values under some keys, which `load` is started for if need be. */
  function demand<Value>(keys: string[], load: (index: number) => Promise<Value>): Value[] {
    const waits = keys.flatMap((key, index) => {
      if (recall(key) !== undefined) return [];
      if (!loading.has(key))
        loading.set(
          key,
          load(index).then((value) => void values.set(key, value)),
        );
      return [loading.get(key)!];
    });
    if (waits.length > 0) throw new Pending(Promise.all(waits));
    return keys.map((key) => values.get(key) as Value);
  }

  function digest(key: string, content: Content, known?: Digest): Digest | Refused {
    if ("refusal" in content) return { refusal: content.refusal };
    const value = known ?? digestOf(marksOf(content.bytes));
    cache?.set(key, value, 600 + 40 * (value.labels.length + value.supertypes.length));
    return value;
  }

  async function parseAndKeep(key: string, bytes: Uint8Array, focus: Focus): Promise<Parsed> {
    signal?.throwIfAborted();
    const parsed = await parse({ bytes, focus });
    if ("file" in parsed || !parsed.fault.transient) cache?.set(key, parsed, 4096 + 4 * bytes.length);
    return parsed;
  }

  /** Reads files as a stream, and lets a server answer its webhooks in between. */
  async function readEach(
    snapshot: Snapshot,
    paths: string[],
    purpose: Purpose,
    use: (content: Content) => void,
  ): Promise<void> {
    let [done, sliceEnd] = [0, performance.now() + TIME_SLICE];
    for await (const content of readAll(snapshot, paths, purpose)) {
      use(content);
      done++;
      if (performance.now() < sliceEnd) continue;
      onProgress?.(`Searching file ${done} of ${paths.length}`);
      await nextTurn();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + TIME_SLICE;
    }
  }

  return {
    async loadDigests(snapshot, paths, purpose) {
      const wanted = paths.filter((path) => recall(cacheKey(snapshot, path, "digest")) === undefined);
      await readEach(snapshot, wanted, purpose, (content) => {
        const key = cacheKey(snapshot, content.path, "digest");
        if (!values.has(key)) values.set(key, digest(key, content));
      });
      return paths.map((path) => values.get(cacheKey(snapshot, path, "digest")) as Digest | Refused);
    },

    async loadSketches(snapshot, paths, modified) {
      const lacks = (path: string, what: string): boolean => recall(cacheKey(snapshot, path, what)) === undefined;
      const wanted = paths.filter((path) => lacks(path, "digest") || (modified.has(path) && lacks(path, "sketch")));
      await readEach(snapshot, wanted, "changed", (content) => {
        const [digestKey, key] = ["digest", "sketch"].map((what) => cacheKey(snapshot, content.path, what)) as [
          string,
          string,
        ];
        const both = "bytes" in content && modified.has(content.path) ? sketchAndDigestOf(content.bytes) : undefined;
        values.set(digestKey, digest(digestKey, content, both?.digest));
        if (!both) return;
        const { sketch } = both;
        values.set(key, sketch);
        cache?.set(key, sketch, 300 + 400 * sketch.members.length);
      });
      const sketched = paths.filter((path) => modified.has(path) && !lacks(path, "sketch"));
      return new Map(sketched.map((path) => [path, values.get(cacheKey(snapshot, path, "sketch")) as Sketch]));
    },

    topLevels(snapshot, paths) {
      // A digest holds the names too, and is what a cache keeps.
      const isDigest = (path: string): boolean => !!cache || values.has(cacheKey(snapshot, path, "digest"));
      const keys = paths.map((path) => cacheKey(snapshot, path, isDigest(path) ? "digest" : "top-level"));
      const found = demand<TopLevel | Refused>(keys, async (index) => {
        const content = await read(snapshot, paths[index]!);
        return cache || "refusal" in content ? digest(keys[index]!, content) : topLevelOf(content.bytes);
      });
      return found.map((it) => ("refusal" in it ? undefined : it));
    },

    parsed(snapshot, path, focus) {
      const key = cacheKey(snapshot, path, `model ${typeof focus === "string" ? focus : hashOfWords(focus)}`);
      const load = async (): Promise<Parsed> => {
        const content = await read(snapshot, path);
        if ("refusal" in content) return { fault: { line: 1, reason: content.refusal } };
        onProgress?.(`Parsing ${path}`);
        return parseAndKeep(key, content.bytes, focus);
      };
      return demand([key], load)[0]!;
    },

    texts(snapshot, paths) {
      const keys = paths.map((path) => cacheKey(snapshot, path, "text"));
      return demand(keys, async (index) => {
        const content = await read(snapshot, paths[index]!);
        return "bytes" in content ? decodeSource(content.bytes) : "";
      });
    },

    stub(text) {
      const key = `${hash(text)} stub`;
      return demand([key], () => parseAndKeep(key, new TextEncoder().encode(text), []))[0]!;
    },
  };
}

const hashOfWords = memoized((words: readonly string[]) => hash([...new Set(words)].sort().join()));

function hash(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
