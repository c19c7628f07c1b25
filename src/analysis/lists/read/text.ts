/** Finds lists in any language but Java, from words, lines and indentation alone. */
import { lineAt, lineStart, lineText, type Lines } from "../../../syntax/lines.js";
import { linesUpTo } from "./directives.js";
import { partition, type Container, type Group, type Mention } from "./groups.js";
import { sourceLine, wordsIn, type List, type Vocabulary } from "./list.js";
import type { Hit } from "./words.js";

/** The lines as a tree, by indentation. Line 0 is the root. */
export interface Outline {
  lines: Lines;
  parent: number[];
  /** A line's place among its siblings. Comments and lines without a word take none. */
  rank: number[];
  children: number[];
}

interface TextMention extends Mention {
  line: number;
  isExact: boolean;
  /** `Color` in `Color.RED` */
  qualifier?: string;
}

/** A longer line is data or minified code. */
const LONGEST_LINE = 2000;

export function outlineOf(lines: Lines): Outline {
  const outline: Outline = { lines, parent: [0], rank: [0], children: [0] };
  const open = [{ line: 0, indent: -1 }];
  for (let line = 1; line <= lines.starts.length; line++) {
    const text = lineText(lines, line);
    const indent = text.search(/\S/);
    const isItem = /[\p{L}\d]/u.test(text) && !/^\s*(\/[/*]|--\s|#\s)/.test(text);
    // A bracket on a line of its own holds what follows it, as in an array of objects.
    const holds = isItem || /[[{(]$/.test(text.trimEnd());
    if (holds) while (open.at(-1)!.indent >= indent) open.pop();
    const parent = open.findLast((it) => it.indent < Math.max(0, indent))!.line;
    outline.parent[line] = parent;
    outline.rank[line] = holds ? outline.children[parent]!++ : outline.children[parent]!;
    outline.children[line] = 0;
    if (holds) open.push({ line, indent });
  }
  return outline;
}

export function listsInText(outline: Outline, hits: readonly Hit[], vocabulary: Vocabulary, small: boolean): List[] {
  const hitsByLine = new Map<number, Hit[]>();
  for (const hit of hits) {
    const line = lineAt(outline.lines, hit.start);
    if (!hitsByLine.has(line)) hitsByLine.set(line, []);
    hitsByLine.get(line)!.push(hit);
  }
  const mentions: TextMention[] = [];
  const heads = new Map<number, number | undefined>();
  for (const [line, found] of hitsByLine) {
    const text = lineText(outline.lines, line);
    if (text.length > LONGEST_LINE) continue;
    const offset = lineStart(outline.lines, line);
    // `A, B, C ->` and `case A: case B:` are parts of a longer list. `colors: A, B, C` is a list of its own.
    const isPart = /^\W*(case\b\W*)?[\w.$-]*$/.test(text.slice(0, found[0]!.start - offset));
    const isWrapped = heads.has(line - 1) && /(,|\||\\|\band|\bor)$/.test(lineText(outline.lines, line - 1).trimEnd());
    const head = isWrapped ? heads.get(line - 1) : isPart ? undefined : line;
    if (wordsIn(found).size > 1) heads.set(line, head);
    const brackets = bracketsIn(text);
    for (const { word, start, end } of found) {
      const looks = looksOf(text, start - offset, end - offset, vocabulary);
      if (!looks) continue;
      const { shape, lead, qualifier } = looks;
      const around = brackets.filter(([open, close]) => open < start - offset && start - offset < close).slice(0, 3);
      const containers = [
        ...around.map(([open]) => ({ start: offset + open + 0.5, shape, rank: 0 })),
        ...(head === undefined ? [] : [{ start: lineStart(outline.lines, head), shape, rank: 0 }]),
        ...blocksAround(outline, line, shape, lead).slice(head === outline.parent[line] ? 1 : 0),
      ];
      mentions.push({ word, line, isExact: outline.lines.text.slice(start, end) === word, qualifier, containers });
    }
  }
  const { groups } = partition(mentions, vocabulary.least, small);
  return groups.map((group) => listOf(group, outline, hitsByLine));
}

/** Lines that are no siblings are one list only if they read alike up to the variant, as `type: "A"` in many objects. */
function blocksAround({ lines, parent, rank }: Outline, line: number, shape: string, lead: string): Container[] {
  const containers: Container[] = [];
  for (let child = line; child > 0 && containers.length < 3; child = parent[child]!) {
    const start = parent[child] === 0 ? -1 : lineStart(lines, parent[child]!);
    containers.push({ start, shape: child === line ? shape : `${shape} ${lead}`, rank: rank[child]! });
  }
  return containers;
}

/** The brackets that open and close on one line, inner ones first. */
function bracketsIn(text: string): [number, number][] {
  const open: number[] = [];
  const pairs: [number, number][] = [];
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}()]/g)) {
    if ("[{(".includes(bracket)) open.push(index);
    else if (open.length > 0) pairs.push([open.pop()!, index]);
  }
  return pairs;
}

