import type { Digest } from "../../syntax/digest.js";
import { unitAt, type Program } from "../../types/program.js";
import { Undecidable } from "../../types/undecidable.js";
import type { Place } from "../contract/result.js";
import type { Analysis } from "../sources/analysis.js";
import type { Snapshot } from "../contract/snapshot.js";
import { digestsOf } from "../sources/tree.js";
import type { ChangedFiles } from "./sides.js";

/** Of some changed files, those that have a site or could belong to a hierarchy, on either side. */
export async function filesThatMatter(
  analysis: Analysis,
  base: Snapshot,
  head: Snapshot,
  paths: string[],
): Promise<Map<string, Digest[]>> {
  const sides = await Promise.all(
    [base, head].map((side) =>
      digestsOf(
        analysis,
        side,
        paths.filter((path) => side.files.has(path)),
      ),
    ),
  );
  const all = new Map(paths.map((path) => [path, sides.flatMap((digests) => digests.get(path) ?? [])]));
  // A type that moves and loses its seal at once leaves no mark in its new file.
  const names = new Set([...all.values()].flat().flatMap((digest) => digest.sealed));
  const matters = (digest: Digest): boolean =>
    declaresMember(digest) || digest.labels.length > 0 || digest.topLevel.some((name) => names.has(name));
  return new Map([...all].filter(([, digests]) => digests.some(matters)));
}

function declaresMember({ sealed, enumsAndRecords, supertypes }: Digest): boolean {
  return sealed.length + enumsAndRecords.length + supertypes.length > 0;
}

/**
 * Parses the files, and returns those that can be compared. One that does not parse at head is left out of base too,
 * so that its variants do not seem removed. One that did not parse at base counts as new, unless it declares a closed
 * type, whose change then cannot be told.
 */
export async function parseChanged(
  analysis: Analysis,
  base: Program,
  head: Program,
  files: Map<string, Digest[]>,
): Promise<ChangedFiles> {
  const paths = [...files.keys()];
  const parseIn = (program: Program, placeOf: (path: string) => Place | undefined): Promise<string[]> =>
    analysis.each(
      paths.filter((path) => program.sources.blobs.has(path)),
      (path) => [unitAt(program, path).path],
      placeOf,
    );
  const [before, after] = await Promise.all([
    parseIn(base, () => undefined),
    parseIn(head, (path) => ({ path, line: 1 })),
  ]);

  const parsedAtBase = new Set(before);
  for (const path of after) {
    const isClosed = files.get(path)!.some((it) => it.sealed.length + it.enumsAndRecords.length > 0);
    if (!isClosed || parsedAtBase.has(path) || !base.sources.blobs.has(path)) continue;
    analysis.skip(
      new Undecidable("the file could not be read at base, so there is no telling which variants are new"),
      {
        path,
        line: 1,
      },
    );
  }
  const parsedAtHead = new Set(after);
  const isBroken = (path: string): boolean => head.sources.blobs.has(path) && !parsedAtHead.has(path);
  return { base: before.filter((path) => !isBroken(path)), head: after, broken: before.filter(isBroken) };
}
