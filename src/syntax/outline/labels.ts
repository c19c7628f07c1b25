/** The names by which sites and local types are found. One too many costs time, and one too few would hide a finding. */
import { lastAtOrBelow } from "../lines.js";
import { CUES } from "../sites/find.js";
import type { OutlineMember } from "./members.js";
import type { Outline, OutlineToken, OutlineType } from "./model.js";

/** What the code of a member names. */
export interface MemberNames {
  labels: string[];
  /** Its local enums and records, and the supertypes of its local and anonymous classes. */
  types: string[];
}

const CUE_OF = new Map(Object.values(CUES).map((cue) => [cue.keyword, cue]));

const KEYWORDS = [...CUE_OF.keys()];

/** It is asked of every token, and comparing with two words costs less than a hash. */
function isCue({ kind, text }: OutlineToken): boolean {
  if (kind === "word") for (let at = 0; at < KEYWORDS.length; at++) if (text === KEYWORDS[at]) return true;
  return false;
}

/** The words in `case` labels, and after an `instanceof` that could be part of a chain. */
export function labelWordsIn(tokens: OutlineToken[]): number[] {
  const keywords = cuesIn(tokens);
  const testAt = (at: number): string => `${tokens[at - 1]?.text} ${tokens[at]!.text}`;
  const counts = new Map<string, number>();
  for (const test of keywords.map(testAt)) counts.set(test, (counts.get(test) ?? 0) + 1);
  return keywords
    .filter((at) => !CUE_OF.get(tokens[at]!.text)!.needsRepeat || counts.get(testAt(at))! > 1)
    .flatMap((at) => wordsAfter(tokens, at));
}

function cuesIn(tokens: OutlineToken[]): number[] {
  const found: number[] = [];
  for (let at = 0; at < tokens.length; at++) if (isCue(tokens[at]!)) found.push(at);
  return found;
}

function wordsAfter(tokens: OutlineToken[], keyword: number): number[] {
  const { text: cue, within } = tokens[keyword]!;
  const { endsAt } = CUE_OF.get(cue)!;
  const words: number[] = [];
  for (let at = keyword + 1; at < within.close; at++) {
    const { kind, text, within: own } = tokens[at]!;
    if (isCue(tokens[at]!) || (own === within && (endsAt.has(text) || text === ";" || text === "{"))) break;
    if (kind === "word") words.push(at);
  }
  return words;
}

export function supertypeNames({ supertypes }: OutlineType): string[] {
  return supertypes.map((names) => names.at(-1)!);
}

export function isEnumOrRecord({ kind }: OutlineType): boolean {
  return kind === "enum" || kind === "record";
}

/** For those of the members that name anything. */
export function namesByMember({ tokens, types }: Outline, members: OutlineMember[]): Map<OutlineMember, MemberNames> {
  const withCode = members.filter(({ code }) => code).sort((a, b) => a.range[0] - b.range[0]);
  const starts = withCode.map(({ code }) => code![0]);
  const names = new Map<OutlineMember, MemberNames>();
  const add = (at: number, role: keyof MemberNames, word: string): void => {
    const member = withCode[lastAtOrBelow(starts, at)];
    if (!member || at > member.code![1]) return;
    if (!names.has(member)) names.set(member, { labels: [], types: [] });
    names.get(member)![role].push(word);
  };
  for (const at of labelWordsIn(tokens)) add(at, "labels", tokens[at]!.text);
  for (const type of types) {
    for (const name of supertypeNames(type)) add(type.keyword, "types", name);
    if (isEnumOrRecord(type)) add(type.keyword, "types", type.name);
  }
  return names;
}
