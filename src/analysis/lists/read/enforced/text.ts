/** The enforced lists of a file that is not Java. */
import { lineAt, type Lines } from "../../../../syntax/lines.js";
import { linesUpTo } from "../directives.js";
import { distinct, sourceLine, wordsOfEntries, type Directive, type List, type Vocabulary } from "../list.js";
import { declaredOnLine } from "../text.js";
import type { PlacedMention } from "./entries.js";
import { languageOf, opensString } from "./language.js";
import { blank, nestAt, nestingOf, type Nest } from "./nesting.js";
import { positionOf } from "./position.js";
import { entriesUnder } from "./reach.js";
import { spellingsIn } from "./spellings.js";

/** For each comment, its list if it has one. A directive that is only quoted in a string is left out. */
export function enforcedInText(
  path: string,
  lines: Lines,
  comments: readonly Directive[],
  vocabulary: Vocabulary,
): Map<Directive, List | undefined> {
  const read = new Map<string, { file: Nest; mentions: PlacedMention[] }>();
  const readAs = (opener: string, string?: Nest): { file: Nest; mentions: PlacedMention[] } => {
    const key = `${opener} ${string?.start}`;
    if (!read.has(key)) {
      const { text } = lines;
      const part = string && blank(text.slice(0, string.start + 3)) + text.slice(string.start + 3, string.end - 1);
      const file = nestingOf(part ?? text, languageOf(string ? "" : path, opener));
      read.set(key, { file, mentions: placedMentionsIn(file, vocabulary) });
    }
    return read.get(key)!;
  };

  const lists = new Map<Directive, List | undefined>();
  for (const comment of comments) {
    const nest = nestAt(readAs(comment.opener).file, comment.offset);
    const string = nest.kind === "string" && !opensString(comment.opener) ? nest : undefined;
    if (string && lineAt(lines, string.start) === lineAt(lines, string.end - 1)) continue;
    // A string of many lines holds another language, as GraphQL in a template does.
    const { file, mentions } = readAs(comment.opener, string);
    const entries = entriesUnder(file, comment, comments, mentions);
    lists.set(comment, entries.length > 0 ? listOf(file, lines, entries) : undefined);
  }
  return lists;
}

export function placedMentionsIn(file: Nest, vocabulary: Vocabulary): PlacedMention[] {
  const { code } = file.source;
  const added = new Set(vocabulary.added);
  return spellingsIn(code, vocabulary)
    .filter(({ start }) => !isInQuotedComment(file, start))
    .map((spelled) => ({ ...spelled, ...positionOf(file, spelled), isNew: added.has(spelled.word) }));
}

/** SQL in a string or in an XML element has comments of its own, and a directive may be a string itself. */
function isInQuotedComment(file: Nest, at: number): boolean {
  const { kind, start } = nestAt(file, at);
  const before = file.source.code.slice(Math.max(start, at - 200), at);
  const isQuoted = kind === "string" || kind === "element" || (kind === "line" && file.source.language.kind === "data");
  return isQuoted && /((?<!\S)(--|#|\/\/) .*|\s\/\*((?!\*\/).)*|sealwatch-enforce.*)$/.test(before);
}

function listOf(file: Nest, lines: Lines, mentions: PlacedMention[]): List {
  const [first, last] = [mentions[0]!, mentions.at(-1)!];
  let nest = nestAt(file, first.from);
  while (nest.parent && (nest.end < last.to || nest.kind === "string")) nest = nest.parent;
  const entries = distinct(mentions.map(({ word, start }) => ({ word, ...sourceLine(lines, lineAt(lines, start)) })));
  const top = entries[0]!.line;
  const header = nest.parent ? lineAt(lines, nest.start) : undefined;
  return {
    ...sourceLine(lines, header !== undefined && top - header <= 2 ? header : top),
    form: "words",
    ...declaredOnLine(header === undefined ? "" : sourceLine(lines, header).text),
    entries,
    nearby: [],
    size: wordsOfEntries(entries).size,
    isExact: mentions.every(({ letters }) => letters === "exact"),
    throws: false,
    anchors: [...linesUpTo(header ?? top, top), lineAt(lines, last.start)],
    owners: [],
  };
}
