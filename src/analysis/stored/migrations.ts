/** What a change adds to the migrations. */
import { posix } from "node:path";
import { decodeSource } from "../../syntax/encoding.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { searchFiles, type Derivation } from "../sources/search.js";
import { COMPUTED, mayBeMigration, sqlOf } from "./scripts.js";

/** What a change adds to one migration. */
export interface Migration {
  path: string;
  words: ReadonlySet<string>;
  writes: Write[];
}

/** A statement that changes rows. */
interface Write {
  verb: "update" | "delete";
  /** Without its schema. Undefined if it is computed. */
  table: string | undefined;
  sql: string;
}

const NAME = String.raw`((?:[\w$?{}"\x60[\]]+\.)*[\w$?{}"\x60[\]]+)`;
const WRITES: [Write["verb"], RegExp][] = [
  ["update", String.raw`update\s+(?:(?:only|ignore|low_priority)\s+)*${NAME}(?=[^;]*\bset\b)`],
  // SQL Server updates an alias: `UPDATE r SET … FROM reading r`.
  ["update", String.raw`update\s+(?<alias>\w+)\s+set\b[^;]*?\bfrom\s+${NAME}(?=\s+(?:as\s+)?\k<alias>\b)`],
  ["update", String.raw`(?:merge\s+into|truncate(?:\s+table)?)\s+${NAME}`],
  ["update", String.raw`alter\s+table\s+(?:(?:only|if\s+exists)\s+)*${NAME}(?=[^;]*\btype\b[^;]*\busing\b)`],
  ["delete", String.raw`delete\s+from\s+(?:only\s+)?${NAME}`],
].map(([verb, source]) => [verb as Write["verb"], new RegExp(String.raw`\b${source}`, "gi")]);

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
    const added = (separator: string): string[] => addedParts(before.get(earlier(path)) ?? "", sql, separator);
    const words = added("\n").flatMap((line) => line.match(/[\p{L}\p{N}_]+/gu) ?? []);
    return { path, words: new Set(words), writes: added(";").flatMap(writesIn) };
  });
}

/** The lines or the statements that `after` has more of than `before`, however they are spaced. */
function addedParts(before: string, after: string, separator: string): string[] {
  const partsOf = (sql: string): string[] => sql.split(separator).map((it) => it.replace(/[\s;]+/g, " ").trim());
  const counts = new Map<string, number>();
  for (const part of partsOf(before)) counts.set(part, (counts.get(part) ?? 0) + 1);
  return partsOf(after).filter((part) => counts.set(part, (counts.get(part) ?? 0) - 1).get(part)! < 0);
}

function writesIn(sql: string): Write[] {
  return WRITES.flatMap(([verb, pattern]) =>
    [...sql.matchAll(pattern)].map((match) => {
      const table = match.at(-1)!.split(".").at(-1)!;
      // Flyway and Liquibase fill in a `${placeholder}`.
      return { verb, table: table.includes(COMPUTED) || table.includes("${") ? undefined : table, sql };
    }),
  );
}
