import { unescape } from "../escapes.js";
import { lastAtOrBelow, lineAt, linesOf } from "../lines.js";
import type { Span } from "../model.js";
import type { Focus } from "../parse.js";
import { mend } from "./mend.js";
import { prune } from "./prune.js";
import { tokensOf, type Token } from "./tokens.js";

/** A file as the parser gets it, pruned and mended and on one line, with the way back to the file as written. */
export interface Prepared {
  input: string;
  ignoredLines: number[];
  /** Both take the offsets in `input` of a first and a last character. */
  span(first: number, last: number): Span;
  /** The code on one line, without comments, and the same wherever its lines were broken. */
  code(first: number, last: number): string;
}

const CLINGS_LEFT = new Set([".", ",", ")", "]"]);
const CLINGS_RIGHT = new Set([".", "(", "["]);
const IGNORE_COMMENT = /^[/*\s]*sealwatch-ignore(?![\w-])/;

export function prepare(written: string, focus: Focus): Prepared {
  const { text, origin } = unescape(written);
  const lines = linesOf(written);
  const lineOf = (offset: number): number => lineAt(lines, origin(offset));
  const all = tokensOf(text);
  const code = all.filter((token) => token.kind !== "comment");
  const kept = prune(text, code, focus);
  const gapBefore = (index: number): string => (kept[index - 1]?.end === kept[index]!.start ? "" : " ");

  const offsets: number[] = [];
  let input = "";
  for (const [index, token] of mend(kept).entries()) {
    input += gapBefore(index);
    offsets.push(input.length);
    input += token.text;
  }
  const indexAt = (offset: number): number => Math.max(0, lastAtOrBelow(offsets, offset));

  return {
    input,
    ignoredLines: all.flatMap((token, index) => (isIgnoreComment(token) ? linesIgnoredBy(all, index, lineOf) : [])),
    span(first, last) {
      const start = kept[indexAt(first)]?.start ?? 0;
      return { start: origin(start), end: origin(kept[indexAt(last)]?.end ?? 0), line: lineOf(start) };
    },
    code(first, last) {
      const from = indexAt(first);
      const pieces = kept.slice(from, indexAt(last) + 1).map(({ text }, index) => {
        const clings = CLINGS_LEFT.has(text) || CLINGS_RIGHT.has(kept[from + index - 1]?.text ?? "");
        return clings ? text : gapBefore(from + index) + text;
      });
      return pieces.join("").replace(/\s+/g, " ").trim();
    },
  };
}

function isIgnoreComment(token: Token): boolean {
  return token.kind === "comment" && IGNORE_COMMENT.test(token.text);
}

/** A comment after code speaks of that code. One on a line of its own speaks of the code below. */
function linesIgnoredBy(tokens: Token[], index: number, lineOf: (offset: number) => number): number[] {
  const line = lineOf(tokens[index]!.start);
  const before = tokens[index - 1];
  if (before && before.kind !== "comment" && lineOf(before.end - 1) === line) return [line];
  while (tokens[index]?.kind === "comment") index++;
  const below = tokens[index];
  return below ? [lineOf(below.start)] : [];
}
