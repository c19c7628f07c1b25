/** What a variant's name does where it stands in Java code, and so which others it could form a list with. */
import { statementOfMemberAt } from "../../../../syntax/outline/members.js";
import type { Brackets, Outline, OutlineStatement, OutlineToken } from "../../../../syntax/outline/model.js";
import {
  namesAfter,
  namesBetween,
  nameStart,
  ownersOf,
  pastAnnotations,
  tokenAt,
} from "../../../../syntax/outline/names.js";
import { once } from "../../../../types/memo.js";
import type { Container, Mention } from "../groups.js";
import type { List, Vocabulary } from "../list.js";
import { isExact, type Hit } from "../words.js";

export interface JavaMention extends Mention {
  containers: JavaContainer[];
  /** The index of its token. */
  at: number;
  offset: number;
  /** Absent for a word in a string, and for a constant that is being declared. */
  names?: string[];
}

export interface JavaContainer extends Container {
  form: List["form"];
  /** The token at which a list starts that this mention is the first of. */
  head: number;
}

/** No person nests brackets deeper. */
const MOST_BRACKETS = 100;

export function mentionsIn(outline: Outline, text: string, hits: readonly Hit[], of: Vocabulary): JavaMention[] {
  const { tokens } = outline;
  const imported = once(
    () => new Set(namesAfter("import", outline).flatMap((it) => (it.at(-2) === of.type ? it.slice(-1) : []))),
  );
  const isInScope = ({ text, within }: OutlineToken): boolean =>
    imported().has(text) || imported().has("*") || ownersOf(within).includes(of.type);
  const mentions = hits.flatMap((hit): JavaMention[] => {
    const at = tokenAt(tokens, hit.start);
    const token = tokens[at];
    if (!token || hit.end > token.end || token.within.depth > MOST_BRACKETS) return [];
    if (token.statement.role === "import" || token.statement.role === "package") return [];
    const mention = { word: hit.word, at, offset: hit.start };
    if (token.kind === "string") {
      if (!isSpelledInString(hit, text)) return [];
      const containers = containersOf(tokens, at, at);
      return [{ ...mention, containers: containers.map((it) => ({ ...it, form: "words", shape: `"${it.shape}` })) }];
    }
    if (token.text !== hit.word) return [];
    if (declaresConstant(tokens, at)) {
      const { within } = token;
      return [
        {
          ...mention,
          containers: [{ start: within.open, shape: "enum", rank: 0, form: "enum", head: headOf(within) }],
        },
      ];
    }
    const first = nameStart(tokens, at);
    const names = namesBetween(tokens, first, at);
    if (of.kind === "enum" && (names.length > 1 ? names.at(-2) !== of.type : !isInScope(token))) return [];
    const containers = of.kind === "enum" ? ofConstant(tokens, first, at) : ofClass(tokens, first, at, of);
    return [{ ...mention, names, containers }];
  });
  return withoutRunsOfSets(tokens, mentions);
}

/** `Set<Move> FAST = of(A, B); Set<Move> SLOW = of(C, D);` are two subsets, and no run of four. */
function withoutRunsOfSets(tokens: OutlineToken[], mentions: JavaMention[]): JavaMention[] {
  const words = new Map<OutlineStatement, Set<string>>();
  for (const { at, word } of mentions) {
    const { statement } = tokens[at]!;
    words.set(statement, (words.get(statement) ?? new Set<string>()).add(word));
  }
  return mentions.map((mention) =>
    words.get(tokens[mention.at]!.statement)!.size > 1
      ? { ...mention, containers: mention.containers.filter(({ shape }) => !shape.endsWith("=")) }
      : mention,
  );
}

/** `"kind = 'POND'"` spells the name exactly, and `"pond"` is nothing but the name. */
export function isSpelledInString(hit: Hit, text: string): boolean {
  const [before = "", after] = [text[hit.start - 1], text[hit.end]];
  return (isExact(hit, text) && before !== "_") || (before === '"' && after === '"');
}

export function declaresConstant(tokens: OutlineToken[], at: number): boolean {
  const { kind, within, statement } = tokens[at]!;
  const isAtTop = kind === "word" && statement.role === "constants" && within === statement.block;
  return isAtTop && !"@.".includes(tokens[at - 1]!.text);
}

/** The labels of a switch belong to a site. */
function ofConstant(tokens: OutlineToken[], first: number, last: number): JavaContainer[] {
  const isCalled = tokens[last + 1]?.text === "(" || tokens[first - 1]?.text === ".";
  return isCalled || tokens[last]!.statement.role === "label" ? [] : containersOf(tokens, first, last);
}

