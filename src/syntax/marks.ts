import { decodeSource } from "./encoding.js";
import { unescape } from "./escapes.js";
import { Scanner, type TokenKind } from "./scanner.js";
import { CUES } from "./sites/find.js";
import type { Token } from "./tokens.js";

/**
 * A word in a place where it could matter to a verdict. Marks only choose what is parsed, so one too many costs time,
 * and one too few would hide a finding.
 */
export interface Mark {
  role: "package" | "top-level" | "sealed" | "enum-or-record" | "label" | "supertype";
  word: string;
  offset: number;
}

/** The marks of a file, in order. `top-level` passes over all in braces. */
export function marksOf(bytes: Uint8Array, depth?: "top-level"): Mark[] {
  const reader = markReader();
  for (const scanner = new Scanner(unescape(decodeSource(bytes)).text); scanner.next();) {
    const { kind } = scanner;
    if (kind === "comment") continue;
    const token = kind === "word" || kind === "symbol" ? scanner.text : "";
    reader.read(kind, token, scanner.start);
    if (depth === "top-level" && token === "{") scanner.skipBlock();
  }
  return reader.marks();
}

/** The same, for a file that has been split into tokens already. */
export function marksAmong(codeTokens: readonly Token[]): Mark[] {
  const reader = markReader();
  for (const { kind, text, start } of codeTokens) reader.read(kind, text, start);
  return reader.marks();
}

interface MarkReader {
  read(kind: TokenKind, text: string, offset: number): void;
  marks(): Mark[];
}

/** The words up to the end of a clause all play one role. */
interface Clause {
  role: Mark["role"];
  into: Mark[];
  parentheses: number;
  endsAt: ReadonlySet<string>;
}

const CUE_OF = new Map(Object.values(CUES).map((cue) => [cue.keyword, cue]));
const HEADER_END = new Set<string>();
const TYPE_KEYWORDS = new Set(["class", "interface", "enum", "record"]);

function markReader(): MarkReader {
  const marks: Mark[] = [];
  const tests = new Map<string, Mark[][]>();
  const creations: { parentheses: number; words: Mark[]; named: boolean }[] = [];
  let created: Mark[] = [];
  let clause: Clause | undefined;
  let [previous, beforePrevious] = ["", ""];
  let [braces, parentheses, sealed] = [0, 0, false];

  const open = (role: Mark["role"], endsAt: Clause["endsAt"], into = marks): void => {
    clause = { role, into, parentheses, endsAt };
  };

  const readWord = (word: string, offset: number): void => {
    if (clause) clause.into.push({ role: clause.role, word, offset });
    const creation = creations.at(-1);
    if (creation && !creation.named) creation.words.push({ role: "supertype", word, offset });
    if (TYPE_KEYWORDS.has(previous) && beforePrevious !== ".") {
      if (braces === 0) marks.push({ role: "top-level", word, offset });
      if (sealed) marks.push({ role: "sealed", word, offset });
      if (previous === "enum" || previous === "record") marks.push({ role: "enum-or-record", word, offset });
    }
    const cue = CUE_OF.get(word);
    if (cue) open("label", cue.endsAt, cue.needsRepeat ? addTest(tests, previous) : marks);
    else if (word === "implements" || (word === "extends" && previous !== "?")) open("supertype", HEADER_END);
    else if (word === "package") open("package", HEADER_END);
    else if (word === "new" && !(previous === ":" && beforePrevious === ":"))
      creations.push({ parentheses, words: [], named: false });
    else if (word === "sealed") sealed = true;
  };

  const readSymbol = (symbol: string): void => {
    const creation = creations.at(-1);
    if (symbol === "(") {
      if (creation && beforePrevious !== "@") creation.named = true;
      parentheses++;
    } else if (symbol === ")") {
      parentheses--;
      while ((creations.at(-1)?.parentheses ?? -Infinity) > parentheses) creations.pop();
      const last = creations.at(-1);
      created = last?.named && last.parentheses === parentheses ? creations.pop()!.words : [];
    } else if (symbol === "{" || symbol === ";") {
      // `new X(…) {` declares an anonymous subtype of X. Any other `new` that is still open here made an array.
      if (symbol === "{" && previous === ")") marks.push(...created);
      while (creations.at(-1)?.named === false) creations.pop();
      if (symbol === "{") braces++;
      if (clause && parentheses <= clause.parentheses) [clause, sealed] = [undefined, false];
      if (parentheses === 0) sealed = false;
    } else if (symbol === "}") braces--;
    if (!clause) return;
    const atItsDepth = parentheses === clause.parentheses;
    if (parentheses < clause.parentheses || (atItsDepth && clause.endsAt.has(symbol))) clause = undefined;
  };

  return {
    read(kind, text, offset) {
      if (kind === "word") readWord(text, offset);
      else if (kind === "symbol") readSymbol(text);
      beforePrevious = previous;
      previous = kind === "word" || kind === "symbol" ? text : "";
    },
    marks: () =>
      marks
        .concat([...tests.values()].filter((ofSubject) => ofSubject.length > 1).flat(2))
        .sort((a, b) => a.offset - b.offset),
  };
}

/** Those between two offsets. */
export function marksIn(marks: Mark[], start: number, end: number): Mark[] {
  const countBefore = (offset: number): number => {
    let [low, high] = [0, marks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (marks[middle]!.offset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return marks.slice(countBefore(start), countBefore(end));
}

function addTest(tests: Map<string, Mark[][]>, subject: string): Mark[] {
  const words: Mark[] = [];
  const earlier = tests.get(subject);
  if (earlier) earlier.push(words);
  else tests.set(subject, [words]);
  return words;
}
