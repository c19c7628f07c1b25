import { vocabularyOf, type Hierarchy } from "./hierarchy.js";
import type { Vocabulary } from "./read/list.js";

/** A hierarchy, and the variants to look for in its lists. */
export interface Quest {
  hierarchy: Hierarchy;
  variants: string[];
}

export function vocabulariesOf(quests: readonly Quest[]): Vocabulary[] {
  return quests.map(({ hierarchy, variants }) => vocabularyOf(hierarchy, variants));
}
