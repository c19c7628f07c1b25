import { z } from "zod";
import { collect, isTransient, items } from "../api.js";
import { changedFileSchema, mayBeTooLarge, type CommitRange } from "../range.js";
import type { Remote } from "../session.js";
import type { Located } from "../source/locate.js";

/** A line that takes a review comment. */
export interface Anchor {
  path: string;
  line: number;
  side: "LEFT" | "RIGHT";
}

/** The lines of a pull request's diff, by their path at the head or at the fork. */
export type Diff = Record<"head" | "fork", Map<string, Anchor[]>>;

const HUNK = /^@@ -(\d+)(?:,\d+)? \+(\d+)(?:,\d+)? @@/;

/** GitHub shows no patch for a large file or past the 3,000th, and then takes no comment there. */
export async function readDiff(remote: Remote, number: number, range: CommitRange): Promise<Diff> {
  const listing = items(remote, z.array(changedFileSchema), "/pulls/{number}/files", { number });
  // The comparison has the same patches, for as many files as it lists.
  const files = await collect(listing).catch((error: unknown) => {
    if (mayBeTooLarge(error, remote) || (isTransient(error) && range.paths)) return range.files;
    throw error;
  });
  const diff: Diff = { head: new Map(), fork: new Map() };
  for (const file of files) {
    const { fork, head } = anchorsOf(file.filename, file.patch ?? "");
    diff.head.set(file.filename, head);
    if (fork.length > 0) diff.fork.set(file.previous_filename ?? file.filename, fork);
  }
  return diff;
}

function anchorsOf(path: string, patch: string): Record<keyof Diff, Anchor[]> {
  const anchors: Record<keyof Diff, Anchor[]> = { head: [], fork: [] };
  let [left, right] = [0, 0];
  for (const text of patch.split("\n")) {
    const hunk = HUNK.exec(text);
    if (hunk) [left, right] = [Number(hunk[1]), Number(hunk[2])];
    if (text.startsWith("-")) anchors.fork.push({ path, line: left++, side: "LEFT" });
    if (text.startsWith("+") || text.startsWith(" ")) anchors.head.push({ path, line: right++, side: "RIGHT" });
    if (text.startsWith(" ")) left++;
  }
  return anchors;
}

/** The line of the diff that is closest to a place in the same file, if it is no further than `reach`. */
export function anchorNear(diff: Diff, { on, path, line }: Located, reach: number): Anchor | undefined {
  const distance = (anchor: Anchor): number => Math.abs(anchor.line - line);
  let nearest: Anchor | undefined;
  for (const anchor of (on !== "base" && diff[on].get(path)) || []) {
    if (distance(anchor) <= reach && (!nearest || distance(anchor) < distance(nearest))) nearest = anchor;
  }
  return nearest;
}
