import { vocabularyOf, type Hierarchy } from "./hierarchy.js";
import type { Vocabulary } from "./read/list.js";

/** A hierarchy, and the variants that were added to it, or are judged as if they were. */
export interface Addition {
  hierarchy: Hierarchy;
  variants: string[];
}

export function vocabulariesOf(additions: readonly Addition[]): Vocabulary[] {
  return additions.map(({ hierarchy, variants }) => vocabularyOf(hierarchy, variants));
}
