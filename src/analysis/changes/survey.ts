import { isClosed, isSealed, rootsOf, sealedParents, subtypesOf, symbolsOf } from "../../types/hierarchy.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { keyOf, lastName, placeOf, type Key } from "./keys.js";
import type { HierarchyNode } from "../contract/result.js";
import type { Analysis } from "../sources/analysis.js";
import type { SearchWords } from "../sources/tree.js";
import { changesTo, type KeyedChange } from "./compare.js";
import { symbolsIn } from "./counterparts.js";
import { pictureOf } from "./picture.js";
import { relatedNames } from "./related.js";
import type { Sides } from "./sides.js";
import { affectedBy, touchedPairs, type Pair } from "./touched.js";

/** What the changed files do to the hierarchies. Plain data, so that it outlives the programs it was made with. */
export interface Survey {
  changes: KeyedChange[];
  hierarchies: HierarchyNode[];
  /** The qualified names of all that a site could name the changed hierarchies by. */
  related: ReadonlySet<string>;
  /** What to search the other files for. Both sets are empty when no hierarchy changed. */
  words: SearchWords;
  /** The types at head that stand in a changed hierarchy, or whose own header changed. */
  suspects: { key: Key; path: string; name: string }[];
}

export async function surveyOf(analysis: Analysis, sides: Sides): Promise<Survey> {
  const placeOfPair = ({ old, current }: Pair): ReturnType<typeof placeOf> => placeOf((current ?? old)!);
  const touched = touchedPairs(sides);
  const found = await analysis.each(touched, (pair) => affectedBy(sides, pair), placeOfPair);
  const affected = distinct(found, ({ current }) => keyOf(current)).filter(({ old, current }) =>
    isWatched(analysis, old, current),
  );

  const reports = await analysis.each(
    affected,
    ({ old, current }) => [
      {
        changes: changesTo(old, current, sides),
        related: [...relatedNames(old), ...relatedNames(current)],
        supertypes: mayStrandSubtypes(old, current, sides) ? [current.declaration.name] : [],
        suspects: [current, ...symbolsOf(subtypesOf(current))],
        roots: isClosed(old) || sealedParents(current).length > 0 ? rootsOf(current) : [],
      },
    ],
    placeOfPair,
  );
  const changes = distinct(
    reports.flatMap((report) => report.changes),
    ({ change, key }) => `${change.kind} ${key}`,
  ).filter(({ change }) => !analysis.ignoresType(change.type));
  const roots = new Set(reports.flatMap((report) => (report.changes.length > 0 ? report.roots : [])));
  const parents = await analysis.each(touched, ({ old }) => survivingParents(old, sides), placeOfPair);
  const suspects = [
    ...touched.flatMap(({ current }) => current ?? []),
    ...parents,
    ...reports.flatMap((it) => it.suspects),
  ];

  // A file that is not reported on is not skipped either. The sites that depend on it must be, so they are searched for.
  const lost = sides.files.broken
    .filter((path) => !analysis.reportsOn(path))
    .flatMap((path) => symbolsIn(unitAt(sides.base, path)));
  const related = [
    ...reports.flatMap((report) => report.related),
    ...(await analysis.each(lost.filter(isClosed), relatedNames, placeOf)),
  ];
  return {
    changes,
    hierarchies: await analysis.each([...roots], (root) => [pictureOf(root, changes)], placeOf),
    related: new Set(related),
    words: {
      labels: new Set(related.map(lastName)),
      supertypes: new Set(reports.flatMap((report) => report.supertypes)),
    },
    suspects: suspects.map((symbol) => ({ key: keyOf(symbol), path: symbol.unit.path, name: symbol.name })),
  };
}

function isWatched(analysis: Analysis, old: ClassSymbol, current: ClassSymbol): boolean {
  const isEnum = old.declaration.kind === "enum" && current.declaration.kind === "enum";
  return !analysis.ignoresType(current.name) && (analysis.config.enums || !isEnum);
}

/** Whether subtypes in untouched files may have become illegal: a seal came or went, or a permit was withdrawn. */
function mayStrandSubtypes(old: ClassSymbol, current: ClassSymbol, sides: Sides): boolean {
  if (isSealed(old) !== isSealed(current)) return true;
  const permitted = new Set(symbolsOf(subtypesOf(current)));
  return symbolsOf(subtypesOf(old)).some((subtype) => {
    const survivor = sides.atHead(subtype);
    return survivor !== undefined && !permitted.has(survivor);
  });
}

function survivingParents(old: ClassSymbol | undefined, sides: Sides): ClassSymbol[] {
  return old ? sealedParents(old).flatMap((parent) => sides.atHead(parent) ?? []) : [];
}

function distinct<Item>(items: Item[], keyOfItem: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOfItem(item), item])).values()];
}
