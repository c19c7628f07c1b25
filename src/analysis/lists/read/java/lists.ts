import { lineAt, type Lines } from "../../../../syntax/lines.js";
import { statementOfMemberAt } from "../../../../syntax/outline/members.js";
import type { Outline, OutlineStatement, OutlineToken } from "../../../../syntax/outline/model.js";
import { ownersOf, pastAnnotations } from "../../../../syntax/outline/names.js";
import { plainSpelling } from "../../../changes/renames.js";
import { linesUpTo } from "../directives.js";
import { partition, type Group } from "../groups.js";
import { distinct, sourceLine, wordsOfEntries, type List, type Vocabulary } from "../list.js";
import type { Hit } from "../words.js";
import { declaresConstant, isCompared, mentionsIn, type JavaContainer, type JavaMention } from "./mentions.js";

export function listsInJava(outline: Outline, lines: Lines, hits: Hit[], vocabulary: Vocabulary): List[] {
  const { tokens } = outline;
  const mentions = mentionsIn(outline, lines.text, hits, vocabulary);
  const { groups, loose } = partition(mentions, vocabulary.least);
  const nearby = new Map<OutlineStatement, Set<string>>();
  for (const { at, word } of loose) {
    const member = statementOfMemberAt(tokens, at);
    nearby.set(member, (nearby.get(member) ?? new Set<string>()).add(word));
  }
  return groups.flatMap((group) => {
    const members = new Set(group.mentions.map(({ at }) => statementOfMemberAt(tokens, at)));
    // A visitor has one method for each class, or two such as `enter` and `leave`. A service has any number.
    const methodsEach = members.size / wordsOfEntries(group.mentions).size;
    if ((group.container as JavaContainer).form === "methods" && (methodsEach < 1 || methodsEach > 2)) return [];
    if (isChoice(tokens, group.mentions)) return [];
    const around = [...members].flatMap((member) => [...(nearby.get(member) ?? [])]);
    const list = listOfGroup(group, tokens, lines);
    const isByName = list.form === "results" && picksByName(tokens, group);
    return [{ ...list, isByName, isSpread: members.size > 1, nearby: [...new Set([...around, ...group.words])] }];
  });
}

/** `isUrgent ? Mode.FAST : Mode.SLOW` picks one of two, however many there are. */
function isChoice(tokens: OutlineToken[], [first, second, third]: JavaMention[]): boolean {
  if (!first || !second || third) return false;
  const { statement } = tokens[second.at]!;
  const has = (text: string, from: number, to: number): boolean =>
    tokens.slice(from, to).some((it) => it.text === text);
  return has("?", statement.first, first.at) && has(":", first.at, second.at);
}

/** Whether half of a factory's results have a key that is a literal, or a label that spells a variant. */
function picksByName(tokens: OutlineToken[], { container, mentions }: Group<JavaMention>): boolean {
  const words = new Set(mentions.map(({ word }) => plainSpelling(word)));
  const { head } = container as JavaContainer;
  const isKey = ({ kind, text, statement }: OutlineToken, index: number): boolean =>
    statement.role === "label"
      ? ["string", "number", "character"].includes(kind) || words.has(plainSpelling(text))
      : kind === "string" && isCompared(tokens, head + index, head + index);
  return tokens.slice(head, mentions.at(-1)!.at).filter(isKey).length >= words.size / 2;
}

function formOfMethods(tokens: OutlineToken[], mentions: JavaMention[]): List["form"] {
  const parameters = mentions.map(({ at }) => tokens[at]!.within);
  const { name, supertypes } = parameters[0]!.parent!.type!;
  if (name === "" || supertypes.length > 0) return "visitor";
  return new Set(parameters.map((it) => tokens[it.open - 1]!.text)).size === 1 ? "overloads" : "methods";
}

