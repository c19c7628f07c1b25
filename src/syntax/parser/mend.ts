import { nesting, type Token } from "./tokens.js";

/** Stands first in the name of a module import, which the parser knows only as a type import. */
export const MODULE_MARK = "$module";

/** Respells the legal Java that java-parser rejects. Each token keeps its place in the file. */
export function mend(tokens: Token[]): Token[] {
  const guardEnds = new Set(tokens.flatMap((token, index) => (token.text === "case" ? guardEnd(tokens, index) : [])));
  return tokens.map((token, index) => {
    // The parser takes `when ready ->` for a lambda. The added operand changes neither value nor bindings.
    const text = guardEnds.has(index) ? "&& true ->" : respell(token, tokens[index - 1], tokens[index + 1]);
    return text === token.text ? token : { ...token, text };
  });
}

/** Only a literal's type matters, and the parser's patterns overflow on long strings and miss some numbers. */
function respell(token: Token, previous: Token | undefined, next: Token | undefined): string {
  switch (token.kind) {
    case "string":
      return '""';
    case "character":
      return "'c'";
    case "number":
      return /^0x.*p/i.test(token.text) ? (/f$/i.test(token.text) ? "0f" : "0d") : token.text;
    case "word":
      if (token.text === "module" && previous?.text === "import" && next?.kind === "word") return `${MODULE_MARK}.`;
      // `outer().super()` is read as a method call.
      if (token.text === "super" && previous?.text === "." && next?.text === "(") return "$super";
      return token.text;
    case "comment":
    case "symbol":
      return token.text;
  }
}

/** The index of the arrow after this case's guard, if it has both. */
function guardEnd(tokens: Token[], keyword: number): number[] {
  let [depth, conditionals, when] = [0, 0, Infinity];
  for (let index = keyword + 1; index < tokens.length && depth >= 0; index++) {
    const { text } = tokens[index]!;
    depth += nesting(tokens[index]!);
    if (depth > 0) continue;
    if (text === "->") return when < index - 1 ? [index] : [];
    if (text === ";" || text === "case" || (text === ":" && conditionals-- === 0)) break;
    if (text === "?" && when < index) conditionals++;
    if (text === "when" && !["case", ",", "."].includes(tokens[index - 1]!.text)) when = Math.min(when, index);
  }
  return [];
}
