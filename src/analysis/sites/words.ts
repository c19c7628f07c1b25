import type { SourceFile, Span } from "../../syntax/model.js";
import { codeTokensOf, isAssignedAt, type Token } from "../../syntax/tokens.js";
import { unescape } from "../../syntax/escapes.js";
import { Scanner } from "../../syntax/scanner.js";
import { keptPer, perUnit } from "../../types/memo.js";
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
  return span && !unit.isStub ? tokensOfMember(unit, span) : [];
}

const tokensOfMember = perUnit((unit, { start, end }: Span): Token[] => {
  const [text] = unit.program.sources.texts([unit.path]);
  return codeTokensOf(unescape(text!.slice(start, end)).text);
});

/** Where a name stands in the code of a file. */
export function offsetsOf({ program, path, file }: Unit, name: string): number[] {
  return offsetsByName(file, name, () => {
    const { text, origin } = unescape(program.sources.texts([path])[0]!);
    const [offsets, last]: [number[], number] = [[], text.lastIndexOf(name)];
    for (const scanner = new Scanner(text); scanner.end <= last && scanner.next();)
      if (scanner.end - scanner.start === name.length && scanner.text === name) offsets.push(origin(scanner.start));
    return offsets;
  });
}

const offsetsByName = keptPer<SourceFile, number[]>();
