/** Where code assigns, as far as its tokens tell. */
import type { Outline } from "../outline.js";
import { isAssignedAt } from "../tokens.js";

/** For each name, the members of a file that assign it. */
export type Assigners = ReadonlyMap<string, string[]>;

export function assignersIn({ tokens, members }: Outline): Assigners {
  const assigners = new Map<string, string[]>();
  for (const { name, code: [first, last] = [0, -1] } of members) {
    for (let at = first; at <= last; at++) {
      if (!isAssignedAt(tokens, at)) continue;
      const { text } = tokens[at]!;
      if (!assigners.has(text)) assigners.set(text, []);
      assigners.get(text)!.push(name);
    }
  }
  return assigners;
}

/** `=`, `+=`, `>>=` and `++`, but not `==`, `!=`, `<=` or `>=`. */
export function isAssignment({ tokens }: Outline, at: number): boolean {
  const { text } = tokens[at]!;
  if (text === "+" || text === "-") return tokens[at - 1]!.text === text;
  if (text !== "=" || tokens[at + 1]!.text === "=") return false;
  const [earlier, before] = [tokens[at - 2]!.text, tokens[at - 1]!.text];
  return before === "<" || before === ">" ? earlier === before : before !== "=" && before !== "!";
}

export function targetStart({ tokens }: Outline, equals: number): number {
  let at = equals;
  while (![";", "{", "}", "=", "->", ":"].includes(tokens[at - 1]!.text)) at--;
  return at;
}
