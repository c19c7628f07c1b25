import { isJava, type Content, type Purpose, type Snapshot } from "../contract/snapshot.js";
import type { Options } from "./options.js";

export interface Remembered extends Snapshot {
  /** Reads as a search does, but keeps only what is passed to `keep`. */
  readOnce(paths: readonly string[]): AsyncIterable<Content>;
  /** Returns whether there was room. */
  keep(content: Content): boolean;
}

/** Holds the Java of all but the largest repositories. */
const MOST_BYTES = 64 * 1024 * 1024;

/**
 * Sites, subtypes and lists are each searched for in all the Java files. This keeps what the first search read, because
 * reading costs more than searching. Whoever gives a cache runs many analyses, and decides there what is kept.
 */
export function remembered(snapshot: Snapshot, { cache }: Options): Remembered {
  const kept = new Map<string, Content>();
  const counted = new WeakSet<ArrayBufferLike>();
  let room = cache ? 0 : MOST_BYTES;

  function keep(content: Content): boolean {
    if (!("bytes" in content) || !isJava(content.path) || kept.has(content.path)) return room > 0;
    // Several files may lie in one buffer, and any of them keeps it all alive.
    const { buffer } = content.bytes;
    if (!counted.has(buffer)) room -= buffer.byteLength;
    counted.add(buffer);
    if (room > 0) kept.set(content.path, content);
    return room > 0;
  }

  async function* read(
    paths: readonly string[],
    purpose?: Purpose,
    keeps = purpose === "search",
  ): AsyncIterable<Content> {
    const unread = paths.filter((path) => !kept.has(path));
    yield* paths.flatMap((path) => kept.get(path) ?? []);
    for await (const content of unread.length > 0 ? snapshot.read(unread, purpose) : []) {
      if (keeps) keep(content);
      yield content;
    }
  }

  return {
    id: snapshot.id,
    files: snapshot.files,
    contentId: (path) => snapshot.contentId?.(path),
    lacking: snapshot.lacking?.bind(snapshot),
    read,
    readOnce: (paths) => read(paths, "search", false),
    keep,
  };
}
