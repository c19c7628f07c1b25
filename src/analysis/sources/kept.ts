import { isJava, type Content } from "../contract/snapshot.js";

/** The Java files that a search or a look-up found worth a look, which the parser or a question will ask for again. */
export interface KeptFiles {
  get(path: string): Content | undefined;
  add(content: Content): void;
  isFull(): boolean;
}

/** Holds the Java of all but the largest repositories. */
const MOST_BYTES = 64 * 1024 * 1024;

export function keptFiles(): KeptFiles {
  const kept = new Map<string, Content>();
  const counted = new WeakSet<ArrayBufferLike>();
  let room = MOST_BYTES;
  return {
    get: (path) => kept.get(path),
    isFull: () => room <= 0,
    add(content) {
      if (!("bytes" in content) || !isJava(content.path)) return;
      // Several files may lie in one buffer, and any of them keeps it all alive.
      const { buffer } = content.bytes;
      if (!counted.has(buffer)) room -= buffer.byteLength;
      counted.add(buffer);
      if (room > 0) kept.set(content.path, content);
    },
  };
}
