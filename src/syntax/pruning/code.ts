/**
 * Cuts what no assessment looks at from a method that has a site:
 *
 *     int count = block.count();                                 int count = void;
 *     switch (type) {                                            switch (type) {
 *       case INT: for (int n : ints) sum += n; break;      →       case INT: null++; break;
 *       default: throw new IllegalStateException("" + type);       default: throw void;
 *     }                                                          }
 *
 * What stays is every jump, most declarations, all that names a variant, and all that uses a subject. In an arm for
 * constants, which no new variant reaches from this switch, a subject matters only where it is tested or assigned.
 */
import { isMutator } from "../names.js";
import { nextOutsideBrackets, type Outline, type Range } from "../outline.js";
import { nesting } from "../tokens.js";
import { hasBareLabel, isPlainArm, startsSiteOrClass } from "./arms.js";
import { isAssignment, targetStart, type Assigners } from "./assignments.js";
import { ANY_ASSIGNMENT, ANY_VALUE, type Cut } from "./cut.js";
import { piecesOf, someIn, type Piece } from "./pieces.js";
import { declares, startsName, subjectWords } from "./subjects.js";

const JUMPS = new Set(["return", "throw", "break", "continue", "yield", "assert"]);

/** Code that nests deeper may defeat the parser, and must do so in a large file as in a small one. */
const DEEPEST = 100;

export function cutsInCode(outline: Outline, code: Range, variants: ReadonlySet<string>, assigners: Assigners): Cut[] {
  const pieces = depthOf(outline, code) <= DEEPEST ? piecesOf(outline, code) : undefined;
  if (!pieces) return [];
  const { tokens } = outline;
  const textAt = (index: number): string => tokens[index]!.text;
  const namesVariant = (at: number): boolean =>
    variants.has(tokens[at]!.kind === "string" ? textAt(at).slice(1, -1) : textAt(at));
  const subjects = subjectWords(outline, pieces, namesVariant);
  const isSubject = (at: number): boolean => subjects.has(textAt(at)) && startsName(outline, at);
  const isSiteOrClass = (at: number): boolean => startsSiteOrClass(outline, at);
  const subjectAssigners = new Set([...subjects].flatMap((word) => assigners.get(word) ?? []));
  const callsAssigner = (at: number): boolean => textAt(at + 1) === "(" && subjectAssigners.has(textAt(at));
  const assignsSubject = (at: number): boolean =>
    (isAssignment(outline, at) || isMutator(textAt(at))) && someIn([targetStart(outline, at), at + 1], isSubject);
  const matters = (range: Range, isInPlainArm: boolean): boolean =>
    someIn(
      range,
      (at) =>
        isSiteOrClass(at) ||
        namesVariant(at) ||
        callsAssigner(at) ||
        (isInPlainArm ? assignsSubject(at) : isSubject(at)),
    );
  const assigns = (range: Range): boolean =>
    someIn(range, (at) => isAssignment(outline, at) && !declares(outline, at - 1));

  const cuts: Cut[] = [];
  const cutExpression = (range: Range, isInPlainArm: boolean): void => {
    if (range[1] > range[0] && !matters(range, isInPlainArm) && !assigns(range))
      cuts.push({ range, standIn: ANY_VALUE });
  };

  // `while (true)` and `for (;;)` never complete.
  const jumps = (range: Range): boolean =>
    someIn(
      range,
      (at) =>
        JUMPS.has(textAt(at)) ||
        (textAt(at) === "true" && textAt(at - 2) === "while") ||
        (textAt(at) === ";" && textAt(at + 1) === ";"),
    );
  /** Whether a statement can go whole. In a switch on an enum, no new case needs to know the names that an arm declares. */
  const isIdle = ({ kind, range }: Piece, around: Around): boolean => {
    if (kind !== "simple" && kind !== "compound") return false;
    const declared = kind === "simple" ? declaredPart(outline, range) : undefined;
    const isUnneeded = (part: Range): boolean =>
      around.isOnEnum && textAt(part[1]) === "=" && !matters(part, false) && declaresOne(outline, range);
    return (!declared || isUnneeded(declared)) && !jumps(range) && !matters(range, around.isInPlainArm);
  };
  const standInFor = (range: Range): string => (assigns(range) ? ANY_ASSIGNMENT : ANY_VALUE);

  /** Of several idle statements in a row, one stands for all. The last of a list stays too, as it marks the end. */
  const visitList = (list: Piece[], around: Around): void => {
    let run: Cut | undefined;
    for (const piece of list) {
      const { kind, range } = piece;
      if (!isIdle(piece, around)) {
        run = undefined;
        visit(piece, around);
      } else if (run && piece !== list.at(-1)) {
        if (assigns(range)) run.standIn = run.standIn!.replace(ANY_VALUE, ANY_ASSIGNMENT);
        cuts.push({ range });
      } else if (kind === "compound") cuts.push((run = { range, standIn: `${standInFor(range)};` }));
      else cuts.push((run = { range: [range[0], range[1] - 1], standIn: standInFor(range) }));
    }
  };

  const visit = ({ kind, range, heads, inner, arms }: Piece, around: Around): void => {
    const [first, last] = range;
    if (kind === "simple") {
      const declared = declaredPart(outline, range);
      if (textAt(first) === "throw" && !someIn(range, isSiteOrClass) && !assigns(range))
        cuts.push({ range: [first + 1, last - 1], standIn: ANY_VALUE });
      else if (textAt(first) === "return" || textAt(first) === "yield")
        cutExpression([first + 1, last - 1], around.isInPlainArm);
      else if (declared && !matters(declared, false) && declaresOne(outline, range))
        cutExpression([declared[1] + 1, last - 1], around.isInPlainArm);
    } else if (arms) {
      const isOnEnum = hasBareLabel(outline, arms);
      for (const [index, arm] of arms.entries()) {
        const isInPlainArm = isPlainArm(outline, arms, index);
        visitList(arm.inner, { isInPlainArm, isOnEnum: isOnEnum && isInPlainArm });
      }
    } else if (kind === "block") visitList(inner, around);
    else {
      if (textAt(first) === "if") cutExpression([heads[0]![0] + 1, heads[0]![1] - 1], false);
      for (const it of inner) {
        if (it.kind === "simple") visitList([it], around);
        else visit(it, around);
      }
    }
  };
  visitList(pieces, { isInPlainArm: false, isOnEnum: false });
  return cuts;
}

/** Where a statement stands. */
interface Around {
  isInPlainArm: boolean;
  /** The plain arm is of a switch that takes no patterns. */
  isOnEnum: boolean;
}

/** `int count =`, or all of `int count;`. Undefined for a statement that is surely no declaration. */
function declaredPart(outline: Outline, [first, last]: Range): Range | undefined {
  const equals = nextOutsideBrackets(outline, first, last, "=");
  const mayDeclare =
    equals < last
      ? someIn([first + 1, equals - 1], (at) => declares(outline, at))
      : outline.tokens[last - 1]!.text !== ")";
  return mayDeclare ? [first, equals] : undefined;
}

/** Unlike `int a = 1, b = 2;` */
function declaresOne(outline: Outline, [first, last]: Range): boolean {
  return nextOutsideBrackets(outline, nextOutsideBrackets(outline, first, last, "="), last, ",") === last;
}

function depthOf({ tokens }: Outline, [first, last]: Range): number {
  let [depth, deepest] = [0, 0];
  for (let at = first; at <= last; at++) deepest = Math.max(deepest, (depth += nesting(tokens[at]!)));
  return deepest;
}
