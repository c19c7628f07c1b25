/** Turns findings into the entries of a report for people, and chooses those that a wide report leads with. */
import type { Finding } from "../analysis/contract/result.js";
import { isTestCode } from "../analysis/contract/test-code.js";
import { simpleName, tally } from "./wording.js";

/** How many entries of test code may take the place of main code that has a lower level. */
const TEST_ENTRIES = 2;

/** A finding, and the same finding in the copies of its site or list. */
export interface Entry {
  finding: Finding;
  copies: Finding[];
}

/** Keeps the order of the findings. */
export function entriesOf(findings: readonly Finding[]): Entry[] {
  const entries: Entry[] = [];
  const byKey = new Map<string, Entry>();
  const seen = new Map<string, number>();
  for (const finding of findings) {
    // Of two like switches in a file, the second is a copy of the second in another file, and not of the first.
    const keys = copyKeys(finding).map((key) => {
      const rank = (seen.get(finding.path + key) ?? 0) + 1;
      seen.set(finding.path + key, rank);
      return key + rank;
    });
    const original = keys.map((key) => byKey.get(key)).find(Boolean);
    const entry = original ?? { finding, copies: [] };
    if (original) original.copies.push(finding);
    else entries.push(entry);
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, entry);
  }
  return entries;
}

/** Two findings that share one of these keys are copies. */
function copyKeys(finding: Finding): string[] {
  const { level, likely, type, message, path, line, site, list, excerpt, fix } = finding;
  const code = excerpt.map(({ text }) => text.trim());
  const common = [level, likely, type, message, isTestCode(path), code, site?.outcome, (site ?? list)?.named];
  // `v1/Sink.java` and `v2/Sink.java`, whose bodies may have drifted apart.
  const keys: unknown[] = [[fileName(path), placeName(finding)]];
  // `A.cents` and `B.cents`, as long as each other and the same in every line that the finding holds.
  if (site && fix) {
    const { suggestion } = fix;
    keys.push([simpleName(site.method), suggestion.line - line, suggestion.replacement.map((text) => text.trim())]);
  }
  return keys.map((key) => JSON.stringify([common, key]));
}

export function findingsOf(entries: readonly Entry[]): Finding[] {
  return entries.flatMap(({ finding, copies }) => [finding, ...copies]);
}

/**
 * The `size` entries most worth a look, and the rest. Test helpers give way to main code of a lower level, except for
 * errors and the first few, so that a gate that fails on test code alone still shows why.
 */
export function lead(entries: readonly Entry[], size: number): { leading: Entry[]; rest: Entry[] } {
  const late = new Set(
    entries.filter((entry) => isInTests(entry) && entry.finding.level !== "error").slice(TEST_ENTRIES),
  );
  const ranked = [...entries.filter((entry) => !late.has(entry)), ...late];
  return { leading: ranked.slice(0, size), rest: ranked.slice(size) };
}

export function mainAndTests(entries: readonly Entry[]): { main: Entry[]; tests: Entry[] } {
  return { main: entries.filter((entry) => !isInTests(entry)), tests: entries.filter(isInTests) };
}

/** "3 notices, and 2 warnings in test code" */
export function tallyOf(entries: readonly Entry[]): string {
  const { main, tests } = mainAndTests(entries);
  const parts = [
    main.length > 0 && tally(findingsOf(main)),
    tests.length > 0 && `${tally(findingsOf(tests))} in test code`,
  ];
  return parts.filter(Boolean).join(", and ");
}

function isInTests({ finding }: Entry): boolean {
  return isTestCode(finding.path);
}

/** `Postage.cents`, or a list's name. A declaration has none, nor has a list that goes by its file's name. */
export function placeName({ path, site, list }: Finding): string | undefined {
  const name = list?.name ?? site?.method;
  return name && name !== fileName(path) ? name : undefined;
}

/** What tells a copy from its original: `v1.19` for a file of the same name, and otherwise the file's name. */
export function copyName(original: Finding, copy: Finding): string {
  if (fileName(copy.path) !== fileName(original.path)) return fileName(copy.path);
  const folders = new Set(original.path.split("/"));
  return copy.path.split("/").find((folder) => !folders.has(folder)) ?? copy.path;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
