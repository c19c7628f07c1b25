/** Which members of a file need their code parsed. */
import { marksAmong, marksIn, type Mark } from "../marks.js";
import { wordsIn, type Member, type Outline } from "../outline.js";
import { someIn } from "./pieces.js";

export function wantedMembers(outline: Outline, words: ReadonlySet<string> | "all"): Map<Member, "site" | "caller"> {
  const { tokens, members } = outline;
  const marks = marksAmong(tokens);
  const holding = (accepts: (mark: Mark) => boolean): Member[] =>
    members.filter(({ code }) => code && marksIn(marks, tokens[code[0]]!.start, tokens[code[1]]!.end).some(accepts));
  const named = holding(({ word }) => words === "all" || words.has(word));
  // A fingerprint counts the like sites in all methods of one name, so overloads come along.
  const names = new Set(named.map(({ name }) => name));
  const overloads = holding(() => true).filter(({ name }) => names.has(name));
  // What a private method's parameter can be depends on its callers, but only if each of them names a variant.
  const callers = named
    .filter((member) => isPrivateSiteOnParameter(outline, member))
    .flatMap(({ name }) => {
      const all = members.filter(({ code }) => code && someIn(code, (at) => tokens[at]!.text === name));
      return words === "all" || all.every(({ code }) => wordsIn(outline, code!).some((it) => words.has(it))) ? all : [];
    });
  return new Map([
    ...[...named, ...overloads].map((it) => [it, "site"] as const),
    ...callers.map((it) => [it, "caller"] as const),
  ]);
}

function isPrivateSiteOnParameter(outline: Outline, { range, parameters, code }: Member): boolean {
  if (!parameters || !wordsIn(outline, [range[0], parameters[0]]).includes("private")) return false;
  const names = new Set(wordsIn(outline, parameters));
  const textAt = (index: number): string => outline.tokens[index]!.text;
  for (let at = code![0]; at < code![1]; at++) {
    const isSelector = textAt(at - 2) === "switch" && textAt(at + 1) === ")";
    if ((isSelector || textAt(at + 1) === "instanceof") && names.has(textAt(at))) return true;
  }
  return false;
}
