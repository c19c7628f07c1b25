/** The statement that a comment stands above, or behind. */
import { memoized } from "../../../../types/memo.js";
import type { Directive } from "../list.js";
import { opensString } from "./language.js";
import { continues, nestAt, ownTextOf, type Nest } from "./nesting.js";

export type Offsets = [start: number, end: number];

export interface Target {
  /** The nest that holds the statement. */
  outer: Nest;
  start: number;
  /** Otherwise it ends a line or its brackets, or is a key of a JSON object, and may speak of all that is in `outer`. */
  isAbove: boolean;
}

/** For each comment of a file. */
export const targetsIn = memoized((file: Nest) => memoized((comment: Directive) => targetOf(file, comment)));

function targetOf(file: Nest, { offset, opener }: Directive): Target {
  const { code } = file.source;
  const own = nestAt(file, offset);
  const isString = opensString(opener) && own.kind === "string";
  if (isString && own.parent!.kind === "brackets") return { outer: own.parent!, start: own.end, isAbove: false };
  // JSX wraps a comment in braces.
  const isWrapped = code[own.start] === "{" && codeFrom(code, own.start + 1) === own.end - 1;
  const next = codeFrom(code, isString || isWrapped ? own.end : offset);
  const first = codeFrom(code, code.lastIndexOf("\n", offset) + 1);
  const isTrailing =
    !isString && !isWrapped && first < offset && /^[ \t|]*([\r\n]|$)/.test(code.slice(offset, next + 3));
  const start = isTrailing ? first : next;
  const isLast = /^([)\]}]|<\/)/.test(code.slice(start, start + 2));
  return { outer: nestAt(file, start), start, isAbove: !isTrailing && !isLast };
}

export function codeFrom(code: string, offset: number): number {
  return Object.assign(/\S|$/g, { lastIndex: offset }).exec(code)?.index ?? code.length;
}

/** Annotations, attributes, docstrings and imports. */
const PREAMBLE =
  /^(?:@[\w.:]+(?:\([^]*\))?(?:\s+@[\w.:]+)*|#?!?\[[^]*\]|"[^]*"|#\w.*|(?:import|from|package|using|use|syntax)\b[^]*)$/;

/** With its preamble, and with its `else`. */
export function statementFrom(outer: Nest, start: number): Offsets {
  const { code, language } = outer.source;
  const isCode = language.kind === "code" || language.kind === "java";
  // Where lines are nests, each already holds those that belong to it.
  const hasLines = outer.kind === "line" || outer.children[0]?.kind === "line";
  const columnOf = (at: number): number => at - code.lastIndexOf("\n", at - 1);
  let [head, end, previous] = [start, start, ""];
  const goesOn = (at: number, line: string): boolean =>
    (language.kind === "java" && !";,:}".includes(code[end - 1]!)) ||
    columnOf(at) > columnOf(head) ||
    continues(language, previous, line, true);

  for (const { 0: own, index } of ownTextOf(outer)
    .slice(start - outer.start)
    .matchAll(/\S(?:.*\S)?/g)) {
    const at = start + index;
    const line = code.slice(at, at + own.length);
    if (end > start && (hasLines || !goesOn(at, line)) && !/^(else|elif|elsif)\b/.test(line)) {
      if (!isCode || !PREAMBLE.test(code.slice(head, end))) break;
      head = at;
    }
    [end, previous] = [at + own.length, own];
  }
  return [start, end];
}
