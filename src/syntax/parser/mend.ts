import { nesting, type Token } from "../tokens.js";

/** Stands first in the name of a module import, which the parser knows only as a type import. */
export const MODULE_MARK = "$module";

/** The type parameter of a record that has none. */
export const NO_PARAMETER = "$none";

/** Respells the legal Java that java-parser rejects, misreads or is slow at. Each token keeps its place in the file. */
export function mend(tokens: Token[]): Token[] {
  const guardEnds = new Set(tokens.flatMap((token, index) => (token.text === "case" ? guardEnd(tokens, index) : [])));
  return tokens.map((token, index) => {
    // The parser takes `when ready ->` for a lambda. The added operand changes neither value nor bindings.
    const text = guardEnds.has(index) ? "&& true ->" : respell(token, (offset) => tokens[index + offset]);
    return text === token.text ? token : { ...token, text };
  });
}

type Neighbour = (offset: number) => Token | undefined;

/** Only a literal's type matters, and the parser's patterns overflow on long strings and miss some numbers. */
function respell({ kind, text }: Token, near: Neighbour): string {
  switch (kind) {
    case "string":
      return '""';
    case "character":
      return "'c'";
    case "number":
      return /^0x.*p/i.test(text) ? (/f$/i.test(text) ? "0f" : "0d") : text;
    case "word":
      return respellWord(text, near);
    case "symbol": {
      // The parser reads all that follows `=` twice, in case it is a binary operator. Our tree keeps no operator.
      if (text === "=" && isSurelyAssignment(near)) return "+=";
      // The parser takes `record Point(int x) {}` for a method that returns a `record`.
      const opensRecord = text === "(" && near(-2)?.text === "record" && near(-1)?.kind === "word";
      return opensRecord && near(-1)?.text !== "when" ? `<${NO_PARAMETER}>(` : text;
    }
    case "comment":
      return text;
  }
}

const BEFORE_STATEMENT = new Set([";", "{", "}", ")", ":", "->", "else"]);

/** The `=` of `count = 1;`, `this.count = 1;` or `counts[i] = 1;`, and never that of `int count = 1;` or `a == b`. */
function isSurelyAssignment(near: Neighbour): boolean {
  const [before = "", target] = [near(-2)?.text, near(-1)];
  if (near(1)?.text === "=") return false;
  if (target?.text === "]") return before !== "[";
  // `int... counts` has three dots.
  return target?.kind === "word" && (before === "." ? near(-3)?.text !== "." : BEFORE_STATEMENT.has(before));
}

const PRIMITIVE = /^(boolean|byte|char|short|int|long|float|double)$/;

function respellWord(word: string, near: Neighbour): string {
  const [previous, next] = [near(-1)?.text, near(1)?.text];
  if (word === "module" && previous === "import" && near(1)?.kind === "word") return `${MODULE_MARK}.`;
  // The parser knows `outer.super()`, but not `outer().super()`. Either can pass for a method call.
  if (word === "super" && previous === "." && next === "(") return "$super";
  // It knows a primitive type after `instanceof` only in a pattern (JEP 507).
  if (previous === "instanceof" && PRIMITIVE.test(word) && near(1)?.kind !== "word" && next !== "[" && next !== "@")
    return `${word} _`;
  // It takes `yield value;` for a variable of the type `yield`.
  return previous === "yield" && next === ";" ? `(${word})` : word;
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
