import { lineStart, type Lines } from "../../../syntax/lines.js";
import type { SourceLine } from "../../contract/result.js";

/** What a reader needs to know of a hierarchy to find its lists. All names are simple names. */
export interface Vocabulary {
  type: string;
  kind: "enum" | "sealed" | "open";
  words: string[];
  /** Those of the words that are looked for, as a change adds them. */
  added?: string[];
  /** How many of the words make a list. */
  least: number;
}

/** Several variants side by side, as far as one file's text tells. Plain data, which is cached by blob id. */
export interface List extends SourceLine {
  /**
   * `items` are arguments, array elements or a run of calls. `tests` use `==`, `equals`, `instanceof` or `case`.
   * `results` are what a factory returns. `words` stand in strings, or in a file that is not Java. A class with
   * a method for each variant is a `visitor` if it could override them, and else has `overloads` or just `methods`.
   */
  form: "items" | "tests" | "results" | "visitor" | "overloads" | "methods" | "enum" | "words";
  /** `Desk.BADGE`. Outside Java, the name that is declared on the list's first line, or nothing. */
  name: string;
  entries: ListEntry[];
  /** The words that the code around it names outside any list, as `if (legacy) put(NEW, …)` does after a run. */
  nearby: string[];
  /** How many items it has, variants or not. */
  size: number;
  /** The type whose members the entries are by their looks: `Color` for `Color.RED` and for `enum Color { RED }`. */
  declaredType?: string;
  /** Whether it spells the variants as Java does, letter for letter. */
  isExact: boolean;
  /** Whether a `throw` follows the last test or arm. */
  throws: boolean;
  /** Whether `results` are picked by name, as in `case "gas" -> new GasOven()` and `case GAS -> Fuel.GAS`. */
  isByName?: boolean;
  /** Whether its entries stand in different fields or methods. */
  isSpread?: boolean;
  /** The lines that a comment may stand above to speak of this list. */
  anchors: number[];
  /** The Java types that it stands in, outermost first. */
  owners: string[];
  isIgnored?: boolean;
  /** The `sealwatch-enforce` comment above it. Its entries are then exact, and nothing is `nearby`. */
  enforcedBy?: Directive;
}

export interface ListEntry extends SourceLine {
  word: string;
  /** In Java code, the dotted name as it is written. */
  names?: string[];
}

/** A `sealwatch-ignore` or `sealwatch-enforce` comment. */
export interface Directive extends SourceLine {
  kind: "ignore" | "enforce";
  /** What follows `sealwatch-enforce`. */
  type: string;
  /** Where it starts in the text, and what opens its comment. */
  offset: number;
  opener: string;
  /** The first line of code from there on. */
  target: number;
}

/** Enough for any line that a person wrote. */
const LONGEST_LINE = 400;

export function sourceLine(lines: Lines, line: number): SourceLine {
  const start = lineStart(lines, line);
  const end = Math.min(lineStart(lines, line + 1), start + LONGEST_LINE);
  return { line, text: lines.text.slice(start, end).replace(/[\r\n]+$|[\ud800-\udbff]$/, "") };
}

/** One entry for each name, however often it is written. */
export function distinct(entries: readonly ListEntry[]): ListEntry[] {
  const firsts = new Set(new Map(entries.toReversed().map((it) => [it.names?.join(".") ?? it.word, it])).values());
  return entries.filter((entry) => firsts.has(entry));
}

export function wordsOfEntries(entries: readonly { word: string }[]): Set<string> {
  return new Set(entries.map(({ word }) => word));
}

export function hasMethods(form: List["form"]): boolean {
  return form === "visitor" || form === "overloads" || form === "methods";
}
