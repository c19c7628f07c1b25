import { createHash } from "node:crypto";

/** A snapshot of `{ path: text or bytes }` that notes what is read from it. */
export function snapshotOf(tree, id = "tree") {
  const contents = new Map(Object.entries(tree).map(([path, content]) => [path, Buffer.from(content)]));
  const reads = new Set();
  return {
    id,
    reads,
    files: new Map([...contents].map(([path, bytes]) => [path, createHash("sha1").update(bytes).digest("hex")])),
    async *read(paths) {
      for (const path of paths) {
        reads.add(path);
        yield { path, bytes: contents.get(path) };
      }
    },
  };
}
