import { isFinal } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf } from "../changes/keys.js";
import { typesMeant, type Head } from "./named.js";
import type { Analysis } from "../sources/analysis.js";
import type { Found } from "./usage.js";

/** A warning is certain, so a comment counts only if it can mean no other type. */
export async function withSureComments(analysis: Analysis, head: Head, lists: Found[]): Promise<Found[]> {
  const enforced = lists.filter(({ list }) => list.enforcedBy);
  const meant = await typesMeant(
    analysis,
    head,
    enforced.map(({ path, list }) => ({ path, type: list.enforcedBy!.type })),
  );
  const unsure = enforced.filter((found, at) => {
    const possible = meant[at]!.filter((type) => couldBeListedBy(type, found));
    return possible.map((type) => keyOf(type)).join() !== found.hierarchy.key;
  });
  return lists.map((found) =>
    unsure.includes(found) ? { ...found, list: { ...found.list, enforcedBy: undefined } } : found,
  );
}

/** An enum that lacks the list's constants is not meant, whatever it is called. */
function couldBeListedBy(type: ClassSymbol, { list, hierarchy }: Found): boolean {
  if (hierarchy.kind !== "enum") return !isFinal(type);
  return list.entries.every(({ word }) => type.declaration.constants.some(({ name }) => name === word));
}
