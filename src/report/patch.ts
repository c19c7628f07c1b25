import { formatPatch, structuredPatch } from "diff";

/** A patch for `git apply`. It is bytes, so that it fits a file in any encoding and with any line ends. */
export function renderPatch(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old = "", changed = ""] = [before, after].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const patch = structuredPatch(`a/${path}`, `b/${path}`, old, changed, undefined, undefined, { context: 3 });
  return Buffer.from(formatPatch({ ...patch, isGit: true }), "latin1");
}