export function listOfGroup(group: Group<JavaMention>, tokens: OutlineToken[], lines: Lines): Omit<List, "nearby"> {
  const { mentions } = group;
  const { form, head } = group.container as JavaContainer;
  const lineOf = (at: number): number => lineAt(lines, tokens[at]!.start);
  const { statement } = tokens[head]!;
  const declared = pastAnnotations(tokens, statement);
  // `Set<Move> ALL =` says more than the `EnumSet.of(` on the line below.
  const line = lineOf(declared < head && lineOf(head) - lineOf(declared) === 1 ? declared : head);
  const entries = mentions.map(({ word, names, offset }) => {
    const at = lineAt(lines, offset);
    return { word, names, ...sourceLine(lines, at) };
  });
  const member = statementOfMemberAt(tokens, head);
  const owners = ownersOf(tokens[mentions[0]!.at]!.within);
  return {
    ...sourceLine(lines, line),
    form: form === "methods" ? formOfMethods(tokens, mentions) : form,
    name: nameOf(tokens, head),
    entries: distinct(entries),
    size: Math.max(wordsOfEntries(mentions).size, group.span, itemsIn(tokens, group.container.start)),
    declaredType: form === "enum" ? owners.at(-1) : undefined,
    isExact: mentions.every(({ word, offset }) => lines.text.startsWith(word, offset)),
    throws: (form === "tests" || form === "results") && endsInThrow(tokens, head, mentions.at(-1)!.at),
    anchors: [
      ...linesUpTo(lineOf(statement.first), entries[0]!.line),
      ...[statement.first, member.first, pastAnnotations(tokens, member)].map(lineOf),
      entries.at(-1)!.line,
    ],
    owners,
  };
}

/** How many items the brackets that open at a token hold, or how many constants an enum's body does. */
function itemsIn(tokens: OutlineToken[], open: number): number {
  const brackets = tokens[open]?.pair;
  const isList = brackets?.kind === "list";
  if (brackets?.open !== open || (!isList && tokens[open + 1]?.statement.role !== "constants")) return 0;
  const startsItem = ({ within }: OutlineToken, index: number): boolean =>
    within === brackets &&
    (isList ? index === 0 || tokens[open + index]!.text === "," : declaresConstant(tokens, open + 1 + index));
  return tokens.slice(open + 1, brackets.close).filter(startsItem).length;
}

/** Whether the switch, or else the block, that a list stands in ends with a `throw` that is no part of the last entry. */
function endsInThrow(tokens: OutlineToken[], head: number, last: number): boolean {
  const { text, statement } = tokens[head]!;
  const body = text === "switch" ? tokens[(tokens[head + 1]?.pair?.close ?? head) + 1]?.pair : statement.block;
  // What follows `Predicate<Tide> moves = t -> t == EBB || t == FLOOD;` is the other members of its class.
  if (body?.kind !== "block") return false;
  let at = Math.min(body.close, tokens.length - 1);
  while (at > last && "};".includes(tokens[at]!.text)) at--;
  const { first, block: home } = tokens[at]!.statement;
  const own = tokens[last]!.statement;
  const isItsBody =
    tokens[home.open]?.statement === own || (own.role === "label" && tokens[first - 1]?.statement === own);
  return tokens[first]!.text === "throw" && first > last && !isItsBody;
}

/** `Desk.BADGE`, `Gate.lane` or `Minimap`. Code in an anonymous class goes by the named member that holds it. */
function nameOf(tokens: OutlineToken[], head: number): string {
  let member = statementOfMemberAt(tokens, head);
  while (!member.block.type?.name && member.block.parent) member = statementOfMemberAt(tokens, member.block.open);
  const type = member.role === "constants" ? member.block.type : tokens[member.last]!.pair?.type;
  // A nested `Status` goes by its owner too.
  if (type?.name) return ownersOf(type.body).slice(-2).join(".");
  const owner = ownersOf(member.block).at(-1);
  // A static initializer has no name, so it goes by what it fills, as `BADGE.put(…)` tells.
  const receiver = tokens[head + 1]?.text === "." ? tokens[head]!.text : undefined;
  const own = declaredName(tokens, member) ?? receiver;
  return [...new Set([owner, own])].filter(Boolean).join(".");
}

/** Fingerprints rest on this. So a field without an initializer has no name here. */
function declaredName(tokens: OutlineToken[], member: OutlineStatement): string | undefined {
  for (let at = pastAnnotations(tokens, member); at < tokens.length; at++) {
    const { text } = tokens[at]!;
    if (text === "{" || text === ";") break;
    if (text === "(" || text === "=") return tokens[at - 1]?.kind === "word" ? tokens[at - 1]!.text : undefined;
  }
  return undefined;
}
