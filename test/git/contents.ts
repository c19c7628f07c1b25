import type { Purpose, Snapshot } from "../../src/analysis/contract/snapshot.js";

/** Path to text, or to the refusal. */
export async function contentsOf(snapshot: Snapshot, paths = [...snapshot.files.keys()], purpose?: Purpose) {
  const contents: Record<string, string | { refusal: string }> = {};
  for await (const content of snapshot.read(paths, purpose)) {
    contents[content.path] = "bytes" in content ? Buffer.from(content.bytes).toString() : { refusal: content.refusal };
  }
  return contents;
}
