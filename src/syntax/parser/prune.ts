import { lastAtOrBelow } from "../lines.js";
import { marksOf } from "../marks.js";
import type { Focus } from "../parse.js";
import { nesting, type Token } from "./tokens.js";

/** Up to this many tokens, a file with sites is parsed whole: pruning would save little, and hide syntax errors. */
const SMALL_FILE = 1000;

/** Empties the bodies that cannot matter, which are most of a file and nearly all of the parser's time. */
export function prune(text: string, tokens: Token[], focus: Focus): Token[] {
  const wantsBodies = focus === "all" || focus.length > 0;
  if (wantsBodies && tokens.length <= SMALL_FILE) return tokens;
  const wanted = wantsBodies ? wantedOffsets(text, focus) : [];

  const kept: Token[] = [];
  let inHeader = false;
  let parentheses = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    kept.push(token);
    if (startsTypeDeclaration(tokens, index)) inHeader = true;
    if (token.text === "(" || token.text === ")") parentheses += nesting(token);
    if (token.text !== "{") continue;
    if (inHeader && parentheses === 0) {
      inHeader = false;
      continue;
    }
    const close = closingBrace(tokens, index);
    if (close === undefined) return tokens;
    const isWanted = (wanted[lastAtOrBelow(wanted, tokens[close]!.start)] ?? -1) > token.start;
    for (let inner = isWanted ? index + 1 : close; inner <= close; inner++) kept.push(tokens[inner]!);
    index = close;
  }
  return kept;
}

function wantedOffsets(text: string, focus: Focus): number[] {
  const words = focus === "all" ? undefined : new Set(focus);
  const marks = marksOf(text).filter((mark) => words?.has(mark.word) ?? true);
  return marks.map((mark) => mark.offset).sort((a, b) => a - b);
}

function startsTypeDeclaration(tokens: Token[], index: number): boolean {
  const keyword = tokens[index]!.text;
  if (tokens[index + 1]?.kind !== "word" || tokens[index - 1]?.text === ".") return false;
  const after = tokens[index + 2]?.text;
  if (keyword === "record") return after === "(" || after === "<";
  if (keyword === "module") return (after === "." || after === "{") && tokens[index - 1]?.text !== "import";
  return keyword === "class" || keyword === "interface" || keyword === "enum";
}

/** Undefined when the brackets do not balance: then the parser must see everything, to say where. */
function closingBrace(tokens: Token[], open: number): number | undefined {
  for (let index = open, depth = 0; index < tokens.length; index++) {
    depth += nesting(tokens[index]!);
    if (depth === 0) return tokens[index]!.text === "}" ? index : undefined;
  }
  return undefined;
}
