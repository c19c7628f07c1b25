/** Which variables of a method the subjects of its sites may depend on. It errs towards more. */
import { nextOutsideBrackets, type Outline, type Range } from "../outline.js";
import { isConstantLabel, isPlainArm } from "./arms.js";
import { someIn, type Piece } from "./pieces.js";

const KEYWORDS = new Set("return throw new instanceof case when null true false final var int long boolean".split(" "));

export function subjectWords(outline: Outline, pieces: Piece[], namesVariant: (index: number) => boolean): Set<string> {
  const { tokens } = outline;
  const textAt = (index: number): string => tokens[index]!.text;
  const words = new Set<string>();
  const called = new Set<string>();
  const isCalledOnValue = (at: number): boolean => textAt(at - 1) === "." && textAt(at + 1) === "(";
  const add = (range: Range): void => {
    for (let at = range[0]; at <= range[1]; at++) {
      if (startsName(outline, at) && !KEYWORDS.has(textAt(at))) words.add(textAt(at));
      if (isCalledOnValue(at)) called.add(textAt(at));
    }
  };
  // `order.total()` is no copy of `order.state()`.
  const callsAnother = (range: Range): boolean =>
    someIn(range, (at) => isCalledOnValue(at) && !called.has(textAt(at)) && textAt(at - 2) !== "this");
  const compares = (at: number): boolean =>
    textAt(at) === "equals" || (textAt(at) === "=" && ["=", "!"].includes(textAt(at - 1)));
  const isTest = (range: Range): boolean =>
    someIn(range, (at) => textAt(at) === "switch" || textAt(at) === "instanceof") ||
    (someIn(range, namesVariant) && someIn(range, compares));

  const declarations: { names: string[]; range: Range; isCopy: boolean; isInPlainArm: boolean }[] = [];
  const visit = ({ kind, range, heads, inner, arms }: Piece, isInPlainArm: boolean): void => {
    for (const part of kind === "simple" || kind === "class" ? [range] : heads) {
      if (kind === "switch" || isTest(part)) add(part);
      const names: string[] = [];
      for (let at = part[0] + 1; at < part[1]; at++) if (declares(outline, at)) names.push(textAt(at));
      const isCopy = !someIn([part[0] + 1, part[1]], (at) => textAt(at) === "(" && textAt(at + 1) !== ")");
      if (names.length > 0) declarations.push({ names, range: part, isCopy, isInPlainArm });
    }
    for (const it of arms ? [] : inner) visit(it, isInPlainArm);
    for (const [index, arm] of arms?.entries() ?? []) {
      if (!isConstantLabel(outline, arm.label)) add(arm.label);
      const isPlain = isPlainArm(outline, arms!, index);
      for (const it of arm.inner) visit(it, isPlain);
    }
  };
  for (const piece of pieces) visit(piece, false);

  // `Order order = next(); State state = order.state();` ties the three together, whichever of them is tested.
  for (let size = -1; size !== words.size + called.size;) {
    size = words.size + called.size;
    for (const { names, range, isCopy, isInPlainArm } of declarations) {
      const usesSubject = (at: number): boolean => startsName(outline, at) && words.has(textAt(at));
      if (names.some((name) => words.has(name)))
        add([
          Math.min(
            nextOutsideBrackets(outline, range[0], range[1], "="),
            textAt(range[0]) === "(" ? range[0] : Infinity,
          ),
          range[1],
        ]);
      // A copy that is made in an arm for constants cannot be read in another arm.
      else if (!isInPlainArm && !callsAnother(range) && (isCopy ? someIn(range, usesSubject) : repeatsSubject(range)))
        for (const name of names) words.add(name);
    }
  }
  if (words.has("this")) words.add("super");
  return words;

  /** `State state = states.get(key);` is a copy too, where the selector is `states.get(key)`. */
  function repeatsSubject(range: Range): boolean {
    const from = nextOutsideBrackets(outline, range[0], range[1], "=");
    return !someIn([from, range[1]], (at) => startsName(outline, at) && !words.has(textAt(at)));
  }
}

/** The first word of `order.state()`, and both of `this.order`. */
export function startsName({ tokens }: Outline, at: number): boolean {
  return tokens[at]!.kind === "word" && (tokens[at - 1]!.text !== "." || tokens[at - 2]!.text === "this");
}

/** Whether a word is the variable in `State state = …`, `int a, b = …` or `for (State state : …)`. */
export function declares({ tokens }: Outline, at: number): boolean {
  const [before, after] = [tokens[at - 1]!, tokens[at + 1]!.text];
  const followsType = before.kind === "word" || [">", "]", ","].includes(before.text);
  const takesValue =
    after === ":" || (after === "=" && tokens[at + 2]!.text !== "=") || (after === "[" && tokens[at + 2]!.text === "]");
  return tokens[at]!.kind === "word" && followsType && takesValue;
}
