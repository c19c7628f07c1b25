/** The enforced lists of a Java file. */
import type { Lines } from "../../../../syntax/lines.js";
import type { Brackets, Outline, OutlineToken } from "../../../../syntax/outline/model.js";
import { tokenAt } from "../../../../syntax/outline/names.js";
import { listOfGroup } from "../java/lists.js";
import {
  declaresConstant,
  mentionsIn as javaMentionsIn,
  switchOf,
  type JavaContainer,
  type JavaMention,
} from "../java/mentions.js";
import type { Directive, List, Vocabulary } from "../list.js";
import type { PlacedMention } from "./entries.js";
import { JAVA } from "./language.js";
import { addNest, blank, DEEPEST, nestAt, type Nest } from "./nesting.js";
import { pathTo } from "./position.js";
import { entriesUnder } from "./reach.js";
import { placedMentionsIn } from "./text.js";

/** For each comment, its list if it has one. */
export function enforcedInJava(
  outline: Outline,
  lines: Lines,
  comments: readonly Directive[],
  vocabulary: Vocabulary,
): Map<Directive, List | undefined> {
  const { tokens } = outline;
  const file = nestingOf(outline, lines.text);
  const spelled = placedMentionsIn(file, vocabulary);
  const known = new Map(javaMentionsIn(outline, lines.text, spelled, vocabulary).map((it) => [it.offset, it]));
  const javaOf = ({ word, start }: PlacedMention): JavaMention =>
    known.get(start)?.word === word
      ? known.get(start)!
      : { word, at: tokenAt(tokens, start), offset: start, containers: [] };
  const mentions = spelled.flatMap((it) => asJava(it, javaOf(it), tokens, file, vocabulary) ?? []);

  return new Map(
    comments.map((comment) => {
      const entries = entriesUnder(file, comment, comments, mentions).map((it) => ({ ...javaOf(it), names: it.names }));
      if (entries.length === 0) return [comment, undefined];
      const group = { container: containerOf(entries, tokens), mentions: entries, span: 0, words: [] };
      return [comment, { ...listOfGroup(group, tokens, lines), nearby: [] }];
    }),
  );
}

function nestingOf({ tokens, comments, file: top }: Outline, text: string): Nest {
  const code = comments.map(({ start, text: it }, at) => text.slice(comments[at - 1]?.end ?? 0, start) + blank(it));
  const source = { code: code.join("") + text.slice(comments.at(-1)?.end ?? 0), language: JAVA };
  const nests = new Map<Brackets, Nest>([[top, { kind: "file", start: 0, end: text.length, children: [], source }]]);
  for (const { kind, start, end, within, pair } of tokens.filter((it) => it.within.depth < DEEPEST)) {
    if (kind === "string") addNest(nests.get(within)!, "string", start, end);
    if (!pair || nests.has(pair)) continue;
    const isInner = pair.kind === "block" && within.kind === "block";
    nests.set(
      pair,
      addNest(nests.get(within)!, isInner ? "inner" : "brackets", start, tokens[pair.close]?.end ?? text.length),
    );
  }
  return nests.get(top)!;
}

/** Adds what the reader of Java's lists knows to the looks of a mention. Undefined for one that can be no entry. */
function asJava(
  looks: PlacedMention,
  java: JavaMention,
  tokens: OutlineToken[],
  file: Nest,
  { kind }: Vocabulary,
): PlacedMention | undefined {
  const { at, names, containers } = java;
  const token = tokens[at]!;
  if (declaresConstant(tokens, at)) return { ...looks, kind: "enum" };
  const { block } = token.statement;
  // The tests or the results of one method are a list, however they nest.
  const inMethod = (role: string, owner: string): Partial<PlacedMention> => {
    const { roles, owners } = pathTo(nestAt(file, tokens[block.open]?.end ?? 0));
    return { roles: roles + role, owners: [...owners, owner], column: 0 };
  };
  // A label has its meaning from the selector, so a constant's is taken as it is spelled.
  if (isLabel(token))
    return { ...looks, ...inMethod("k", ""), names: kind === "enum" ? undefined : names, kind: "tests", column: at };

  if (containers.length === 0 && token.kind !== "string") {
    // `EnumSet.complementOf(…)` names what is not in it.
    if (names && kind === "enum") return undefined;
    // A variable, or the type of one, is the last thing to take for an entry.
    const isVariable = names !== undefined || (looks.letters === "lower" && looks.affixes === "*");
    return { ...looks, isRemark: looks.isRemark || isVariable };
  }
  const isArgument = token.within.kind === "list" && containers[0]?.start === token.within.open;
  const { form, start: row } = containers.at(-1) ?? {};
  if (isArgument || block.kind !== "block" || (form !== "tests" && form !== "results")) return { ...looks, names };
  const place = form === "tests" ? inMethod("k", looks.owners.at(-1)!) : inMethod("v", "");
  return { ...looks, ...place, names, kind: form, row: row!, call: "" };
}

function isLabel({ statement, within }: OutlineToken): boolean {
  return statement.role === "label" && within === statement.block;
}

/** The innermost that holds all the entries. */
function containerOf(entries: JavaMention[], tokens: OutlineToken[]): JavaContainer {
  const known = entries.filter(({ containers }) => containers.length > 0);
  const holdsAll = ({ start }: JavaContainer): boolean =>
    known.every((it) => it.containers.some((own) => own.start === start));
  const { containers = [] } = known[0] ?? {};
  const token = tokens[entries[0]!.at]!;
  const head = (isLabel(token) ? switchOf(tokens, token.statement) : undefined) ?? entries[0]!.at;
  return (
    containers.find(holdsAll) ??
    containers.at(-1) ?? { start: head, shape: "", rank: 0, form: isLabel(token) ? "tests" : "words", head }
  );
}
