/** Dotted names and annotations among the tokens of an outline. */
import type { Token } from "../tokens.js";
import type { Brackets, Outline, OutlineStatement, OutlineToken, Range } from "./model.js";

/** The first word of a dotted name, given its last. */
export function nameStart(tokens: OutlineToken[], last: number): number {
  let first = last;
  while (tokens[first - 1]?.text === "." && tokens[first - 2]?.kind === "word") first -= 2;
  return first;
}

/** The last word of a dotted name, given its first. */
function nameEnd(tokens: OutlineToken[], first: number): number {
  let last = first;
  while (tokens[last + 1]?.text === "." && tokens[last + 2]?.kind === "word") last += 2;
  return last;
}

export function namesBetween(tokens: OutlineToken[], first: number, last: number): string[] {
  const texts = tokens.slice(first, last + 1).map(({ text }) => text);
  return texts.filter((text) => text !== ".");
}

/** The dotted names in a file's `package` or `import` statements, without `static`. One on demand ends in `*`. */
export function namesAfter(keyword: "package" | "import", { file, tokens }: Outline): string[][] {
  return file.statements
    .filter(({ role, last }) => role === keyword && tokens[last]!.text === ";" && tokens[last]!.within === file)
    .map(({ first, last }) => namesBetween(tokens, first, last - 1))
    .map((words) => words.slice(words.indexOf(keyword) + 1).filter((word) => word !== "static"));
}

export function packageOf(outline: Outline): string {
  return namesAfter("package", outline).at(-1)?.join(".") ?? "";
}

export function wordsIn(tokens: OutlineToken[], [first, last]: Range): string[] {
  const words: string[] = [];
  for (let at = first; at <= last; at++) if (tokens[at]!.kind === "word") words.push(tokens[at]!.text);
  return words;
}

function startsAnnotation(tokens: OutlineToken[], at: number): boolean {
  return tokens[at]?.text === "@" && tokens[at + 1]?.text !== "interface";
}

/** The token after the one at `at`, or after the whole annotation or pair of brackets that starts there. */
export function nextAfter(tokens: OutlineToken[], at: number): number {
  if (!startsAnnotation(tokens, at)) return Math.max(at, tokens[at]?.pair?.close ?? at) + 1;
  const next = nameEnd(tokens, at + 1) + 1;
  return tokens[next]?.text === "(" ? nextAfter(tokens, next) : next;
}

/** A statement's first token past its annotations. */
export function pastAnnotations(tokens: OutlineToken[], { first }: OutlineStatement): number {
  let at = first;
  while (startsAnnotation(tokens, at)) at = nextAfter(tokens, at);
  return at < tokens.length ? at : first;
}

/** The names of the types whose bodies are these brackets or lie around them, outermost first. */
export function ownersOf(brackets: Brackets): string[] {
  const names: string[] = [];
  for (let outer: Brackets | undefined = brackets; outer; outer = outer.parent)
    if (outer.type?.name) names.push(outer.type.name);
  return names.reverse();
}

/** The last token that starts at or before an offset, or -1. */
export function tokenAt(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle]!.start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function someIn([first, last]: Range, accepts: (index: number) => boolean): boolean {
  for (let at = first; at <= last; at++) if (accepts(at)) return true;
  return false;
}
