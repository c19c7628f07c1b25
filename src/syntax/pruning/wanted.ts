/** Which members of a file need their code parsed. */
import { namesByMember } from "../outline/labels.js";
import type { OutlineMember } from "../outline/members.js";
import type { Outline, OutlineToken } from "../outline/model.js";
import { someIn, wordsIn } from "../outline/names.js";
import { CALLER_LEVELS } from "../parse.js";

export function wantedMembers(
  outline: Outline,
  members: OutlineMember[],
  words: ReadonlySet<string> | "all",
): Set<OutlineMember> {
  const isWanted = (word: string): boolean => words === "all" || words.has(word);
  const all = [...namesByMember(outline, members)];
  const named = all.filter(([, { labels, types }]) => labels.some(isWanted) || types.some(isWanted));
  // A fingerprint counts the like sites in all methods of one name, so overloads come along.
  const names = new Set(named.map(([{ name }]) => name));
  const wanted = new Set(all.flatMap(([member]) => (names.has(member.name) ? member : [])));
  // What reaches a private method depends on its callers.
  let callees = [...wanted];
  for (let level = 0; level < CALLER_LEVELS; level++) {
    callees = callersOfPrivate(outline.tokens, callees, members).filter((it) => !wanted.has(it));
    for (const member of callees) wanted.add(member);
  }
  return wanted;
}

function callersOfPrivate(tokens: OutlineToken[], callees: OutlineMember[], members: OutlineMember[]): OutlineMember[] {
  const isPrivate = ({ range, parameters }: OutlineMember): boolean =>
    parameters !== undefined && wordsIn(tokens, [range[0], parameters[0]]).includes("private");
  const names = new Set(callees.filter(isPrivate).map(({ name }) => name));
  if (names.size === 0) return [];
  return members.filter(({ code }) => code && someIn(code, (at) => names.has(tokens[at]!.text)));
}
