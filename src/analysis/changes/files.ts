import { unitAt, type Program } from "../../types/program.js";
import { Undecidable } from "../../types/undecidable.js";
import type { Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { settle } from "../sources/settle.js";
import { openProgram, type FocusByFile } from "../sources/tree.js";
import { digestsIn, type Edit } from "./edits.js";
import { declaresTheSame, withFilesOf } from "./mended.js";
import { sidesOf, type Sides } from "./sides.js";

export interface Trees {
  base: Snapshot;
  head: Snapshot;
  edits: Edit[];
}

/**
 * Parses the changed files that have a focus, and pairs their declarations. One that does not parse at head is left
 * out of base too, so that its variants do not seem removed. One that did not parse at base is read from head for both
 * sides, if it declares the same types. Otherwise it counts as new, unless it declares a closed type, whose change then
 * cannot be told.
 */
export async function openSides(
  analysis: Analysis,
  trees: Trees,
  focusByFile: FocusByFile,
  thorough: boolean,
): Promise<Sides> {
  const [asWritten, head] = [trees.base, trees.head].map((tree) =>
    openProgram(analysis, tree, focusByFile, thorough),
  ) as [Program, Program];
  const edits = trees.edits.filter(({ path }) => focusByFile.has(path));
  const parseIn = (program: Program, placeOf: (path: string) => Place | undefined): Promise<string[]> =>
    analysis.each(
      edits.map(({ path }) => path).filter((path) => program.sources.blobs.has(path)),
      (path) => [unitAt(program, path).path],
      placeOf,
    );
  const [intact, after] = await Promise.all([
    parseIn(asWritten, () => undefined),
    parseIn(head, (path) => ({ path, line: 1 })),
  ]);

  const [parsedAtBase, parsedAtHead] = [new Set(intact), new Set(after)];
  const faulty = after.filter((path) => asWritten.sources.blobs.has(path) && !parsedAtBase.has(path));
  const mended = await settle(() => faulty.filter((path) => declaresTheSame(asWritten, head, path)));
  const [base, before] = [withFilesOf(head, mended, asWritten), [...intact, ...mended]];
  for (const { path, ...edit } of edits) {
    const isClosed = digestsIn(edit).some((it) => it.sealed.length + it.enumsAndRecords.length > 0);
    if (!isClosed || !faulty.includes(path) || mended.includes(path)) continue;
    analysis.skip(
      new Undecidable("the file could not be read at base, so there is no telling which variants are new"),
      { path, line: 1 },
    );
  }
  const isBroken = (path: string): boolean => head.sources.blobs.has(path) && !parsedAtHead.has(path);
  const modified = trees.edits.filter((edit) => edit.before && edit.after).map(({ path }) => path);
  const files = {
    base: before.filter((path) => !isBroken(path)),
    head: after,
    broken: before.filter(isBroken),
    mended,
    modified,
  };
  return settle(() => sidesOf(base, head, files));
}
