import { Scanner, type TokenKind } from "./scanner.js";

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  end: number;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); scanner.next();) {
    tokens.push({ kind: scanner.kind, text: scanner.text, start: scanner.start, end: scanner.end });
  }
  return tokens;
}

/** How a token changes the depth of brackets. */
export function nesting(token: Token): number {
  if (token.kind !== "symbol") return 0;
  return "({[".includes(token.text) ? 1 : ")}]".includes(token.text) ? -1 : 0;
}
