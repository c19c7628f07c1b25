import { posix } from "node:path";
import { matcher } from "../config/globs.js";
import { defaultConfig } from "../contract/config.js";
import { isOtherFile, MAX_OTHER_FILE_BYTES } from "../contract/other-files.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Analysis } from "../sources/analysis.js";
import { hashOf } from "../sources/cache.js";
import { javaPaths, searchFiles, type Derivation } from "../sources/search.js";
import { ENFORCE } from "./read/directives.js";
import { listReader, type Reading } from "./read/file.js";
import { javaSieve } from "./read/java/sieve.js";
import type { Vocabulary } from "./read/list.js";

/** The files that are not Java, and that lists are reported in. */
export function otherPaths({ config: { include, exclude, otherFiles } }: Analysis, snapshot: Snapshot): string[] {
  // The default keeps Java templates out of `src/main/resources`, which is also where bundles and service files live.
  const [included, excluded] = [include, exclude.filter((glob) => !defaultConfig.exclude.includes(glob))].map(matcher);
  const paths = otherFiles ? [...snapshot.files.keys()] : [];
  return paths.filter((path) => isOtherFile(path) && included!(path) && !excluded!(path)).sort();
}

/** Goes through all the files that lists are reported in. The sieve is for Java, which comes first. */
export async function searchTree<Value>(
  analysis: Analysis,
  snapshot: Snapshot,
  derivation: Derivation<Value>,
): Promise<Map<string, Value>> {
  const java = await searchFiles(analysis, snapshot, javaPaths(snapshot).sort(), "search", derivation);
  const others = otherPaths(analysis, snapshot);
  return new Map([
    ...[...java].filter(([path]) => analysis.reportsOn(path)),
    ...(await searchFiles(analysis, snapshot, others, "search", { ...derivation, sieve: undefined })),
  ]);
}

/** Of each file that has any, the readings in the order of the vocabularies. Without paths, of the whole tree. */
export function readLists(
  analysis: Analysis,
  snapshot: Snapshot,
  vocabularies: readonly Vocabulary[],
  paths?: string[],
): Promise<Map<string, Reading[]>> {
  const read = listReader(vocabularies, analysis.options.shortcuts);
  const words = hashOf(vocabularies);
  const lists: Derivation<Reading[]> = {
    cacheKey: (path) => `lists ${words} ${posix.extname(path)} ${isTestCode(path)}`,
    // A test picks the variants that it is about, so there only an enforced list counts.
    derive: (path, bytes) =>
      isJava(path) || bytes.length <= MAX_OTHER_FILE_BYTES ? read(path, bytes, isTestCode(path)) : undefined,
  };
  if (paths) return searchFiles(analysis, snapshot, paths, "changed", lists);
  const sieve = javaSieve(vocabularies);
  const passes = (text: string, path: string): boolean =>
    text.includes(ENFORCE) || (!isTestCode(path) && sieve.passes(text, path));
  return searchTree(analysis, snapshot, { ...lists, sieve: { cue: sieve.cue, passes } });
}
