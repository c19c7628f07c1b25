import { unescape } from "./escapes.js";
import { lastAtOrBelow, lineAt, linesOf } from "./lines.js";
import type { Span } from "./model.js";
import type { Outline } from "./outline/model.js";
import { outlineOf } from "./outline/outline.js";

/** A file as tokens. Their offsets count in the text with its Unicode escapes translated, and spans as it is written. */
export interface SourceText {
  text: string;
  outline: Outline;
  span: (start: number, end: number) => Span;
  line: (offset: number) => number;
  /** The code on one line, without comments, and the same wherever its lines were broken. */
  code: (span: Span) => string;
  /** From `order.state.equals` to `order.state`. */
  withoutLastName: (span: Span) => Span;
}

const CLINGS_LEFT = new Set([".", ",", ")", "]"]);
const CLINGS_RIGHT = new Set([".", "(", "["]);

export function sourceTextOf(written: string): SourceText {
  const { text, origin } = unescape(written);
  const lines = linesOf(written);
  const outline = outlineOf(text);
  const { tokens } = outline;
  const starts = tokens.map(({ start }) => origin(start));
  const line = (offset: number): number => lineAt(lines, origin(offset));
  return {
    text,
    outline,
    line,
    span: (start, end) => ({ start: origin(start), end: origin(end), line: line(start) }),
    withoutLastName: (span) => ({ ...span, end: origin(tokens[lastAtOrBelow(starts, span.end - 1) - 2]!.end) }),
    code({ start, end }) {
      const within = tokens.slice(Math.max(0, lastAtOrBelow(starts, start)), lastAtOrBelow(starts, end - 1) + 1);
      const pieces = within.map((token, index) => {
        const before = within[index - 1];
        const clings =
          !before || before.end === token.start || CLINGS_LEFT.has(token.text) || CLINGS_RIGHT.has(before.text);
        return clings ? token.text : ` ${token.text}`;
      });
      return pieces.join("").replace(/\s+/g, " ");
    },
  };
}