const LONGEST_PREFIX = 120;

/**
 * The entries of one list have the same quotes, prefix and letter case. A bare word is an entry only where an item can
 * stand, so `INT` is one in `(INT, LONG)` and none in `id INT`.
 */
function looksOf(
  text: string,
  start: number,
  end: number,
  { kind }: Vocabulary,
): { shape: string; lead: string; qualifier?: string } | undefined {
  let from = start;
  while (from > 0 && start - from < LONGEST_PREFIX && /[\w.$-]/.test(text[from - 1]!)) from--;
  const prefix = text.slice(from, start).replace(/^-+/, "");
  const lead = text.slice(Math.max(0, from - LONGEST_PREFIX), from).trim();
  const [spelled, after] = [text.slice(start, end), text.slice(end, end + LONGEST_PREFIX)];
  const quote = /["'`]/.test(text[from - 1] ?? "") && /^["'`.]/.test(after) ? "'" : "";
  const letters = spelled === spelled.toUpperCase() ? "AA" : /^\p{Lu}/u.test(spelled) ? "Aa" : "aa";

  const startsItem = /^\W*$|[,|[({=:>/]$|\b(case|is|or|and)$/.test(lead);
  const endsItem = letters === "AA" || /^\W*$|^[*_]*\s*([,|\])}=:;(<{#-]|\b(or|and)\b)/.test(after);
  if (!quote && !prefix && !(startsItem && endsItem)) return undefined;
  if (/^(import|from|package)\b/.test(text)) return undefined;
  // Classes of one list may lie in different packages.
  const shared = kind !== "enum" && letters === "Aa" ? prefix.replace(/.*[.$]/, ".") : prefix;
  return { shape: quote + shared + letters, lead, qualifier: /(?:^|\.)([A-Z]\w*)\.$/.exec(prefix)?.[1] };
}

function listOf({ container, mentions, span }: Group<TextMention>, outline: Outline, hits: Map<number, Hit[]>): List {
  const { lines, parent, children } = outline;
  const [first, last] = [mentions[0]!.line, mentions.at(-1)!.line];
  const header = container.start < 0 ? undefined : lineAt(lines, container.start);
  const line = header !== undefined && first - header <= 2 ? header : first;
  const text = lineText(lines, line);
  const headerText = header === undefined ? "" : lineText(lines, header).slice(0, LONGEST_LINE);
  const declaredType = /\b(?:enum(?:\s+class)?|type|class|union)\s+([A-Z]\w*)/.exec(headerText)?.[1];
  const between = Array.from({ length: last - first + 1 }, (_, index) => hits.get(first + index) ?? []).flat();
  const isBlock = header !== undefined && header < first;
  return {
    ...sourceLine(line, text),
    form: "words",
    name: declaredType ?? /\b(?:const|val|var|let|fun|def|function)\s+(\w+)/.exec(headerText)?.[1] ?? "",
    entries: mentions.map(({ word, line }) => ({ word, ...sourceLine(line, lineText(lines, line)) })),
    nearby: [...wordsIn(between)],
    size: Math.max(wordsIn(mentions).size, isBlock ? children[header]! : span),
    declaredType: mentions[0]!.qualifier ?? declaredType,
    isExact: mentions.every(({ isExact }) => isExact),
    throws: false,
    anchors: [...linesUpTo(header ?? first - 3, first), header ?? first, parent[header ?? first]!, last],
    owners: [],
  };
}
