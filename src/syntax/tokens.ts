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

/** Without the comments. */
export function codeTokensOf(text: string): Token[] {
  return tokensOf(text).filter(({ kind }) => kind !== "comment");
}

/** How a token changes the depth of brackets. */
export function nesting({ text }: Pick<Token, "text">): number {
  return text === "(" || text === "{" || text === "[" ? 1 : text === ")" || text === "}" || text === "]" ? -1 : 0;
}

/** Whether a name is followed by `=`, and has no type before it. */
export function isAssignedAt(tokens: Token[], at: number): boolean {
  if (tokens[at + 1]?.text !== "=" || tokens[at + 2]?.text === "=") return false;
  return tokens[at - 1]?.kind !== "word" || ["else", "return"].includes(tokens[at - 1]!.text);
}
