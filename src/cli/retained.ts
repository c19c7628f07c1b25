import { isJava, type Content, type Snapshot } from "../analysis/contract/snapshot.js";

/** Enough for the sources of most repositories. Past it, files are read again. */
const MOST_BYTES = 64 * 1024 * 1024;

/** A snapshot that keeps the Java it has read, since one analysis searches a file for sites, parses it, and searches it for lists. */
export function retaining(snapshot: Snapshot): Snapshot {
  const kept = new Map<string, Content>();
  let room = MOST_BYTES;
  return {
    id: snapshot.id,
    files: snapshot.files,
    contentId: snapshot.contentId?.bind(snapshot),
    async *read(paths, purpose) {
      const others = paths.filter((path) => !kept.has(path));
      for (const content of paths.flatMap((path) => kept.get(path) ?? [])) yield content;
      if (others.length === 0) return;
      for await (const content of snapshot.read(others, purpose)) {
        const size = "bytes" in content ? content.bytes.buffer.byteLength : Infinity;
        if (size <= room && isJava(content.path)) {
          room -= size;
          kept.set(content.path, content);
        }
        yield content;
      }
    },
  };
}
