import { posix } from "node:path";
import { isOtherFile, MAX_OTHER_FILE_BYTES } from "../contract/other-files.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Analysis } from "../sources/analysis.js";
import { hashOf } from "../sources/cache.js";
import { javaPaths, searchFiles, type Derivation } from "../sources/search.js";
import { ENFORCE } from "./read/directives.js";
import { listReader, type Reading } from "./read/file.js";
import { javaPrefilter } from "./read/java/prefilter.js";
import type { Vocabulary } from "./read/list.js";

/** Goes through all the files that lists are reported in. The Java comes first, and only it is filtered. */
export async function searchTree<Value>(
  analysis: Analysis,
  snapshot: Snapshot,
  derivation: Derivation<Value>,
  onUnread?: (path: string, reason: string) => void,
): Promise<Map<string, Value>> {
  const java = await searchFiles(analysis, snapshot, javaPaths(snapshot).sort(), "search", derivation);
  const paths = analysis.config.otherFiles ? [...snapshot.files.keys()] : [];
  const others = paths.filter((path) => isOtherFile(path) && analysis.reportsOn(path)).sort();
  return new Map([
    ...[...java].filter(([path]) => analysis.reportsOn(path)),
    ...(await searchFiles(analysis, snapshot, others, "search", { ...derivation, prefilter: undefined }, onUnread)),
  ]);
}

/** Of each file that has any, the readings in the order of the vocabularies. Without paths, of the whole tree. */
export function readLists(
  analysis: Analysis,
  snapshot: Snapshot,
  vocabularies: readonly Vocabulary[],
  paths?: string[],
  onUnread?: (path: string, reason: string) => void,
): Promise<Map<string, Reading[]>> {
  const read = listReader(vocabularies, analysis.options.shortcuts);
  const words = hashOf(vocabularies);
  const lists: Derivation<Reading[]> = {
    cacheKey: (path) => `lists ${words} ${posix.extname(path)} ${isTestCode(path)}`,
    derive(path, bytes) {
      // A test picks the variants that it is about, and a large file is data. There only an enforced list counts.
      const enforcedOnly = isTestCode(path) || (!isJava(path) && bytes.length > MAX_OTHER_FILE_BYTES);
      return read(path, bytes, enforcedOnly);
    },
  };
  if (paths) return searchFiles(analysis, snapshot, paths, "changed", lists);
  const prefilter = javaPrefilter(vocabularies);
  const passes = (text: string, path: string): boolean =>
    text.includes(ENFORCE) || (!isTestCode(path) && prefilter.passes(text, path));
  return searchTree(
    analysis,
    snapshot,
    { ...lists, prefilter: { cue: `${ENFORCE}|${prefilter.cue}`, passes } },
    onUnread,
  );
}
