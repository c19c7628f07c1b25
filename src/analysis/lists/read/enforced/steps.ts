/** Whether a place in the own text of one nest is a key or a value, and whose. */
import { lastAtOrBelow } from "../../../../syntax/lines.js";
import { memoized } from "../../../../types/memo.js";
import { continues, ownTextOf, type Nest } from "./nesting.js";

export interface KeyStep {
  /** A key (`k`) is anything that is not a value (`v`): `A` in `A: B`, in `case A` and in `[A, B]`. */
  role: "k" | "v";
  /** The key of a value, or what a key is compared with. */
  owner: string;
  /** How many commas stand before it. */
  column: number;
  /** The text of its item before it, and what follows it. */
  before: string;
  after: string;
}

/** How much of the text on either side of a name says what it is. */
export const SURROUNDINGS = 80;

const OPERATOR_FOLLOWS = /^[ \t]*\??[ \t]*([-=]>|:(?!:)|=|(to|then)\b)/i;

export function stepIn(nest: Nest, from: number, to: number): KeyStep {
  const { start, source } = nest;
  const { items, starts } = itemsOf(nest);
  const item = items[Math.max(0, lastAtOrBelow(starts, from))]!;
  const before = ownTextOf(nest).slice(Math.max(item.start, from - SURROUNDINGS) - start, from - start);
  const after = ownTextOf(nest).slice(to - start, to - start + SURROUNDINGS);
  const step = (role: KeyStep["role"], owner = "", column = 0): KeyStep => ({ role, owner, column, before, after });
  if (source.language.kind === "prose") return step("k", "", startsSeries(before) ? 0 : 1);

  const subject = /([\w.$]*)\0*\s*[=!]==?\s*$/.exec(before)?.[1];
  if (subject !== undefined) return step("k", subject);
  // What follows makes no key of `B` in `ok ? B : C`, or in `s: A | B = A`.
  const isOperand = /\?\s*$/.test(before) || (/\|\s*$/.test(before) && /^\s*=(?!>)/.test(after));
  const isKey = OPERATOR_FOLLOWS.test(after) && !isOperand;
  if (!isKey && item.operator < from) return step("v", keyOf(nest, item) + (item.assignment < from ? "=" : ""));
  const alternates = /Map\.(<.*>)?of\($/.test(source.code.slice(Math.max(0, start - SURROUNDINGS), start + 1));
  return step(alternates && item.column % 2 === 1 ? "v" : "k", "", item.column);
}

/** Without its digits, as `all[0]=` and `all[1]=` are one key. */
function keyOf({ source }: Nest, { start, operator }: Item): string {
  const written = source.code.slice(Math.max(start, operator - SURROUNDINGS), operator).replace(/\d/g, "");
  return /([\p{L}_$][\p{L}_$.-]*)[^\p{L}_$]*$/u.exec(written)?.[1] ?? "";
}

/** Nothing but other entries stands before it: `PAID, ` and not `Soon also `. */
function startsSeries(before: string): boolean {
  const counts = before.split(/[,/]|\b(?:or|and)\b/).map((it) => it.match(/[\p{L}\d_-]*[\p{L}\d]/gu)?.length ?? 0);
  return counts.pop() === 0 && counts.every((count) => count <= 1);
}

/** A statement, an argument or an attribute. */
interface Item {
  start: number;
  /** Where its first operator stands, and the first `=`. Infinite if it has none. */
  operator: number;
  assignment: number;
  column: number;
}

const SEPARATOR = String.raw`[,;]|\r?\n\s*`;
/** The ends of a tag's name and of its attributes. */
const IN_TAG = String.raw`(?<=^<[\w.:-]+)[\s>]|(?<=\0)(?:>| (?=[\w:-]+=))`;
const NO_OPERATOR = "[=!<>]=+|::";
const OPERATOR = String.raw`[-=]>|[:=]|\b(?:to|then|return|yield)\b`;
const MARK = new RegExp(`(${SEPARATOR}|(?=[\\s>])(?:${IN_TAG}))|${NO_OPERATOR}|(${OPERATOR})`, "gi");

const itemsOf = memoized((nest: Nest): { items: Item[]; starts: number[] } => {
  const { start, kind, source } = nest;
  const own = ownTextOf(nest);
  const isList = kind !== "line" && kind !== "file";
  const endsItem = (mark: string, at: number, end: number): boolean => {
    // Outside brackets, `a = A, B` is one value and `a = A, b = B` are two.
    if (mark === ",") return isList || /^\s*[\w$]+\s*=/.test(own.slice(end, end + SURROUNDINGS));
    const previous = own.slice(Math.max(0, at - SURROUNDINGS), at);
    return (
      !mark.includes("\n") ||
      !continues(source.language, previous, source.code.slice(start + end, start + end + 2), isList)
    );
  };

  const items: Item[] = [{ start, operator: Infinity, assignment: Infinity, column: 0 }];
  for (const { 0: mark, 1: separator, 2: operator, index } of own.matchAll(MARK)) {
    const [item, end] = [items.at(-1)!, index + mark.length];
    if (operator) item.operator = Math.min(item.operator, start + index);
    if (operator === "=") item.assignment = Math.min(item.assignment, start + index);
    if (!separator || !endsItem(mark, index, end)) continue;
    const column = mark === ";" ? 0 : item.column + Number(mark === ",");
    items.push({ start: start + end, operator: Infinity, assignment: Infinity, column });
  }
  return { items, starts: items.map((item) => item.start) };
});
