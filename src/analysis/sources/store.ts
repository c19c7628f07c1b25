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
    await reader(snapshot).read({ paths: [path], purpose: "lookup", use: (content) => contents.push(content) });
    return contents[0]!;
  }

  /** The values under some keys, which `load` is started for if need be. */
  function demand<Value>(keys: string[], load: (key: string, index: number) => Value | Promise<Value>): Value[] {
    const waits = keys.flatMap((key, index) => {
      const value = values.get(key) ?? loading.get(key) ?? cache?.get(key) ?? load(key, index);
      if (!(value instanceof Promise)) return (values.set(key, value), []);
      if (!loading.has(key))
        loading.set(
          key,
          value.then((it) => void values.set(key, it)),
        );
      return loading.get(key)!;
    });
    if (waits.length > 0) throw new Pending(Promise.all(waits));
    return keys.map((key) => values.get(key) as Value);
  }

  /** What is made of each of some files. A question need not be asked again for one that is at hand. */
  function madeOf<Value>(
    snapshot: Snapshot,
    paths: readonly string[],
    what: string,
    make: (content: Content, key: string) => Value | Promise<Value>,
  ): Value[] {
    const keys = paths.map((path) => cacheKeyOf(snapshot, path, what));
    return demand<Value>(keys, (key, index) => {
      const kept = reader(snapshot).kept(paths[index]!);
      return kept ? make(kept, key) : lookUp(snapshot, paths[index]!).then((content) => make(content, key));
    });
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

    topLevels: (snapshot, paths) =>
      madeOf(snapshot, paths, "top-level", (content, key) => {
        if ("refusal" in content) return content;
        const names = topLevelOf(content.bytes);
        cache?.set(key, names, 400);
        return names;
      }).map((it) => ("refusal" in it ? undefined : it)),

    parsed: (snapshot, path, focus) =>
      madeOf(snapshot, [path], `model ${typeof focus === "string" ? focus : hashOfWords(focus)}`, (content, key) => {
        if ("refusal" in content) return { fault: { line: 1, reason: content.refusal } };
        onProgress?.(`Parsing ${path}`);
        return parseAndKeep(key, content.bytes, focus);
      })[0]!,

    types: (snapshot, path) =>
      madeOf<Parsed>(snapshot, [path], "types", (content, key) => {
        if ("refusal" in content) return { fault: { line: 1, reason: content.refusal } };
        const file = typesOnly(content.bytes);
        cache?.set(key, { file }, 500 + 400 * file.imports.length + 800 * file.declarations.length);
        return { file };
      })[0]!,

    texts: (snapshot, paths) =>
      madeOf(snapshot, paths, "text", (content) => ("bytes" in content ? decodeSource(content.bytes) : "")),

    stub: (text) =>
      demand([`${hashOf(text)} stub`], (key) => parseAndKeep(key, new TextEncoder().encode(text), []))[0]!,
  };
}

const hashOfWords = memoized((words: readonly string[]) => hashOf([...new Set(words)].sort()));
