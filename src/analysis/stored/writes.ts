/** The statements of SQL that change rows, and whether one of them is about a column. */
import type { Mapping } from "./mapping.js";

export interface Write {
  verb: "update" | "delete" | "truncate";
  /** Without its schema. Undefined if it is computed. */
  table: string | undefined;
  /** The words that follow. */
  words: string[];
}

/** In SQL that a program puts together, this stands for each part that is no string. */
export const COMPUTED = "?";

/** SQL Server needs no semicolons. The `UPDATE SET` of a `MERGE` starts no statement. */
export const STATEMENT_END =
  /;|\n(?=[ \t]*(?:update(?!\s+set\b)|delete\s+from|alter\s+table|insert\s+into|merge|truncate|create|go)\b)/i;

/** A statement names its table and its column within so many characters. The bound keeps the work linear. */
const REACH = 2000;
const SOON = `[^;]{0,${REACH}}?`;
const NAME = String.raw`(?<table>[\w$?%{}".\x60[\]]+)(?![\w$?%{}".\x60[\]])`;

const pattern = (source: string): RegExp => new RegExp(String.raw`\b${source}`, "i");
const PATTERNS: [Write["verb"], RegExp][] = [
  ["update", pattern(String.raw`update\s+(?:(?:only|ignore|low_priority)\s+)?${NAME}${SOON}\bset\b`)],
  // SQL Server updates an alias: `UPDATE r SET … FROM reading r`.
  ["update", pattern(String.raw`update\s+(\w+)\s+set\b${SOON}\bfrom\s+${NAME}\s+(?:as\s+)?\1\b`)],
  ["update", pattern(String.raw`merge\s+into\s+${NAME}`)],
  [
    "update",
    pattern(String.raw`alter\s+table\s+(?:if\s+exists\s+)?(?:only\s+)?${NAME}${SOON}\btype\s[^;]{1,80}\busing\b`),
  ],
  ["delete", pattern(String.raw`delete\s+from\s+(?:only\s+)?${NAME}`)],
  ["truncate", pattern(String.raw`truncate\s+(?:table\s+)?${NAME}`)],
];

export function writesIn(statement: string): Write[] {
  return PATTERNS.flatMap(([verb, sought]) => {
    const match = sought.exec(statement);
    if (!match) return [];
    const table = match.groups!.table!.split(".").at(-1)!;
    // Flyway and Liquibase fill in a `${placeholder}`, and `String.format` a `%s`.
    const isComputed = table.includes(COMPUTED) || /\$\{|%/.test(table);
    const words = statement.slice(match.index, match.index + REACH).split(/\W+/);
    return { verb, table: isComputed ? undefined : table, words };
  });
}

/**
 * How much of a mapping a statement names. Where the table is not known, on either side, the column has to do. So it has
 * to where a naming strategy may have made `o_build` or `builds` of `Build`.
 */
export function aimOf(
  { verb, table, words }: Write,
  { tables, column, field }: Mapping,
): "column" | "table" | undefined {
  const columns = [column, field].map(plain);
  const namesColumn = words.some((word) => word !== "" && spellingsOf(word).some((it) => columns.includes(it)));
  if (table === undefined || tables.length === 0) return namesColumn ? "column" : undefined;
  const own = tables.map(plain);
  if (own.includes(plain(table))) return namesColumn || verb === "truncate" ? "column" : "table";
  const singulars = spellingsOf(table).flatMap((it) => [
    it,
    it.replace(/s$/, ""),
    it.replace(/es$/, ""),
    it.replace(/ies$/, "y"),
  ]);
  return namesColumn && singulars.some((it) => own.includes(it)) ? "column" : undefined;
}

/** `SET glaze = upper(glaze)` and `WHERE glaze NOT IN (…)` reach old names without spelling them. */
export function isWholesale({ verb, words }: Write): boolean {
  return verb === "truncate" || /\b(upper|lower|(regexp_)?replace|not in)\b/i.test(words.join(" "));
}

/** With and without a short prefix, such as `t_` or `tbl_`. */
function spellingsOf(name: string): string[] {
  return [name, name.replace(/^\W?\w{1,3}?_/, "")].map(plain);
}

/** A naming strategy turns `SeaState` into `sea_state`, and a database may fold its case. */
function plain(name: string): string {
  return name
    .slice(name.lastIndexOf(".") + 1)
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}
