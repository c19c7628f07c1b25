/** The enforced lists of a Java file. */
import type { Lines } from "../../../../syntax/lines.js";
import type { Brackets, Outline, OutlineToken } from "../../../../syntax/outline/model.js";
import { tokenAt } from "../../../../syntax/outline/names.js";
import { listOf } from "../java/lists.js";
import { mentionsIn as javaMentionsIn, switchOf, type JavaContainer, type JavaMention } from "../java/mentions.js";
import type { Directive, List, Vocabulary } from "../list.js";
import type { Mention } from "./entries.js";
import { JAVA } from "./language.js";
import { addNest, blank, DEEPEST, nestAt, type Nest } from "./nesting.js";
import { pathTo } from "./position.js";
import { entriesUnder } from "./reach.js";
import { mentionsIn } from "./text.js";

/** For each comment, its list if it has one. */
export function enforcedInJava(
  outline: Outline,
  lines: Lines,
  comments: readonly Directive[],
  vocabulary: Vocabulary,
): Map<Directive, List | undefined> {
  const { tokens } = outline;
  const file = nestingOf(outline, lines.text);
  const spelled = mentionsIn(file, vocabulary);
  const known = new Map(javaMentionsIn(outline, lines.text, spelled, vocabulary).map((it) => [it.offset, it]));
  const javaOf = ({ word, start }: Mention): JavaMention =>
    known.get(start)?.word === word
      ? known.get(start)!
      : { word, at: tokenAt(tokens, start), offset: start, containers: [] };
  const mentions = spelled.flatMap((it) => asJava(it, javaOf(it), tokens, file, vocabulary) ?? []);

  return new Map(
    comments.map((comment) => {
      const entries = entriesUnder(file, comment, comments, mentions).map((it) => ({ ...javaOf(it), names: it.names }));
      if (entries.length === 0) return [comment, undefined];
      const group = { container: containerOf(entries, tokens), mentions: entries, span: 0, words: [] };
      return [comment, { ...listOf(group, tokens, lines), nearby: [] }];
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

/** What the reader of Java's lists knows better than the looks of a mention tell. */
function asJava(
  mention: Mention,
  { at, names, containers }: JavaMention,
  tokens: OutlineToken[],
  file: Nest,
  of: Vocabulary,
): Mention | undefined {
  const token = tokens[at]!;
  const label = isLabel(token);
  if (containers.length === 0 && !label && token.kind !== "string") {
    // `EnumSet.complementOf(…)` names what is not in it.
    if (names && of.kind === "enum") return undefined;
    // A variable, or the type of one, is the last thing to take for an entry.
    return {
      ...mention,
      isRemark: mention.isRemark || names !== undefined || (mention.letters === "lower" && mention.affixes === "*"),
    };
  }
  // Labels have their meaning from the selector, so a constant's is taken as it is spelled.
  const java = { ...mention, names: label && of.kind === "enum" ? undefined : names };
  const [first, second] = containers;
  const form = label
    ? "tests"
    : first?.start === token.within.open && token.within.kind === "list"
      ? "items"
      : (second ?? first)?.form;
  if (form === "enum") return { ...java, kind: form };
  if (form !== "tests" && form !== "results") return java;
  // The tests or the results of one method are a list, however they nest.
  const { block } = token.statement;
  if (block.kind !== "block") return java;
  const { roles, owners } = pathTo(nestAt(file, tokens[block.open]!.end));
  const row = label ? block.open : (second ?? first)!.start;
  const subject = form === "tests" && !label ? mention.owners.at(-1)! : "";
  return {
    ...java,
    kind: form,
    roles: roles + (form === "tests" ? "k" : "v"),
    owners: [...owners, subject],
    row,
    column: label ? at : 0,
    call: form === "tests" ? `${row}` : "",
  };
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
