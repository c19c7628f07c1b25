import { applyPatch, parsePatch, reversePatch } from "diff";
import type { ChangedFile } from "../range.js";
import type { Commit } from "./listing.js";

/** A way to make one version of a changed file from the other, which saves a request. */
export interface Patch {
  /** The blob to start from. Absent when the other side has no such file. */
  from?: string;
  /** Where to fetch that blob. Set only for the head's version, so that the head's archive serves both sides. */
  source?: { commit: Commit; path: string };
  /** GitHub's patches are UTF-8 text, so the outcome for any other file is wrong. Check it against its blob id. */
  apply(bytes: Uint8Array): Uint8Array | undefined;
}

/** The patches that came with the comparison, by the blob id that each makes. */
export function patchesOf(
  files: readonly ChangedFile[],
  { fork, head }: Record<"fork" | "head", Commit>,
): Map<string, Patch> {
  const patches = new Map<string, Patch>();
  for (const { filename: path, previous_filename, patch } of files) {
    const [before, after] = [fork.files.get(previous_filename ?? path), head.files.get(path)];
    if (!patch || head.withheld.has(path)) continue;
    if (after) patches.set(after, { from: before, apply: (bytes) => applyPatchText(bytes, patch, "forwards") });
    const source = after ? { commit: head, path } : undefined;
    if (before)
      patches.set(before, { from: after, source, apply: (bytes) => applyPatchText(bytes, patch, "backwards") });
  }
  return patches;
}

export function applyPatchText(
  bytes: Uint8Array,
  text: string,
  direction: "forwards" | "backwards",
): Uint8Array | undefined {
  try {
    const patches = parsePatch(`${text}\n`);
    const patch = direction === "forwards" ? patches : reversePatch(patches);
    const outcome = applyPatch(Buffer.from(bytes).toString(), patch[0]!, { autoConvertLineEndings: false });
    return outcome === false ? undefined : new TextEncoder().encode(outcome);
  } catch {
    return undefined;
  }
}
