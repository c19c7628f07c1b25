import { decodeSource } from "../../../syntax/encoding.js";
import { lastAtOrBelow, linesOf, type Lines } from "../../../syntax/lines.js";
import { outlineOf } from "../../../syntax/outline/outline.js";
import { isJava } from "../../contract/snapshot.js";
import { applyIgnores, directivesIn, ENFORCE } from "./directives.js";
import { enforcedInJava } from "./enforced/java.js";
import { withEnforced } from "./enforced/merge.js";
import { enforcedInText } from "./enforced/text.js";
import { listsInJava } from "./java/lists.js";
import { isSpelledInString } from "./java/mentions.js";
import { javaPrefilter } from "./java/prefilter.js";
import { wordsOfEntries, type Directive, type List, type Vocabulary } from "./list.js";
import { indentationOf } from "./indentation.js";
import { listsInText } from "./text.js";
import { wordFinder, type Hit } from "./words.js";

/** What one file holds of one vocabulary. */
export interface Reading {
  lists: List[];
  /** Outside Java, every word that it spells, in a list or not. */
  words: string[];
  /** The `sealwatch-enforce` comments for its type. */
  comments: Directive[];
}

/** How to read one language. */
interface Reader {
  directives: Directive[];
  lists(hits: Hit[], vocabulary: Vocabulary): List[];
  enforced(comments: Directive[], vocabulary: Vocabulary): Map<Directive, List | undefined>;
}

/** A file with more lists of one type, or that names its variants more often, is a dump of data. */
const MOST_LISTS = 100;
const MOST_HITS = 10_000;

/** Reads a file for all vocabularies at once. Most files hold none of the words, and give no reading at all. */
export function listReader(
  vocabularies: readonly Vocabulary[],
  shortcuts = true,
): (path: string, bytes: Uint8Array, enforcedOnly: boolean) => Reading[] | undefined {
  const findWords = wordFinder(vocabularies);
  const prefilter = javaPrefilter(vocabularies);
  return (path, bytes, enforcedOnly) => {
    if (enforcedOnly && !mayEnforce(bytes)) return undefined;
    const text = decodeSource(bytes);
    const isEnforcing = text.includes(ENFORCE);
    if (!isEnforcing && !isWrittenByHand(path, text)) return undefined;
    let reader: Reader | undefined;
    // A directive counts wherever it stands, so a file that may have one is read whole.
    const places = shortcuts && isJava(path) && !text.includes("sealwatch-") ? prefilter.placesIn?.(text) : undefined;
    const readings = findWords(text, places).map((all, index): Reading => {
      const vocabulary = vocabularies[index]!;
      const hits = isJava(path) ? all.filter((hit) => isSpelledInString(hit, text)) : all;
      const words = isJava(path) ? [] : [...wordsOfEntries(hits)];
      const mayHoldList = wordsOfEntries(hits).size >= vocabulary.least && hits.length <= MOST_HITS;
      if (!mayHoldList && !isEnforcing) return { lists: [], words, comments: [] };
      reader ??= readerOf(path, linesOf(text), places);
      const likely = mayHoldList ? onePerLine(reader.lists(hits, vocabulary)) : [];
      const comments = reader.directives.filter(
        (it) => it.kind === "enforce" && it.type.split(/[.#]/).at(-1) === vocabulary.type,
      );
      const enforced = comments.length > 0 ? reader.enforced(comments, vocabulary) : new Map<Directive, List>();
      const lists = withEnforced(likely, enforced);
      applyIgnores(lists, reader.directives);
      const takesAll = !enforcedOnly && lists.length <= MOST_LISTS;
      return { lists: lists.filter((list) => takesAll || list.enforcedBy), words, comments: [...enforced.keys()] };
    });
    return readings.some((it) => it.lists.length + it.words.length + it.comments.length > 0) ? readings : undefined;
  };
}

/** The `sealwatch-enforce` comments of a file. */
export function enforcersIn(path: string, bytes: Uint8Array): Directive[] | undefined {
  if (!mayEnforce(bytes)) return undefined;
  return readerOf(path, linesOf(decodeSource(bytes))).directives.filter(({ kind }) => kind === "enforce");
}

/** UTF-16 has a zero byte or a mark at its start, and does not spell the word in plain bytes. */
function mayEnforce(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const mayBeUtf16 = buffer.subarray(0, 2).some((byte) => byte === 0 || byte === 0xff);
  return buffer.includes(ENFORCE) || (mayBeUtf16 && buffer.includes(WIDE_ENFORCE));
}

/** In either byte order, a zero stands between each two letters. */
const WIDE_ENFORCE = [...ENFORCE].join("\0");

/** With `places`, it reads only the Java methods that hold one, and so may miss a directive. */
function readerOf(path: string, lines: Lines, places?: number[]): Reader {
  if (!isJava(path)) {
    const indentation = indentationOf(lines);
    // In Markdown, a comment between fences is an example.
    const fences = /\.mdx?$/.test(path) ? [...lines.text.matchAll(/^(```|~~~)/gm)].map(({ index }) => index) : [];
    return {
      directives: directivesIn(lines, (offset) => lastAtOrBelow(fences, offset) % 2 !== 0),
      lists: (...given) => listsInText(indentation, ...given),
      enforced: (...given) => enforcedInText(path, lines, ...given),
    };
  }
  const outline = outlineOf(lines.text, places);
  const starts = outline.comments.map(({ start }) => start);
  return {
    directives: directivesIn(lines, (offset) => offset < (outline.comments[lastAtOrBelow(starts, offset)]?.end ?? 0)),
    lists: (...given) => listsInJava(outline, lines, ...given),
    enforced: (...given) => enforcedInJava(outline, lines, ...given),
  };
}

/** `RED = "RED"` and `case "flat" -> new Flat()` spell each variant twice, and are one list all the same. */
function onePerLine(lists: List[]): List[] {
  const byLine = new Map<number, List>();
  const worth = (list: List): number => 2 * wordsOfEntries(list.entries).size + Number(list.form !== "words");
  for (const list of lists.sort((a, b) => worth(b) - worth(a))) {
    const kept = byLine.get(list.line);
    if (kept) kept.nearby = [...new Set([...kept.nearby, ...wordsOfEntries(list.entries)])];
    else byLine.set(list.line, list);
  }
  return [...byLine.values()].sort((a, b) => a.line - b.line);
}

const GENERATED =
  /@generated\b|\bdo not (edit|modify)\b|\b(auto-?|automatically |code |file (is |was )?)generated\b|^\W{0,20}generated (by|from|with)\b/im;
const HEAD = 3000;
const LONGEST_MEAN_LINE = 500;

/** Not binary, generated or minified. */
function isWrittenByHand(path: string, text: string): boolean {
  const head = text.slice(0, HEAD);
  if (isJava(path)) return !GENERATED.test(head.split(/^package /m, 1)[0]!) && !/^@([\w.]+\.)?Generated\b/m.test(head);
  const comments = head.split("\n").filter((line) => /^\s*(\/[/*]|[*#;]|<!--|--|"[_$/])/.test(line));
  if (head.includes("\0") || GENERATED.test(comments.join("\n"))) return false;
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return text.length < HEAD || text.length / lines < LONGEST_MEAN_LINE;
}
