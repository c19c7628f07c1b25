/** Where a variant's name stands, in terms that the entries of one list have in common. */
import { lastAtOrBelow } from "../../../../syntax/lines.js";
import { memoized } from "../../../../types/memo.js";
import { continues, nestAt, ownTextOf, type Nest } from "./nesting.js";
import type { Spelled } from "./spellings.js";

/** The way from the file down to a place. */
export interface Path {
  /** For each nest on the way, whether it goes through a key (`k`) or a value (`v`): `kv` for `B` in `{ A: B }`. */
  roles: string;
  /** For each, the key, receiver or tag that it belongs to: `LABEL.put` for `LABEL.put(A, "a");`. */
  owners: string[];
  /** It is documentation, and a list only if nothing else is. */
  isRemark: boolean;
}

export interface Position extends Path {
  /** `val` for `val refunded`, which is no `case refunded`, and `text` for one word among others in a string. */
  kind: string;
  /** The nest that holds it, as a number, and its index there. */
  row: number;
  column: number;
  /** Rows that have the same are parts of one list. */
  call: string;
}

/** How much of the text on either side of a name says what it is. */
const SURROUNDINGS = 80;

const MEMBER = /\b(va[rl]|let|func?|def|fn|function|reserved|option|import|typealias)\b/;

export function positionOf(file: Nest, { from, to }: Spelled): Position {
  let nest = nestAt(file, from + 1);
  // `"PAID"` stands where `PAID` would.
  const isQuoted = nest.kind === "string" && nest.start === from - 1 && nest.end === to + 1;
  if (isQuoted) [from, to, nest] = [from - 1, to + 1, nest.parent!];
  const step = stepIn(nest, from, to);
  const cell = cellAt(nest, from);
  const isInElement = nest.kind === "element";
  return {
    ...extended(pathTo(nest), step),
    kind: kindOf(nest, step, from, !isQuoted && (cell !== undefined || holdsText(nest))),
    row: isInElement ? nest.parent!.start : nest.start,
    column: cell ?? (isInElement ? indexesOf(nest.parent!).get(nest)! : step.column),
    call: callAround(nest, from),
  };
}

function holdsText({ kind, source }: Nest): boolean {
  return kind === "string" || kind === "element" || source.language.kind === "data";
}

function kindOf({ kind, source }: Nest, { role, before, after }: Step, from: number, mayBeText: boolean): string {
  if (kind === "element" && /<\/?$/.test(source.code.slice(Math.max(0, from - 2), from))) return "tag";
  if (mayBeText && (/(?<!\bor|\band)(?<=[\p{L}\d]) $/u.test(before) || /^ (?!or\b|and\b)[\p{L}\d]/u.test(after)))
    return "text";
  return (role === "k" ? MEMBER.exec(before)?.[1] : undefined) ?? "";
}

