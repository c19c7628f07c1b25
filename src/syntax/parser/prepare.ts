import { lastAtOrBelow } from "../lines.js";
import type { Span } from "../model.js";
import type { Pruned } from "../pruning/prune.js";
import type { SourceText } from "../text.js";
import type { Token } from "../tokens.js";
import { mend } from "./mend.js";

/** A file as the parser gets it, mended and on one line, with the way back to the file as written. */
export interface Prepared extends Pick<SourceText, "code" | "withoutLastName">, Omit<Pruned, "tokens"> {
  input: string;
  /** Takes the offsets in `input` of a first and a last character. */
  span(first: number, last: number): Span;
  line(offset: number): number;
}

export function prepare(source: SourceText, { tokens: kept, ...read }: Pruned): Prepared {
  const offsets: number[] = [];
  let input = "";
  for (const [index, token] of mend(kept).entries()) {
    if (kept[index - 1]?.end !== token.start) input += " ";
    offsets.push(input.length);
    input += token.text;
  }
  const tokenAt = (offset: number): Token | undefined => kept[Math.max(0, lastAtOrBelow(offsets, offset))];
  const span = (first: number, last: number): Span => source.span(tokenAt(first)?.start ?? 0, tokenAt(last)?.end ?? 0);
  const line = (offset: number): number => source.line(tokenAt(offset)?.start ?? 0);
  return { ...read, input, span, line, code: source.code, withoutLastName: source.withoutLastName };
}
