import type { Range } from "../outline.js";
import type { Token } from "../tokens.js";

/** Tokens that the parser need not see. A stand-in takes their place and their span, so their text can still be told. */
export interface Cut {
  range: Range;
  standIn?: string;
}

/** The parser takes `void` for the start of `void.class`, which is the expression that costs it least. */
export const ANY_VALUE = "void";
export const ANY_ASSIGNMENT = "null++";

/** A cut that lies inside another goes with it. */
export function withCuts(tokens: Token[], cuts: Cut[]): Token[] {
  const kept: Token[] = [];
  let at = 0;
  for (const {
    range: [first, last],
    standIn,
  } of cuts.sort((a, b) => a.range[0] - b.range[0])) {
    if (first < at) continue;
    while (at < first) kept.push(tokens[at++]!);
    if (standIn)
      kept.push({
        kind: "word",
        text: standIn,
        start: tokens[first]!.start,
        end: tokens[last]!.end,
      });
    at = last + 1;
  }
  return kept.concat(tokens.slice(at));
}
