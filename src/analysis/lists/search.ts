import { createHash } from "node:crypto";
import { posix } from "node:path";
import { matcher } from "../config/globs.js";
import { defaultConfig } from "../contract/config.js";
import { isOtherFile } from "../contract/other-files.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Analysis } from "../sources/analysis.js";
import { listReader, type Reading } from "./read/file.js";
import type { Vocabulary } from "./read/list.js";
import { sweep, type Derivation, type Search } from "./sweep.js";

/** The files that lists are reported in, Java and the others apart. `java` narrows the former. */
export function searchablePaths(
  analysis: Analysis,
  snapshot: Snapshot,
  java?: string[],
): [java: string[], others: string[]] {
  const { include, exclude, otherFiles } = analysis.config;
  // The default keeps Java templates out of `src/main/resources`, which is also where bundles and service files live.
  const [included, excluded] = [include, exclude.filter((glob) => !defaultConfig.exclude.includes(glob))].map(matcher);
  const paths = [...snapshot.files.keys()];
  return [
    (java ?? paths).filter((path) => isJava(path) && analysis.reportsOn(path)).sort(),
    otherFiles ? paths.filter((path) => isOtherFile(path) && included!(path) && !excluded!(path)).sort() : [],
  ];
}

/** Goes through the whole tree. Java is read apart, so that a failure to read the rest costs none of its lists. */
export async function sweepTree<Item>(
  search: Search,
  snapshot: Snapshot,
  derivation: Derivation<Item>,
  java?: string[],
): Promise<Map<string, Item[]>> {
  const found: [string, Item[]][] = [];
  for (const paths of searchablePaths(search.analysis, snapshot, java))
    found.push(...(await sweep(search, snapshot, paths, "search", derivation)));
  return new Map(found);
}

/** A file's readings, in the order of the vocabularies. */
export function listsIn({ analysis }: Search, vocabularies: readonly Vocabulary[]): Derivation<Reading> {
  const read = listReader(vocabularies, analysis.options.shortcuts);
  const words = createHash("sha256").update(JSON.stringify(vocabularies)).digest("base64").slice(0, 22);
  return {
    cacheKey: (path) => `lists ${words} ${posix.extname(path)} ${isTestCode(path)}`,
    // A test picks the variants that it is about, so there only an enforced list counts.
    derive: (path, bytes) => read(path, bytes, isTestCode(path)),
  };
}

/** The readings of each file that has any. Without paths, of the whole tree. */
export function readLists(
  search: Search,
  snapshot: Snapshot,
  vocabularies: readonly Vocabulary[],
  paths?: string[],
): Promise<Map<string, Reading[]>> {
  const derivation = listsIn(search, vocabularies);
  return paths ? sweep(search, snapshot, paths, "changed", derivation) : sweepTree(search, snapshot, derivation);
}
