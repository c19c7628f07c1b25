/**
 * Cuts what no assessment looks at from a method that has a site:
 *
 *     int count = block.count();                                 int count = 0;
 *     switch (type) {                                            switch (type) {
 *       case INT: for (int n : ints) sum += n; break;      →       case INT: $cut=0; break;
 *       default: throw new IllegalStateException("" + type);       default: throw 0;
 *     }                                                          }
 *
 * What stays is every jump, every declaration, all that names a variant, and all that uses a subject. In an arm for
 * constants, which no new variant reaches from this switch, a subject matters only where it is tested or assigned.
 */
import { isMutator } from "../names.js";
import { nextOutsideBrackets, type Outline, type Range } from "../outline.js";
import { isAssignedAt, nesting } from "../tokens.js";
import type { Cut } from "./cut.js";
import { piecesOf, someIn, type Piece } from "./pieces.js";
import { declares, isConstantLabel, startsName, subjectWords } from "./subjects.js";

const JUMPS = new Set(["return", "throw", "break", "continue", "yield", "assert"]);

/** Code that nests deeper may defeat the parser, and must do so in a large file as in a small one. */
const DEEPEST = 100;

export function cutsInCode(outline: Outline, code: Range, variants: ReadonlySet<string>): Cut[] {
  const pieces = depthOf(outline, code) <= DEEPEST ? piecesOf(outline, code) : undefined;
  if (!pieces) return [];
  const { tokens } = outline;
  const textAt = (index: number): string => tokens[index]!.text;
  const namesVariant = (at: number): boolean =>
    variants.has(tokens[at]!.kind === "string" ? textAt(at).slice(1, -1) : textAt(at));
  const subjects = subjectWords(outline, pieces, namesVariant);
  const isSubject = (at: number): boolean => subjects.has(textAt(at)) && startsName(outline, at);
  const isSiteOrClass = (at: number): boolean =>
    ["switch", "instanceof", "enum", "interface", "record"].includes(textAt(at)) ||
    (textAt(at) === "class" && textAt(at - 1) !== ".") ||
    (textAt(at) === "new" && startsAnonymousClass(outline, at));
  const assigners = outline.members.filter(
    (it) => it.code && someIn(it.code, (at) => subjects.has(textAt(at)) && isAssignedAt(tokens, at)),
  );
  const callsAssigner = (at: number): boolean =>
    textAt(at + 1) === "(" && assigners.some(({ name }) => name === textAt(at));
  const assignsSubject = (at: number): boolean =>
    (isAssignment(outline, at) || isMutator(textAt(at))) && someIn([targetStart(outline, at), at + 1], isSubject);
  const matters = (range: Range, isInConstantArm: boolean): boolean =>
    someIn(
      range,
      (at) =>
        isSiteOrClass(at) ||
        namesVariant(at) ||
        callsAssigner(at) ||
        (isInConstantArm ? assignsSubject(at) : isSubject(at)),
    );
  const assigns = (range: Range): boolean =>
    someIn(range, (at) => isAssignment(outline, at) && !declares(outline, at - 1));

  const cuts: Cut[] = [];
  const cutExpression = (range: Range, isInConstantArm: boolean): void => {
    if (range[1] > range[0] && !matters(range, isInConstantArm) && !assigns(range)) cuts.push({ range, standIn: "0" });
  };

  const visit = (piece: Piece, isInConstantArm: boolean, isInList: boolean): void => {
    const { kind, range, heads, inner, arms } = piece;
    const [first, last] = range;
    const equals = kind === "simple" ? nextOutsideBrackets(outline, first, last, "=") : last;
    const isDeclaration =
      kind === "simple" &&
      (equals < last ? someIn([first + 1, equals - 1], (at) => declares(outline, at)) : textAt(last - 1) !== ")");
    // `while (true)` and `for (;;)` never complete.
    const jumps = (): boolean =>
      someIn(
        range,
        (at) =>
          JUMPS.has(textAt(at)) ||
          (textAt(at) === "true" && textAt(at - 2) === "while") ||
          (textAt(at) === ";" && textAt(at + 1) === ";"),
      );
    if (
      (kind === "simple" || (kind === "compound" && isInList)) &&
      !isDeclaration &&
      !jumps() &&
      !matters(range, isInConstantArm)
    ) {
      const standIn = assigns(range) ? "$cut=0" : "0";
      if (kind === "compound") cuts.push({ range, standIn: `${standIn};` });
      else if (last > first) cuts.push({ range: [first, last - 1], standIn });
    } else if (kind === "simple") {
      if (textAt(first) === "throw" && !someIn(range, isSiteOrClass) && !assigns(range))
        cuts.push({ range: [first + 1, last - 1], standIn: "0" });
      else if (textAt(first) === "return" || textAt(first) === "yield")
        cutExpression([first + 1, last - 1], isInConstantArm);
      else if (isDeclaration && !matters(range, false) && nextOutsideBrackets(outline, equals, last, ",") === last)
        cutExpression([equals + 1, last - 1], false);
    } else if (arms) {
      let areConstants = true;
      for (const arm of arms) {
        areConstants &&= isConstantLabel(outline, arm.label);
        const isPlain = areConstants && !arm.inner.some((it) => someIn(it.range, isSiteOrClass));
        for (const it of arm.inner) visit(it, isPlain, true);
        if (arm.inner.length > 0) areConstants = true;
      }
    } else {
      if (textAt(first) === "if") cutExpression([heads[0]![0] + 1, heads[0]![1] - 1], false);
      for (const it of inner) visit(it, isInConstantArm, kind === "block");
    }
  };
  for (const piece of pieces) visit(piece, false, true);
  return cuts;
}

function depthOf({ tokens }: Outline, [first, last]: Range): number {
  let [depth, deepest] = [0, 0];
  for (let at = first; at <= last; at++) deepest = Math.max(deepest, (depth += nesting(tokens[at]!)));
  return deepest;
}

/** `=`, `+=`, `>>=` and `++`, but not `==`, `!=`, `<=` or `>=`. */
function isAssignment({ tokens }: Outline, at: number): boolean {
  if (["+", "-"].includes(tokens[at]!.text)) return tokens[at - 1]!.text === tokens[at]!.text;
  if (tokens[at]!.text !== "=" || tokens[at + 1]!.text === "=") return false;
  const [earlier, before] = [tokens[at - 2]!.text, tokens[at - 1]!.text];
  return before === "<" || before === ">" ? earlier === before : before !== "=" && before !== "!";
}

function targetStart({ tokens }: Outline, equals: number): number {
  let at = equals;
  while (![";", "{", "}", "=", "->", ":"].includes(tokens[at - 1]!.text)) at--;
  return at;
}

function startsAnonymousClass({ tokens, closing }: Outline, keyword: number): boolean {
  let at = keyword;
  while (!["(", "{", ";", ")"].includes(tokens[at]?.text ?? ";") || tokens[at - 2]?.text === "@") at++;
  return tokens[at]?.text === "(" && tokens[closing[at]! + 1]?.text === "{";
}
