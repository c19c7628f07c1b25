import { posix } from "node:path";
import { folderOf } from "../../types/layout.js";
import type { ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import type { Sides } from "../changes/sides.js";
import type { Survey } from "../changes/survey.js";
import { keyOf, placeOf } from "../changes/keys.js";
import type { Draft } from "../rules/draft.js";
import { applyRule } from "../rules/registry.js";
import type { Analysis } from "../sources/analysis.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { digestsOf, eachUnit } from "../sources/tree.js";

/** Applies the rules about declarations to those that the change could have broken. */
export async function checkDeclarations(
  analysis: Analysis,
  sides: Sides,
  survey: Survey,
  untouched: string[],
): Promise<Draft[]> {
  const suspects = new Set(survey.suspects.map(({ key }) => key));
  const searched = new Set([...sides.files.head, ...untouched]);
  const isSuspect = (symbol: ClassSymbol): boolean =>
    suspects.has(keyOf(symbol)) ||
    (searched.has(symbol.unit.path) && symbol.declaration.permits !== undefined) ||
    symbol.declaration.supertypes.some(({ names }) => survey.words.supertypes.has(names.at(-1)!));

  const paths = [...new Set([...survey.suspects.map(({ path }) => path), ...searched])].filter((path) =>
    analysis.reportsOn(path),
  );
  const symbols = await eachUnit(analysis, sides.head, paths, (unit) => symbolsIn(unit).filter(isSuspect));
  return [
    ...(await analysis.each(
      symbols,
      (symbol) => applyRule(analysis, "broken-hierarchy", symbol, sides, survey.changes),
      placeOf,
    )),
    ...(await analysis.each(
      survey.changes,
      ({ change }) => applyRule(analysis, "seal-opened", change, sides),
      ({ change }) => change,
    )),
  ];
}

/** Outside a named module, a sealed type may permit only its own package. */
export async function sealedTypesLeftWithoutModule(
  analysis: Analysis,
  head: Snapshot,
  changed: string[],
): Promise<string[]> {
  const removed = changed.filter((path) => posix.basename(path) === "module-info.java" && !head.files.has(path));
  const roots = removed.map((path) => posix.join("/", folderOf(path), "/"));
  if (roots.length === 0) return [];
  const paths = [...head.files.keys()].filter(
    (path) => isJava(path) && roots.some((root) => `/${path}`.startsWith(root)),
  );
  const digests = await digestsOf(analysis, head, paths);
  return [...digests]
    .filter(([path, { sealed }]) => sealed.length > 0 && !changed.includes(path))
    .map(([path]) => path);
}