/** A class is an entry as `X.class`, `new X()`, `X::new`, `X.INSTANCE`, a type test, or the parameter of a method. */
function ofClass(tokens: OutlineToken[], first: number, last: number, { kind }: Vocabulary): JavaContainer[] {
  const { within, statement } = tokens[last]!;
  const [before, after] = [tokens[first - 1]?.text, tokens[last + 1]?.text];
  const member = after === "." ? tokens[last + 2]?.text : undefined;
  // `Shape.Circle` names `Circle`, and not `Shape`.
  if (member !== undefined && /^\p{Lu}.*\p{Ll}/u.test(member)) return [];
  if (before === "new" || member !== undefined || (after === ":" && tokens[last + 2]?.text === ":"))
    return containersOf(tokens, first, member === undefined ? last : last + 2);
  if (before === "instanceof" || (statement.role === "label" && within === statement.block))
    return kind === "open" ? [testsAround(tokens, last)] : [];

  const { block } = statement;
  const isParameter = within.parent === block && block.kind === "type" && ["(", ",", "final"].includes(before ?? "");
  if (!isParameter || tokens[within.open - 1]?.text === block.type!.name) return [];
  return [{ start: block.open, shape: "methods", rank: 0, form: "methods", head: headOf(block) }];
}

/** The keyword before a type's name, or the brace of one that has none. */
function headOf({ type, open }: Brackets): number {
  return type?.name ? type.keyword : open;
}

const DEEPEST = 6;

function containersOf(tokens: OutlineToken[], first: number, last: number): JavaContainer[] {
  const { statement } = tokens[last]!;
  if (statement.role === "label" || isCompared(tokens, first, last)) return [testsAround(tokens, last)];
  const item = (start: number, head: number, shape = "", rank = 0): JavaContainer => {
    return { start, shape, rank, form: "items", head };
  };
  const containers: JavaContainer[] = [];
  for (let { within } = tokens[last]!; within.kind === "list" && containers.length < DEEPEST; within = within.parent!) {
    // The complement of a set follows the enum by itself.
    if (tokens[within.open - 1]?.text === "complementOf") return [];
    containers.push(item(within.open, within.open));
  }
  const { block } = statement;
  const start = pastAnnotations(tokens, statement);
  if (statement.role === "constants") return [...containers, item(block.open, headOf(block))];
  containers.push(item(statement.first - 0.25, start));
  if (isResult(tokens, start)) return [...containers, resultsAround(tokens, last)];
  return [...containers, item(block.open, start, runShape(tokens, start, first), statement.rank)];
}

export function isCompared(tokens: OutlineToken[], first: number, last: number): boolean {
  const textOf = (from: number): string => (tokens[from]?.text ?? "") + (tokens[from + 1]?.text ?? "");
  return (
    /^([=!]=|(equals|equalsIgnoreCase)\()$/.test(textOf(first - 2)) ||
    /^([=!]=|\.(equals|equalsIgnoreCase|isInstance|isAssignableFrom))$/.test(textOf(last + 1))
  );
}

/** The labels of one switch are a list, and so are the other tests of one method. */
function testsAround(tokens: OutlineToken[], at: number): JavaContainer {
  const { statement } = tokens[at]!;
  const head = statement.role === "label" ? switchOf(tokens, statement) : undefined;
  const start = head ?? statementOfMemberAt(tokens, at).first;
  return { start, shape: "tests", rank: 0, form: "tests", head: head ?? pastAnnotations(tokens, statement) };
}

/** What the arms of one switch give is a list, and so is what one method returns. */
function resultsAround(tokens: OutlineToken[], at: number): JavaContainer {
  const { statement } = tokens[at]!;
  const outer = tokens[statement.block.open]?.statement;
  const head = switchOf(tokens, statement) ?? (outer && switchOf(tokens, outer));
  const start = head ?? statementOfMemberAt(tokens, at).first;
  const condition = outer && ["if", "else"].includes(tokens[outer.first]!.text) ? outer : statement;
  return { start, shape: "results", rank: 0, form: "results", head: head ?? condition.first };
}

/** The `switch` keyword, if a statement stands right in its body. */
export function switchOf(tokens: OutlineToken[], { block }: OutlineStatement): number | undefined {
  const keyword = (tokens[block.open - 1]?.pair?.open ?? NaN) - 1;
  return tokens[keyword]?.text === "switch" ? keyword : undefined;
}

/** `return …`, `if (…) return …`, `x = …`, or anything in the arm of a switch. */
function isResult(tokens: OutlineToken[], start: number): boolean {
  let at = tokens[start]!.text === "else" ? start + 1 : start;
  if (tokens[at]?.text === "if") at = (tokens[at + 1]?.pair?.close ?? at) + 1;
  if (["return", "yield"].includes(tokens[at]?.text ?? "") || tokens[at + 1]?.text === "=") return true;
  return switchOf(tokens, tokens[start]!.statement) !== undefined;
}

const LONGEST_CALLEE = 16;

/** The statements of a run call methods of the same receiver, or declare variables of the same type. */
function runShape(tokens: OutlineToken[], start: number, mention: number): string {
  const lead = tokens.slice(start, Math.min(mention, start + LONGEST_CALLEE)).map(({ text }) => text);
  const end = lead.findIndex((text) => text === "(" || text === "=");
  return ["run", ...lead.slice(0, end < 0 ? undefined : Math.max(0, end - 1)), lead[end]].join(" ");
}
