/** Where a variant's name stands, in terms that the entries of one list have in common. */
import { memoized } from "../../../../types/memo.js";
import { nestAt, ownTextOf, type Nest } from "./nesting.js";
import type { Spelled } from "./spellings.js";
import { stepIn, SURROUNDINGS, type KeyStep } from "./steps.js";

/** The way from the file down to a place. */
export interface KeyPath {
  /** For each nest on the way, whether it goes through a key (`k`) or a value (`v`): `kv` for `B` in `{ A: B }`. */
  roles: string;
  /** For each, the key, receiver or tag that it belongs to: `LABEL.put` for `LABEL.put(A, "a");`. */
  owners: string[];
  /** It is documentation, and a list only if nothing else is. */
  isRemark: boolean;
}

export interface Position extends KeyPath {
  /** `val` for `val refunded`, which is no `case refunded`, and `text` for one word among others in a string. */
  kind: string;
  /** The nest that holds it, as a number, and its index there. */
  row: number;
  column: number;
  /** Rows that have the same are parts of one list. */
  call: string;
}

const MEMBER = /\b(va[rl]|let|func?|def|fn|function|reserved|option|import|typealias)\b/;

export function positionOf(file: Nest, { from, to }: Spelled): Position {
  let nest = nestAt(file, from + 1);
  // `"PAID"` stands where `PAID` would.
  const isQuoted = nest.kind === "string" && nest.start === from - 1 && nest.end === to + 1;
  if (isQuoted) [from, to, nest] = [from - 1, to + 1, nest.parent!];
  const step = stepIn(nest, from, to);
  const cell = isRowOfTable(nest) ? cellAt(nest, from) : undefined;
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

function kindOf({ kind, source }: Nest, { role, before, after }: KeyStep, from: number, mayBeText: boolean): string {
  if (kind === "element" && /<\/?$/.test(source.code.slice(Math.max(0, from - 2), from))) return "tag";
  if (mayBeText && (/(?<!\bor|\band)(?<=[\p{L}\d]) $/u.test(before) || /^ (?!or\b|and\b)[\p{L}\d]/u.test(after)))
    return "text";
  return (role === "k" ? MEMBER.exec(before)?.[1] : undefined) ?? "";
}

export const pathTo = memoized((nest: Nest): KeyPath => {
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

function extended({ roles, owners, isRemark }: KeyPath, { role, owner }: Pick<KeyStep, "role" | "owner">): KeyPath {
  return { roles: roles + role, owners: [...owners, owner], isRemark: isRemark || REMARK.test(owner) };
}

/** `all:` for the lines below it. A bullet is just a bullet. */
const headOf = memoized(({ kind, start, source }: Nest): string => {
  const line = /.*/.exec(source.code.slice(start, start + SURROUNDINGS))![0].trim();
  return kind !== "line" || /^([-*+]|\d+[.)])(\s|$)/.test(line) ? "" : line;
});

/**
 * What the brackets of a statement belong to. Those of one item among others belong to nothing:
 *
 *     LABEL.put(A, "a"); COLOR.put(B, RED);      two lists
 *     List.of(new Plain(A), new Fancy(B))        one list
 */
function receiverOf({ kind, parent, start, source }: Nest, { role, before, after, column }: KeyStep): string {
  const { code, language } = source;
  if (kind === "string" || (role === "v" && code[start] === "{")) return "";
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

/** `of` in `of(A, B)`, and `status IN` in SQL, be it in a string. A block, an element or a table's row is like no other. */
function callAround(nest: Nest, at: number): string {
  const { kind, start, parent, source } = nest;
  if (kind === "line") return isRowOfTable(nest) ? `${start}` : WRAPPED;
  if (source.code[start] === "{") return `${start}`;
  const open = kind === "string" || kind === "element" ? openParenthesisBefore(source.code, at) : start;
  const call = /(\w+\s+in|\w+)\s*\($/i.exec(source.code.slice(Math.max(0, open - SURROUNDINGS), open + 1))?.[1] ?? "";
  return kind === "element" ? `${parent!.start} ${open > start ? call : ""}` : call;
}

/** The `call` of a line, whose list may go on in the next one. */
export const WRAPPED = "wrapped";

/** How far before a name in a string its parenthesis is looked for. */
const LONGEST_SERIES = 10_000;

/** Or -1. It looks past the start of a string, which may be one of several that are joined. */
function openParenthesisBefore(code: string, offset: number): number {
  for (let at = offset - 1, depth = 0; at >= Math.max(0, offset - LONGEST_SERIES); at--) {
    if (code[at] === ")") depth++;
    else if (code[at] === "(" && depth-- === 0) return at;
  }
  return -1;
}

/** Of a Markdown table or a CSV file. */
function isRowOfTable({ kind, name, source }: Nest): boolean {
  return kind === "line" && (source.language.delimiter !== undefined || name!.startsWith("table"));
}

function cellAt(row: Nest, at: number): number {
  const before = ownTextOf(row).slice(0, at - row.start);
  return before.split(row.source.language.delimiter ?? "|").length - 1;
}

/** Each child's index among those of its name, which is the column of a `<td>`. */
const indexesOf = memoized(({ children }: Nest): Map<Nest, number> => {
  const counts = new Map<string | undefined, number>();
  return new Map(children.map((it) => [it, counts.set(it.name, (counts.get(it.name) ?? -1) + 1).get(it.name)!]));
});
