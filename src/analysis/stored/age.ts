/** The constants that an enum had 30 days before base, which are those that a release may have stored. */
import { prefilterFor, testOf } from "../../syntax/prefilter.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { overlap } from "../changes/matching.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { searchFiles, type Derivation } from "../sources/search.js";
import { openProgram } from "../sources/tree.js";
import type { Breach } from "./damage.js";
import { constantNamesOf, type Fate, type Shift } from "./shift.js";

/** Those that break a row of 30 days before base, when the enum had the constants `older`. */
export function releasedFates({ old }: Shift, { mapping, fates }: Breach, older: readonly string[]): Fate[] {
  if (mapping.by === "name") return fates.filter(({ name }) => older.includes(name));
  const atBase = new Set(constantNamesOf(old));
  return fates.filter(({ name, ordinal, now }) => {
    // A constant that has only been renamed since is as old as its place.
    const isRenamed = ordinal < older.length && !atBase.has(older[ordinal]!);
    const then = older.includes(name) ? older.indexOf(name) : isRenamed ? ordinal : undefined;
    return then !== undefined && then !== now?.ordinal;
  });
}

/** For each of some enums at base, its constants in order. Empty if it did not exist, and undefined if that is unknown. */
export async function olderConstants(
  analysis: Analysis,
  base: Snapshot,
  types: readonly ClassSymbol[],
): Promise<(string[] | undefined)[]> {
  const { older, signal } = analysis.options;
  try {
    const paths = [...new Set(types.map(({ unit }) => unit.path))];
    const tree = typeof older === "function" ? await older(paths) : older;
    return tree ? await Promise.all(types.map((type) => constantsIn(analysis, tree, base, type))) : [];
  } catch {
    // The past can only make a notice quiet, so a failure to get it fails nothing.
    signal?.throwIfAborted();
    return [];
  }
}

async function constantsIn(
  analysis: Analysis,
  older: Snapshot,
  base: Snapshot,
  type: ClassSymbol,
): Promise<string[] | undefined> {
  const program = openProgram(analysis, older, new Map(), false);
  const enumsIn = async (paths: string[]): Promise<ClassSymbol[] | undefined> => {
    const files = await analysis.each(
      paths,
      (path) => [symbolsIn(unitAt(program, path))],
      () => undefined,
    );
    return files.length < paths.length ? undefined : files.flat().filter((it) => it.declaration.kind === "enum");
  };

  const own = await enumsIn(older.files.has(type.unit.path) ? [type.unit.path] : []);
  const same = own?.find(({ name }) => name === type.name);
  if (!own || same) return same && constantNamesOf(same);

  // It may have been moved or renamed since, which has changed or deleted the file that it was in.
  const changed = [...older.files].filter(([path, id]) => isJava(path) && base.files.get(path) !== id);
  const likely = await filesWithConstants(
    analysis,
    older,
    changed.map(([path]) => path),
    type,
  );
  const elsewhere = likely && (await enumsIn(likely));
  const isForerunner = (it: ClassSymbol): boolean =>
    it.declaration.name === type.declaration.name || overlap(constantNamesOf(it), constantNamesOf(type)) >= MOST;
  return elsewhere && [...new Set(elsewhere.filter(isForerunner).flatMap(constantNamesOf))];
}

/**
 * How much of its constants a renamed enum keeps. The second of these is the first, and the third is not:
 *
 *     enum Swell { GLASSY, SLIGHT, ROUGH }   enum Sea { GLASSY, SLIGHT, HIGH, ROUGH }   enum Cloth { SMOOTH, ROUGH }
 */
const MOST = 0.5;

/** Undefined if a file that might have them cannot be read. */
async function filesWithConstants(
  analysis: Analysis,
  snapshot: Snapshot,
  paths: string[],
  type: ClassSymbol,
): Promise<string[] | undefined> {
  const prefilters = [prefilterFor(["enum"]), prefilterFor(constantNamesOf(type))];
  const derivation: Derivation<true> = {
    cacheKey: () => `enum with ${constantNamesOf(type).join()}`,
    derive: (path, bytes) => prefilters.every(testOf(path, bytes)) || undefined,
  };
  let isWhole = true;
  const found = await searchFiles(analysis, snapshot, paths, "search", derivation, () => (isWhole = false));
  return isWhole ? [...found.keys()] : undefined;
}
