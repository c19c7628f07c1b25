import { topLevelOf, type TopLevel } from "../../syntax/digest.js";
import { decodeSource } from "../../syntax/encoding.js";
import { typesOnly } from "../../syntax/outline/types-only.js";
import { parseInProcess, type Focus, type Parsed } from "../../syntax/parse.js";
import { memoized } from "../../types/memo.js";
import type { Content, Snapshot } from "../contract/snapshot.js";
import { cacheKeyOf, hashOf } from "./cache.js";
import type { Options } from "./options.js";
import { readerOf, type Reader } from "./reader.js";
import { Pending } from "./settle.js";

/** The files that one analysis looks up one by one, by blob id. The calls that give their contents may throw `Pending`. */
export interface Store {
  reader(snapshot: Snapshot): Reader;
  /** Whether an error is a snapshot's failure to deliver. */
  isFailureToRead(error: unknown): boolean;
  /** Undefined for a file that is withheld. */
  topLevels(snapshot: Snapshot, paths: readonly string[]): (TopLevel | undefined)[];
  parsed(snapshot: Snapshot, path: string, focus: Focus): Parsed;
  /** Its imports and the headers of its types, read without the parser. */
  types(snapshot: Snapshot, path: string): Parsed;
  texts(snapshot: Snapshot, paths: readonly string[]): string[];
  stub(text: string): Parsed;
}

export function createStore(options: Options): Store {
  const { cache, parse = parseInProcess, signal, onProgress } = options;
  const values = new Map<string, unknown>();
  const loading = new Map<string, Promise<void>>();
  const readers = new Map<Snapshot, Reader>();

  function reader(snapshot: Snapshot): Reader {
    if (!readers.has(snapshot)) readers.set(snapshot, readerOf(snapshot, options));
    return readers.get(snapshot)!;
  }

  async function lookUp(snapshot: Snapshot, path: string): Promise<Content> {
    const contents: Content[] = [];
    await reader(snapshot).read({ paths: [path], purpose: "lookup", use: (content) => contents.push(content) > 0 });
    return contents[0]!;
  }

  const recall = (key: string): unknown => {
    const value = values.get(key) ?? cache?.get(key);
    if (value !== undefined) values.set(key, value);
    return value;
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

  async function parseAndKeep(key: string, bytes: Uint8Array, focus: Focus): Promise<Parsed> {
    signal?.throwIfAborted();
    const parsed = await parse({ bytes, focus });
    if ("file" in parsed || !parsed.fault.transient) cache?.set(key, parsed, 4096 + 4 * bytes.length);
    return parsed;
  }

  return {
    reader,
    isFailureToRead: (error) => [...readers.values()].some((it) => it.hasThrown(error)),

    topLevels(snapshot, paths) {
      const keys = paths.map((path) => cacheKeyOf(snapshot, path, "top-level"));
      const found = demand(keys, async (index) => {
        const content = await lookUp(snapshot, paths[index]!);
        if ("refusal" in content) return content;
        const names = topLevelOf(content.bytes);
        cache?.set(keys[index]!, names, 400);
        return names;
      });
      return found.map((it) => ("refusal" in it ? undefined : it));
    },

    parsed(snapshot, path, focus) {
      const key = cacheKeyOf(snapshot, path, `model ${typeof focus === "string" ? focus : hashOfWords(focus)}`);
      const load = async (): Promise<Parsed> => {
        const content = await lookUp(snapshot, path);
        if ("refusal" in content) return { fault: { line: 1, reason: content.refusal } };
        onProgress?.(`Parsing ${path}`);
        return parseAndKeep(key, content.bytes, focus);
      };
      return demand([key], load)[0]!;
    },

    types(snapshot, path) {
      const key = cacheKeyOf(snapshot, path, "types");
      const load = async (): Promise<Parsed> => {
        const content = await lookUp(snapshot, path);
        if ("refusal" in content) return { fault: { line: 1, reason: content.refusal } };
        const file = typesOnly(content.bytes);
        cache?.set(key, { file }, 500 + 400 * file.imports.length + 800 * file.declarations.length);
        return { file };
      };
      return demand([key], load)[0]!;
    },

    texts(snapshot, paths) {
      const keys = paths.map((path) => cacheKeyOf(snapshot, path, "text"));
      return demand(keys, async (index) => {
        const content = await lookUp(snapshot, paths[index]!);
        return "bytes" in content ? decodeSource(content.bytes) : "";
      });
    },

    stub(text) {
      const key = `${hashOf(text)} stub`;
      return demand([key], () => parseAndKeep(key, new TextEncoder().encode(text), []))[0]!;
    },
  };
}

const hashOfWords = memoized((words: readonly string[]) => hashOf([...new Set(words)].sort()));
