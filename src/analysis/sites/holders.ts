import { referenceText } from "../../syntax/names.js";
import { descendantsOf, isSealed } from "../../types/hierarchy.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";

/**
 * The variants of a sealed type that hold it, or one of its branches, and so make it a tree.
 *
 *     record Repeat(int times, List<Step> body) implements Step {}    holds
 *     record Rest(int minutes) implements Step {}                     a leaf
 */
export const holdersOf = memoized((type: ClassSymbol): ReadonlySet<string> => {
  const members = [...descendantsOf(type)];
  const branches = new Set(members.filter(isSealed).map(({ declaration }) => declaration.name));
  const holds = ({ declaration: { components, fields } }: ClassSymbol): boolean =>
    [...components, ...fields.filter(({ modifiers }) => !modifiers.includes("static"))].some((field) =>
      // `Step.Kind` is no `Step`.
      referenceText(field.type)
        .split(/[^\p{L}\p{N}_$.]+/u)
        .some((name) => branches.has(name.slice(name.lastIndexOf(".") + 1))),
    );
  return new Set(members.filter(holds).map(({ name }) => name));
});
