import type { Span } from "../../syntax/model.js";
import { isAssignedAt, tokensOf, type Token } from "../../syntax/tokens.js";
import { unescape } from "../../syntax/escapes.js";
import type { Unit } from "../../types/program.js";

/** The names in a member's code. They come from its text, so that it need not be parsed. */
export function wordsIn(unit: Unit, span: Span | undefined): Set<string> {
  return new Set(tokensIn(unit, span).flatMap(({ kind, text }) => (kind === "word" ? [text] : [])));
}

/** Whether a member's code has `name = …`. */
export function assignsIn(unit: Unit, span: Span | undefined, name: string): boolean {
  const tokens = tokensIn(unit, span);
  return tokens.some((_, at) => tokens[at]!.text === name && isAssignedAt(tokens, at));
}

function tokensIn(unit: Unit, span: Span | undefined): Token[] {
  if (!span || unit.isStub) return [];
  const [text] = unit.program.sources.texts([unit.path]);
  return tokensOf(unescape(text!.slice(span.start, span.end)).text).filter(({ kind }) => kind !== "comment");
}

/** Where a name stands in the code of a file. */
export function offsetsOf(unit: Unit, name: string): number[] {
  const { text, origin } = unescape(unit.program.sources.texts([unit.path])[0]!);
  return tokensOf(text).flatMap((token) => (token.text === name ? [origin(token.start)] : []));
}
