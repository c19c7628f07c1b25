/** A numbered SQL migration may not be edited once it has run, so its list goes on in the migrations after it. */
import { posix } from "node:path";
import { decodeSource } from "../../syntax/encoding.js";
import { lineAt, linesOf } from "../../syntax/lines.js";
import { lastName } from "../changes/keys.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { hashOf } from "../sources/cache.js";
import { searchFiles } from "../sources/search.js";
import { vocabularyOf } from "./hierarchy.js";
import { languageOf } from "./read/enforced/language.js";
import { nestingOf } from "./read/enforced/nesting.js";
import { spellingsIn } from "./read/enforced/spellings.js";
import { wordsOfEntries, type Vocabulary } from "./read/list.js";
import type { Found } from "./usage.js";

/** One that spells a variant. */
interface Statement {
  lastLine: number;
  words: string[];
  /** The table that it inserts into, or the type that it creates or adds a value to. */
  fills?: string;
  /** It creates or alters something. */
  defines: boolean;
}

const NUMBERED = /^V?\d[^/]*\.[cs]ql$/i;
const FILLS = /^\s*(?:insert\s+into\s+([\w."]+)|create\s+type\s+([\w."]+)|alter\s+type\s+([\w."]+)\s+add\s+value\b)/i;

/**
 * The words that a later migration of the same folder adds to a list. It states the whole list again, or fills the same
 * table or type:
 *
 *     ALTER TABLE page ADD CHECK (stage IN ('DRAFT', 'LIVE', 'RETIRED'));      adds RETIRED
 *     INSERT INTO page VALUES (2, 'RETIRED');                                  adds nothing to a CHECK
 */
export async function addedLater(
  analysis: Analysis,
  head: Snapshot,
  { path, list, hierarchy, outdated }: Found,
): Promise<Set<string>> {
  const isInOrder = (other: string): boolean =>
    posix.dirname(other) === posix.dirname(path) &&
    NUMBERED.test(posix.basename(other)) &&
    other.localeCompare(path, "en", { numeric: true }) >= 0;
  if (!isInOrder(path)) return new Set();
  const vocabulary = vocabularyOf(hierarchy, []);
  const key = `statements ${hashOf(vocabulary)}`;
  const files = await searchFiles(analysis, head, [...head.files.keys()].filter(isInOrder), "search", {
    cacheKey: () => key,
    derive: (_, bytes) => statementsIn(decodeSource(bytes), vocabulary),
  });
  const fills = files.get(path)?.find(({ lastLine }) => lastLine >= list.entries[0]!.line)?.fills;
  const entries = [...wordsOfEntries(list.entries)];
  const goesOn = (it: Statement): boolean =>
    (fills !== undefined && it.fills === fills) || (it.defines && entries.every((word) => it.words.includes(word)));
  files.delete(path);
  const later = [...files.values()].flat();
  // `RENAME VALUE 'GREY' TO 'GRAY'` for a type, or an `UPDATE` for the rows of a table.
  const renamed = [...(fills === undefined ? [] : (outdated ?? []))].flatMap(([variant, old]) =>
    later.some(({ words }) => words.includes(old.word) && words.includes(lastName(variant))) ? lastName(variant) : [],
  );
  return new Set([...later.filter(goesOn).flatMap(({ words }) => words), ...renamed]);
}

function statementsIn(text: string, vocabulary: Vocabulary): Statement[] {
  const { code } = nestingOf(text, languageOf("a.sql", "--")).source;
  const lines = linesOf(code);
  return [...code.matchAll(/[^;]+/g)].flatMap(({ 0: statement, index }): Statement[] => {
    const quoted = spellingsIn(statement, vocabulary).filter(
      ({ start, end }) => statement[start - 1] === "'" && statement[end] === "'",
    );
    if (quoted.length === 0) return [];
    const fills = FILLS.exec(statement)?.slice(1).find(Boolean)?.toLowerCase();
    const defines = /^\s*(create|alter)\b/i.test(statement);
    return [{ lastLine: lineAt(lines, index + statement.length), words: [...wordsOfEntries(quoted)], fills, defines }];
  });
}
