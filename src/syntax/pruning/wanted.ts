/** Which members of a file need their code parsed. */
import { marksIn, marksOf, type Mark } from "../marks.js";
import { wordsIn, type Member, type Outline } from "../outline.js";

export function wantedMembers(outline: Outline, text: string, words: ReadonlySet<string> | "all"): Set<Member> {
  const marks = marksOf(text);
  const { tokens, members } = outline;
  const holding = (accepts: (mark: Mark) => boolean): Member[] =>
    members.filter(({ code }) => code && marksIn(marks, tokens[code[0]]!.start, tokens[code[1]]!.end).some(accepts));
  const named = holding(({ word }) => words === "all" || words.has(word));
  // A fingerprint counts the like sites in all methods of one name, so overloads come along.
  const names = new Set(named.map(({ name }) => name));
  const overloads = holding(({ role }) => role === "label").filter(({ name }) => names.has(name));
  // What a private method's parameter can be depends on its callers.
  const helpers = new Set(named.filter((member) => isPrivateSiteOnParameter(outline, member)).map(({ name }) => name));
  const callers =
    helpers.size === 0
      ? []
      : outline.members.filter(({ code }) => code && wordsIn(outline, code).some((it) => helpers.has(it)));
  return new Set([...named, ...overloads, ...callers]);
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
