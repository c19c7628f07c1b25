/** Finds lists in any language but Java, from words, lines and indentation alone. */
import { lineAt, lineStart } from "../../../syntax/lines.js";
import { linesUpTo } from "./directives.js";
import { partition, type Container, type Group, type Mention } from "./groups.js";
import { distinct, sourceLine, wordsOfEntries, type List, type Vocabulary } from "./list.js";
import type { Indentation } from "./indentation.js";
import { isExact, type Hit } from "./words.js";

interface TextMention extends Mention {
  line: number;
  isExact: boolean;
  /** `Color` in `Color.RED` */
  qualifier?: string;
}

/** How much of a line, on either side of a word, says what the word is. */
const SURROUNDINGS = 120;

export function listsInText(tree: Indentation, hits: readonly Hit[], vocabulary: Vocabulary): List[] {
  const mentions = mentionsIn(tree, hits, vocabulary);
  const { groups, loose } = partition(mentions, vocabulary.least);
  // A word outside any list counts for the lists on the lines beside it, and for those of the blocks around it.
  const nearby = new Map<number, Set<string>>();
  for (const { word, line } of loose) {
    const { parent } = tree;
    for (const near of [line - 1, line, line + 1, parent[line]!, parent[parent[line]!]!])
      nearby.set(near, (nearby.get(near) ?? new Set<string>()).add(word));
  }
  return groups.map((group) => listOf(group, tree, nearby));
}

function mentionsIn(tree: Indentation, hits: readonly Hit[], vocabulary: Vocabulary): TextMention[] {
  const { lines, texts, parent } = tree;
  const hitsByLine = new Map<number, Hit[]>();
  for (const hit of hits) {
    const line = lineAt(lines, hit.start);
    if (!hitsByLine.has(line)) hitsByLine.set(line, []);
    if (texts[line] !== "") hitsByLine.get(line)!.push(hit);
  }
  /** For each line with several variants, the line on which their list starts, unless it is part of a block. */
  const heads = new Map<number, number | undefined>();
  return [...hitsByLine].flatMap(([line, found]) => {
    if (found.length === 0) return [];
    const [text, offset] = [texts[line]!, lineStart(lines, line)];
    // `A, B, C ->` and `case A: case B:` are parts of a longer list. `colors: A, B, C` is a list of its own.
    const lead = text.slice(0, found[0]!.start - offset).trimStart();
    const isPart = lead.length < SURROUNDINGS && /^\W*(case\b\W*)?[\w.$-]*$/.test(lead);
    const isWrapped = heads.has(line - 1) && /(,|\||\\|\band|\bor)$/.test(texts[line - 1]!.trimEnd());
    const head = isWrapped ? heads.get(line - 1) : isPart ? undefined : line;
    if (wordsOfEntries(found).size > 1) heads.set(line, head);
    const brackets = bracketsIn(text);

    return found.map((hit): TextMention => {
      const [start, end] = [hit.start - offset, hit.end - offset];
      const mention = { word: hit.word, line, isExact: isExact(hit, lines.text) };
      const looks = looksOf(text, start, end, vocabulary);
      if (!looks) return { ...mention, containers: [] };
      const { shape, qualifier } = looks;
      const around = brackets.filter(([open, close]) => open < start && start < close).slice(0, 3);
      const containers = [
        ...around.map(([open]) => ({ start: offset + open + 0.5, shape, rank: 0 })),
        ...(head === undefined ? [] : [{ start: lineStart(lines, head), shape, rank: 0 }]),
        ...blocksAround(tree, line, shape, looks.lead).slice(head === parent[line] ? 1 : 0),
      ];
      return { ...mention, qualifier, containers };
    });
  });
}

/** Lines that are no siblings are one list only if they read alike up to the variant, as `type: "A"` in many objects. */
function blocksAround({ lines, parent, rank }: Indentation, line: number, shape: string, lead: string): Container[] {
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
  if (/^(import|from|package)\b/.test(text)) return undefined;
  let from = start;
  while (from > 0 && start - from < SURROUNDINGS && /[\w.$-]/.test(text[from - 1]!)) from--;
  const prefix = text.slice(from, start).replace(/^-+/, "");
  const lead = text.slice(Math.max(0, from - SURROUNDINGS), from).trim();
  const [spelled, after] = [text.slice(start, end), text.slice(end, end + SURROUNDINGS)];
  const quote = /["'`]/.test(text[from - 1] ?? "") && /^["'`.]/.test(after) ? "'" : "";
  const letters = spelled === spelled.toUpperCase() ? "AA" : /^\p{Lu}/u.test(spelled) ? "Aa" : "aa";

  const startsItem = /^\W*$|[,|[({=:>/]$|\b(case|is|or|and)$/.test(lead);
  const endsItem = letters === "AA" || /^\W*$|^\.\w|^[*_]*\s*([,|\])}=:;(<{#-]|\b(or|and)\b)/.test(after);
  if (!quote && !prefix && !(startsItem && endsItem)) return undefined;
  // The classes of one list may lie in different packages.
  const shared = kind !== "enum" && letters === "Aa" ? prefix.replace(/^.*[.$]/, ".") : prefix;
  return { shape: quote + shared + letters, lead, qualifier: /(?:^|\.)([A-Z]\w*)\.$/.exec(prefix)?.[1] };
}

function listOf(group: Group<TextMention>, tree: Indentation, nearby: ReadonlyMap<number, Set<string>>): List {
  const { container, mentions, span, words } = group;
  const { lines, texts, parent, children } = tree;
  const [first, last] = [mentions[0]!.line, mentions.at(-1)!.line];
  const header = container.start < 0 ? undefined : lineAt(lines, container.start);
  const line = header !== undefined && first - header <= 2 ? header : first;
  const { name, declaredType } = declaredOnLine(texts[header ?? 0]!);
  const around = [header ?? first, ...new Set(mentions.map((it) => it.line))].flatMap((it) => [
    ...(nearby.get(it) ?? []),
  ]);
  return {
    ...sourceLine(lines, line),
    form: "words",
    name,
    entries: distinct(mentions.map(({ word, line }) => ({ word, ...sourceLine(lines, line) }))),
    nearby: [...new Set([...words, ...around])],
    size: Math.max(wordsOfEntries(mentions).size, header !== undefined && header < first ? children[header]! : span),
    declaredType: mentions[0]!.qualifier ?? declaredType,
    isExact: mentions.every((it) => it.isExact),
    throws: false,
    anchors: [...linesUpTo(header ?? first - 3, first), header ?? first, parent[header ?? first]!, last],
    owners: [],
  };
}

/** What the line above a list declares. */
export function declaredOnLine(line: string): Pick<List, "name" | "declaredType"> {
  const title = line.trimStart().slice(0, SURROUNDINGS);
  const declaredType = /\b(?:enum(?:\s+class)?|type|class|union)\s+([A-Z]\w*)/.exec(title)?.[1];
  return {
    name: declaredType ?? /\b(?:const|val|var|let|fun|def|function)\s+(\w+)/.exec(title)?.[1] ?? "",
    declaredType,
  };
}
