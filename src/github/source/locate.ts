import type { Change, Place, Result } from "../../analysis/contract/result.js";
import { matchLines } from "./lines.js";
import type { Side } from "./merge.js";
import { bytesByPath } from "./reader.js";
import type { PullTrees } from "./trees.js";

/** A line that exists in a commit. Only `head` and `fork` lines can be in the pull request's diff. */
export interface Located extends Place {
  on: Side;
}

export type Locate = (place: Place, side?: Change["side"]) => Located;

interface Version {
  on: Side;
  path: string;
  /** Absent when the commit has the very file that was judged. */
  lines?: Map<number, number>;
}

/** Where to look for a line of each judged tree, best first. */
const HOMES = { head: ["head", "base"], base: ["fork", "base"] } as const;

/** A result speaks of a merged tree, but links, comments and annotations need the lines of real commits. */
export async function createLocator(trees: PullTrees, { findings, skipped, changes }: Result): Promise<Locate> {
  const evidence = findings.flatMap((finding) => finding.evidence);
  const places = [...findings, ...evidence, ...skipped].flatMap(({ path }) => (path ? { path, side: "head" } : []));
  const all = [...places, ...changes, ...findings.flatMap(({ causes }) => causes)];
  const versionsOn = (side: Change["side"]): Promise<Map<string, Version[]>> =>
    versionsOf(trees, side, new Set(all.filter((place) => place.side === side).map(({ path }) => path)));
  const versions = { head: await versionsOn("head"), base: await versionsOn("base") };

  return ({ path, line }, side = "head") => {
    const known = versions[side].get(path) ?? [];
    for (const version of known) {
      const there = version.lines ? version.lines.get(line) : line;
      if (there !== undefined) return { on: version.on, path: version.path, line: there };
    }
    // A skipped file may be one that only the base has.
    return { on: known[0]?.on ?? "base", path: known[0]?.path ?? path, line: known.length > 0 ? 1 : line };
  };
}

async function versionsOf(trees: PullTrees, side: Change["side"], paths: Set<string>): Promise<Map<string, Version[]>> {
  const versions = new Map([...paths].map((path) => [path, [] as Version[]]));
  const judged = trees[side];
  let unsettled = [...paths].filter((path) => judged.files.has(path));
  for (const on of HOMES[side]) {
    const commit = trees.commits[on];
    const pathThere = (path: string): string => trees.moved.get(path)?.[on] ?? path;
    const isSame = (path: string): boolean => commit.files.get(pathThere(path)) === judged.files.get(path);
    const present = unsettled.filter((path) => commit.files.has(pathThere(path)));
    const different = present.filter((path) => !isSame(path));
    const ours = await bytesByPath(judged.read(different, "changed"));
    const theirs = await bytesByPath(trees.read(commit, different.map(pathThere), "changed"));
    for (const path of present) {
      const [from, to] = [ours.get(path), theirs.get(pathThere(path))];
      const lines = isSame(path) ? undefined : from && to ? matchLines(from, to) : new Map<number, number>();
      versions.get(path)?.push({ on, path: pathThere(path), lines });
    }
    unsettled = unsettled.filter((path) => !isSame(path));
  }
  return versions;
}
