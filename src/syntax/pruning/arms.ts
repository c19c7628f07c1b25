/** Which arms of a switch no new variant can reach. */
import { startsTypeDeclaration, type Outline, type Range } from "../outline.js";
import { someIn, type Arm } from "./pieces.js";

/** It is for constants alone, unlike `default: case A: …`, and holds no site and no class. */
export function isPlainArm(outline: Outline, arms: Arm[], index: number): boolean {
  if (arms[index]!.inner.length === 0) return false;
  let first = index;
  while (arms[first - 1]?.inner.length === 0) first--;
  return (
    arms.slice(first, index + 1).every(({ label }) => isConstantLabel(outline, label)) &&
    !arms[index]!.inner.some(({ range }) => someIn(range, (at) => startsSiteOrClass(outline, at)))
  );
}

/** `case INT:` shows that the selector is no sealed type, whose constants would be qualified. */
export function hasBareLabel({ tokens }: Outline, arms: Arm[]): boolean {
  return arms.some(({ label: [first, last] }) => last === first + 2 && tokens[first + 1]!.text !== "null");
}

/** `case A, Kind.B:` has commas or dots between all its words. */
export function isConstantLabel({ tokens }: Outline, [first, last]: Range): boolean {
  const fits = (at: number): boolean =>
    (at - first) % 2 === 0 ? [",", "."].includes(tokens[at]!.text) : tokens[at]!.text !== "default";
  return tokens[first]!.text === "case" && !someIn([first + 1, last - 1], (at) => !fits(at));
}

export function startsSiteOrClass(outline: Outline, at: number): boolean {
  const { text } = outline.tokens[at]!;
  if (text === "new") return startsAnonymousClass(outline, at);
  return text === "switch" || text === "instanceof" || startsTypeDeclaration(outline.tokens, at);
}

function startsAnonymousClass({ tokens, closing }: Outline, keyword: number): boolean {
  let at = keyword;
  while (!["(", "{", ";", ")"].includes(tokens[at]?.text ?? ";") || tokens[at - 2]?.text === "@") at++;
  return tokens[at]?.text === "(" && tokens[closing[at]! + 1]?.text === "{";
}
