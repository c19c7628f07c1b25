import { setImmediate as nextTurn } from "node:timers/promises";
import type { Content, Purpose, Snapshot } from "../contract/snapshot.js";

/** Reads single files, and asks the snapshot at once for all that are wanted in one turn of the event loop. */
export function batchedReader(snapshot: Snapshot): (path: string) => Promise<Content> {
  let open: { paths: Set<string>; contents: Promise<Map<string, Content>> } | undefined;

  const readSoon = async (paths: Set<string>): Promise<Map<string, Content>> => {
    await nextTurn();
    open = undefined;
    const contents = new Map<string, Content>();
    for await (const content of readAll(snapshot, [...paths], "lookup")) contents.set(content.path, content);
    return contents;
  };

  return async (path) => {
    if (!open) {
      const paths = new Set<string>();
      open = { paths, contents: readSoon(paths) };
    }
    open.paths.add(path);
    return (await open.contents).get(path)!;
  };
}

/** A file that a snapshot silently left out would turn into a false pass. */
export async function* readAll(snapshot: Snapshot, paths: readonly string[], purpose: Purpose): AsyncIterable<Content> {
  if (paths.length === 0) return;
  const awaited = new Set(paths);
  for await (const content of snapshot.read(paths, purpose)) if (awaited.delete(content.path)) yield content;
  const [missing] = awaited;
  if (missing !== undefined)
    throw new Error(`The snapshot of ${snapshot.id} lists ${missing}, but did not deliver it.`);
}
