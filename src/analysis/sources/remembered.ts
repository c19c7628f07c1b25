import { isJava, type Content, type Snapshot } from "../contract/snapshot.js";
import type { Options } from "./options.js";

/** Holds the Java of all but the largest repositories. */
const MOST_BYTES = 64 * 1024 * 1024;

/**
 * Sites, subtypes and lists are each searched for in all the Java files. This keeps what the first search read, because
 * reading costs more than searching. Whoever gives a cache runs many analyses, and decides there what is kept.
 */
export function remembered(snapshot: Snapshot, { cache }: Options): Snapshot {
  if (cache) return snapshot;
  const kept = new Map<string, Content>();
  let room = MOST_BYTES;
  return {
    id: snapshot.id,
    files: snapshot.files,
    contentId: (path) => snapshot.contentId?.(path),
    async *read(paths, purpose) {
      const unread = paths.filter((path) => !kept.has(path));
      yield* paths.flatMap((path) => kept.get(path) ?? []);
      for await (const content of unread.length > 0 ? snapshot.read(unread, purpose) : []) {
        const isWorthKeeping = purpose === "search" && "bytes" in content && isJava(content.path);
        if (isWorthKeeping && (room -= content.bytes.length) >= 0) kept.set(content.path, content);
        yield content;
      }
    },
  };
}