export const pathTo = memoized((nest: Nest): Path => {
  const { kind, parent, start, end, source } = nest;
  if (!parent) return { roles: "", owners: [], isRemark: false };
  if (kind === "inner") return pathTo(parent);
  if (kind === "element") return extended(pathTo(parent), { role: "k", owner: nest.name! });
  if (kind === "line") return extended(pathTo(parent), { role: "k", owner: `${headOf(parent)} ${nest.name}` });
  const step = stepIn(parent, start, end);
  const isDocstring =
    step.role === "k" && step.before.trim() === "" && /^("""|''')/.test(source.code.slice(start, start + 3));
  const path = extended(pathTo(parent), { ...step, owner: `${step.owner} ${receiverOf(nest, step)}` });
  return { ...path, isRemark: path.isRemark || (isDocstring && source.language.kind !== "java") };
});

const REMARK = /^\W*(\w+:)?(description|summary|title|doc|documentation|annotation|examples?|default|comment)\b/i;

function extended({ roles, owners, isRemark }: Path, { role, owner }: Pick<Step, "role" | "owner">): Path {
  return { roles: roles + role, owners: [...owners, owner], isRemark: isRemark || REMARK.test(owner) };
}

/** `all:` for the lines below it. A bullet is just a bullet. */
const headOf = memoized(({ kind, start, source }: Nest): string => {
  const line = /.*/.exec(source.code.slice(start, start + SURROUNDINGS))![0].trim();
  return kind !== "line" || /^([-*+]|\d+[.)])(\s|$)/.test(line) ? "" : line;
});

/** A place in the own text of one nest. */
interface Step {
  role: "k" | "v";
  owner: string;
  column: number;
  /** The text of its item before it, and what follows it. */
  before: string;
  after: string;
}

const OPERATOR_FOLLOWS = /^[ \t]*\??[ \t]*([-=]>|:(?!:)|=|(to|then)\b)/i;

function stepIn(nest: Nest, from: number, to: number): Step {
  const { start, source } = nest;
  const own = ownTextOf(nest);
  const { items, starts } = itemsOf(nest);
  const item = items[Math.max(0, lastAtOrBelow(starts, from))]!;
  const before = own.slice(Math.max(item.start, from - SURROUNDINGS) - start, from - start);
  const after = own.slice(to - start, to - start + SURROUNDINGS);
  const place = { before, after, column: 0 };
  if (source.language.kind === "prose") return { ...place, role: "k", owner: "", column: startsSeries(before) ? 0 : 1 };

  const subject = /([\w.$]*)\0*\s*[=!]==?\s*$/.exec(before)?.[1];
  if (subject !== undefined) return { ...place, role: "k", owner: subject };
  const isKey = OPERATOR_FOLLOWS.test(after) && !/\?\s*$/.test(before);
  if (!isKey && item.operator < from) {
    const key = source.code.slice(Math.max(item.start, item.operator - SURROUNDINGS), item.operator);
    return { ...place, role: "v", owner: /([\p{L}\d_$.-]+)[^\p{L}\d_$]*$/u.exec(key)?.[1] ?? "" };
  }
  const alternates = /Map\.(<.*>)?of\($/.test(source.code.slice(Math.max(0, start - SURROUNDINGS), start + 1));
  return { ...place, role: alternates && item.column % 2 === 1 ? "v" : "k", owner: "", column: item.column };
}

/** Nothing but other entries stands before it: `PAID, ` and not `Soon also `. */
function startsSeries(before: string): boolean {
  const counts = before.split(/[,/]|\b(?:or|and)\b/).map((it) => it.match(/[\p{L}\d_-]*[\p{L}\d]/gu)?.length ?? 0);
  return counts.pop() === 0 && counts.every((count) => count <= 1);
}

/** A statement, an argument or an attribute, and the first `=`, `:` or `->` in it. */
interface Item {
  start: number;
  operator: number;
  column: number;
}

const MARK =
  /([,;]|\r?\n\s*|(?<=\0)(?:>| (?=[\w:-]+=))|(?<=^<[\w.:-]+)[\s>])|[=!<>]=+|::|([-=]>|[:=]|\b(?:to|then|return|yield)\b)/gi;

const itemsOf = memoized((nest: Nest): { items: Item[]; starts: number[] } => {
  const own = ownTextOf(nest);
  const isList = nest.kind !== "line" && nest.kind !== "file";
  const items: Item[] = [{ start: nest.start, operator: Infinity, column: 0 }];
  for (const { 0: mark, 1: separator, 2: operator, index } of own.matchAll(MARK)) {
    const [item, end] = [items.at(-1)!, index + mark.length];
    if (operator) item.operator = Math.min(item.operator, nest.start + index);
    // Outside brackets, `a = A, B` is one value and `a = A, b = B` are two.
    if (!separator || (mark === "," && !isList && !/^\s*[\w$]+\s*=/.test(own.slice(end, end + SURROUNDINGS)))) continue;
    const [previous, next] = [
      own.slice(Math.max(0, index - SURROUNDINGS), index),
      nest.source.code.slice(nest.start + end, nest.start + end + 2),
    ];
    if (mark.includes("\n") && continues(nest.source.language, previous, next, isList)) continue;
    const column = mark === "," && nest.kind !== "string" ? item.column + 1 : mark === ";" ? 0 : item.column;
    items.push({ start: nest.start + end, operator: Infinity, column });
  }
  return { items, starts: items.map(({ start }) => start) };
});

/**
 * What the brackets of a statement belong to. Those of one item among others belong to nothing:
 *
 *     LABEL.put(A, "a"); COLOR.put(B, RED);      two lists
 *     List.of(new Plain(A), new Fancy(B))        one list
 */
function receiverOf({ kind, parent, start, source }: Nest, { before, after, column }: Step): string {
  const { code, language } = source;
  if (kind === "string") return "";
  if (language.kind === "sql") return parent!.kind === "line" ? tableOf(parent!) : "";
  const [, receiver = "", method = ""] = /([\w$]+\.|\0\s*\.)?([\w$]+)\s*$/.exec(before) ?? [];
  // `put` and `putIfAbsent` fill the same map.
  const verb = code[start] === "(" ? /^[a-z]+|.*/.exec(method)![0] : method;
  if (receiver.includes("\0") || /^\s*\.\w/.test(after)) return verb;
  const isItem = column > 0 || /^\s*,/.test(after) || (parent!.kind === "brackets" && code[parent!.start] !== "{");
  if (isItem) return "";
  return code[start] === "{" ? before.replace(/\belse\b|[^\w$]/g, "") : receiver + verb;
}

const tableOf = memoized(
  (statement: Nest) => /\b(?:into|table|type|update)\s+([\w.]+)/i.exec(ownTextOf(statement))?.[1]?.toLowerCase() ?? "",
);

/** `of` in `of(A, B)`, and `status IN` in SQL, be it in a string. A block or an element is like no other. */
function callAround({ kind, start, parent, source: { code } }: Nest, at: number): string {
  if (code[start] === "{" && kind !== "line") return `${start}`;
  const from = Math.max(0, at - LONGEST_SERIES);
  const open = kind === "string" || kind === "element" ? from + code.slice(from, at).lastIndexOf("(") : start;
  const call = /(\w+\s+in|\w+)\s*\($/i.exec(code.slice(Math.max(0, open - SURROUNDINGS), open + 1))?.[1] ?? "";
  return kind === "element" ? `${parent!.start} ${open > start ? call : ""}` : call;
}

/** How far before a name in a string its parenthesis is looked for. */
const LONGEST_SERIES = 20_000;

/** The cell of a row in a Markdown table or a CSV file. */
function cellAt(nest: Nest, at: number): number | undefined {
  const { delimiter = nest.name?.startsWith("table") ? "|" : undefined } = nest.source.language;
  if (nest.kind !== "line" || delimiter === undefined) return undefined;
  return (
    ownTextOf(nest)
      .slice(0, at - nest.start)
      .split(delimiter).length - 1
  );
}

/** Each child's index among those of its name, which is the column of a `<td>`. */
const indexesOf = memoized(({ children }: Nest): Map<Nest, number> => {
  const counts = new Map<string | undefined, number>();
  return new Map(children.map((it) => [it, counts.set(it.name, (counts.get(it.name) ?? -1) + 1).get(it.name)!]));
});
