import type { Span } from "../../syntax/model.js";
import { tokensOf } from "../../syntax/tokens.js";
import { unescape } from "../../syntax/escapes.js";
import type { Unit } from "../../types/program.js";

/** The names in a member's code. They come from its text, so that it need not be parsed. */
export function wordsIn(unit: Unit, span: Span | undefined): Set<string> {
  if (!span || unit.isStub) return new Set();
  const [text] = unit.program.sources.texts([unit.path]);
  const tokens = tokensOf(unescape(text!.slice(span.start, span.end)).text);
  return new Set(tokens.flatMap(({ kind, text }) => (kind === "word" ? [text] : [])));
}

/** Where a name stands in the code of a file. */
export function offsetsOf(unit: Unit, name: string): number[] {
  const { text, origin } = unescape(unit.program.sources.texts([unit.path])[0]!);
  return tokensOf(text).flatMap((token) => (token.text === name ? [origin(token.start)] : []));
}
