/** What a change adds to the migrations. */
import { posix } from "node:path";
import { decodeSource } from "../../syntax/encoding.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { searchFiles, type Derivation } from "../sources/search.js";
import { mayBeMigration, sqlOf, valuesIn } from "./scripts.js";
import { STATEMENT_END, writesIn, type Write } from "./writes.js";

/** What a change adds to one migration. */
export interface Migration {
  path: string;
  values: ReadonlySet<string>;
  writes: Write[];
}

const SQL: Derivation<string> = {
  cacheKey: (path) => `sql of ${path}`,
  derive: (path, bytes) => sqlOf(path, decodeSource(bytes)),
};

export async function migrationsBetween(analysis: Analysis, base: Snapshot, head: Snapshot): Promise<Migration[]> {
  const changedIn = (one: Snapshot, other: Snapshot): string[] =>
    [...one.files].filter(([path, id]) => other.files.get(path) !== id && mayBeMigration(path)).map(([path]) => path);
  const after = await searchFiles(analysis, head, changedIn(head, base), "changed", SQL);
  // A migration that was moved to another folder adds nothing.
  const left = new Map(changedIn(base, head).flatMap((it) => (head.files.has(it) ? [] : [[posix.basename(it), it]])));
  const earlier = (path: string): string => (base.files.has(path) ? path : (left.get(posix.basename(path)) ?? path));
  const existing = [...after].flatMap(([path, sql]) => (sql && base.files.has(earlier(path)) ? earlier(path) : []));
  const before = await searchFiles(analysis, base, existing, "changed", SQL);

  return [...after].flatMap(([path, sql]) => {
    // Without its version at base, all of a file would seem new.
    if (!sql || (base.files.has(earlier(path)) && !before.has(earlier(path)))) return [];
    const added = (separator: RegExp): string[] => addedParts(before.get(earlier(path)) ?? "", sql, separator);
    return { path, values: new Set(added(/\n/).flatMap(valuesIn)), writes: added(STATEMENT_END).flatMap(writesIn) };
  });
}

/** The lines or the statements that `after` has more of than `before`, however they are spaced. */
function addedParts(before: string, after: string, separator: RegExp): string[] {
  const partsOf = (sql: string): string[] => sql.split(separator).map((it) => it.replace(/[\s;]+/g, " ").trim());
  const counts = new Map<string, number>();
  for (const part of partsOf(before)) counts.set(part, (counts.get(part) ?? 0) + 1);
  return partsOf(after).filter((part) => counts.set(part, (counts.get(part) ?? 0) - 1).get(part)! < 0);
}
