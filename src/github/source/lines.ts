import { diffArrays } from "diff";
import { diff3Merge } from "node-diff3";

/** Both algorithms take quadratic time at worst, and they run beside the webhooks. */
const MAX_MERGED_LINES = 20_000;
const MAX_EDITS = 4_000;

/** Latin-1 maps each byte to one character and back, whatever the file's real encoding is. */
function linesOf(bytes: Uint8Array): string[] {
  return Buffer.from(bytes)
    .toString("latin1")
    .split(/(?<=\n)/);
}

/** Merges two edits of `original` line by line, as git does. Undefined when they conflict. */
export function mergeLines(original: Uint8Array, left: Uint8Array, right: Uint8Array): Uint8Array | undefined {
  // git takes a file with a zero byte for binary, and does not merge it.
  if ([original, left, right].some((bytes) => bytes.includes(0))) return undefined;
  const [o, a, b] = [linesOf(original), linesOf(left), linesOf(right)];
  const shortest = Math.min(o.length, a.length, b.length);
  const agree = (index: number): boolean => o.at(index) === a.at(index) && o.at(index) === b.at(index);
  let [start, end] = [0, 0];
  while (start < shortest && agree(start)) start++;
  while (start + end < shortest && agree(-1 - end)) end++;
  const middle = (lines: string[]): string[] => lines.slice(start, lines.length - end);
  if (Math.max(o.length, a.length, b.length) - start - end > MAX_MERGED_LINES) return undefined;

  const regions = diff3Merge(middle(a), middle(o), middle(b));
  if (regions.some((region) => region.conflict)) return undefined;
  const merged = [...o.slice(0, start), ...regions.flatMap((region) => region.ok ?? []), ...o.slice(o.length - end)];
  return Buffer.from(merged.join(""), "latin1");
}

/** Where each line of `from` stands in `to`, for the lines that both have. */
export function matchLines(from: Uint8Array, to: Uint8Array): Map<number, number> {
  const matches = new Map<number, number>();
  let [here, there] = [1, 1];
  for (const { added, removed, count } of diffArrays(linesOf(from), linesOf(to), { maxEditLength: MAX_EDITS }) ?? []) {
    if (!added && !removed) for (let step = 0; step < count; step++) matches.set(here + step, there + step);
    if (!added) here += count;
    if (!removed) there += count;
  }
  return matches;
}

/** The lines of `after` that `before` lacks. All of them, when the two differ too much to tell. */
export function addedLines(before: Uint8Array, after: Uint8Array): { line: number; text: string }[] {
  const kept = matchLines(after, before);
  return linesOf(after).flatMap((text, index) => (kept.has(index + 1) ? [] : { line: index + 1, text }));
}
