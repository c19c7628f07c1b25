import { Scanner, type TokenKind } from "./scanner.js";

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  end: number;
}

/** Without the comments. Where it matters what they belong to, take an outline. */
export function codeTokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind !== "comment") tokens.push({ kind, text: scanner.text, start, end });
  }
  return tokens;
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
