/**
 * Cuts the expressions of a method that no assessment looks at. They are what is thrown, and what is computed in an arm
 * for constants, where the arm has no site and names no variant:
 *
 *     case STRING: buffer.put(encode(value)); return value.length();   // is parsed as
 *     case STRING: 0; return 0;
 *
 * Every statement stays, with its conditions and the targets of its assignments, so control flows as it did. Lambdas and
 * switch expressions that are not returned are left alone, since their results have types that a selector may depend on.
 */
import { nextOutsideBrackets, type Outline, type Range } from "../outline.js";
import type { Cut } from "./cut.js";

const WITH_HEAD = new Set(["if", "while", "for", "synchronized", "catch"]);
const WITHOUT_HEAD = new Set(["else", "do", "try", "finally"]);

export function cutsInCode(outline: Outline, code: Range, words: ReadonlySet<string>): Cut[] {
  const { tokens, closing } = outline;
  const cuts: Cut[] = [];
  const textAt = (index: number): string => tokens[index]!.text;
  const holds = (from: number, end: number, accepts: (index: number) => boolean): boolean => {
    for (let at = from; at < end; at++) if (accepts(at)) return true;
    return false;
  };
  const isSiteOrVariant = (at: number): boolean => {
    const { kind, text } = tokens[at]!;
    return text === "switch" || text === "instanceof" || words.has(kind === "string" ? text.slice(1, -1) : text);
  };
  const isAssignment = (at: number): boolean =>
    textAt(at) === "=" &&
    textAt(at + 1) !== "=" &&
    !["=", "!"].includes(textAt(at - 1)) &&
    !(["<", ">"].includes(textAt(at - 1)) && textAt(at - 2) !== textAt(at - 1));

  const cut = (from: number, end: number, mustStay: (index: number) => boolean = () => false): void => {
    const stays = (at: number): boolean =>
      ["{", "switch", "instanceof"].includes(textAt(at)) || isAssignment(at) || mustStay(at);
    if (end - from > 1 && !holds(from, end, stays)) cuts.push({ range: [from, end - 1], standIn: "0" });
  };

  /** `end` is the index of its semicolon. */
  const visitSimple = (from: number, end: number, isIdle: boolean): void => {
    const first = textAt(from);
    const isReturnedSwitch =
      first === "return" && textAt(from + 1) === "switch" && closing[closing[from + 2]! + 1] === end - 1;
    if (isReturnedSwitch) return visitSwitch(closing[from + 2]! + 1);
    if (first === "throw") return cut(from + 1, end);
    if (!isIdle || ["break", "continue", "assert"].includes(first)) return;
    if (first === "return" || first === "yield") return cut(from + 1, end);
    const equals = nextOutsideBrackets(outline, from, end, "=");
    if (equals === end) return textAt(end - 1) === ")" ? cut(from, end) : undefined;
    // A copy, a `null` or a choice may be a value of the subject, and a comma may declare another variable.
    const hasArguments = holds(equals, end, (at) => textAt(at) === "(" && textAt(at + 1) !== ")");
    const isPlain = isAssignment(equals) && hasArguments && nextOutsideBrackets(outline, equals, end, ",") === end;
    if (isPlain && first !== "var") cut(equals + 1, end, (at) => textAt(at) === "?");
  };

  const visitStatements = (from: number, end: number, isIdle: boolean): void => {
    for (let at = from; at < end; at++) {
      const text = textAt(at);
      if (text === "{") visitStatements(at + 1, closing[at]!, isIdle);
      if (text === "switch" && textAt(closing[at + 1]! + 1) === "{") visitSwitch((at = closing[at + 1]! + 1));
      else if (WITH_HEAD.has(text) || (text === "try" && textAt(at + 1) === "(")) at++;
      else if (text !== "{" && !WITHOUT_HEAD.has(text)) {
        const semicolon = nextOutsideBrackets(outline, at, end, ";");
        // A local class or a label is followed by statements that we cannot tell from it.
        if (
          semicolon === end ||
          textAt(at + 1) === ":" ||
          (nextOutsideBrackets(outline, at, semicolon, "{") < semicolon && text !== "return")
        )
          return;
        visitSimple(at, semicolon, isIdle);
        at = semicolon;
      }
      at = closing[at] || at;
    }
  };

  const visitSwitch = (open: number): void => {
    const end = closing[open]!;
    const nextLabel = (from: number): number => {
      while (from < end && !["case", "default"].includes(textAt(from))) from = (closing[from] || from) + 1;
      return from;
    };
    let areConstants = true;
    for (let label = open + 1; label < end;) {
      let last = label;
      while (last < end && ![":", "->"].includes(textAt(last))) last = (closing[last] || last) + 1;
      const next = nextLabel(last);
      // `case A, Kind.B` has no two words in a row, no parentheses and no `default`.
      const isPattern = (at: number): boolean =>
        !(at % 2 === label % 2 ? at === label || [",", "."].includes(textAt(at)) : textAt(at) !== "(");
      if (holds(label, last, (at) => textAt(at) === "?")) return;
      areConstants &&= !holds(label, last, (at) => isPattern(at) || textAt(at) === "default");
      visitStatements(last + 1, next, areConstants && !holds(last, next, isSiteOrVariant));
      if (next > last + 1) areConstants = true;
      label = next;
    }
  };

  visitStatements(code[0], code[1] + 1, false);
  return cuts;
}
