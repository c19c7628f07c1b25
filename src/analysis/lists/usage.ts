/** What a list says of its hierarchy, in the terms that triage has for sites too. */
import { posix } from "node:path";
import { memoized } from "../../types/memo.js";
import { lastName } from "../changes/keys.js";
import type { Usage } from "../triage/candidate.js";
import { branchesIn, membersByWord, variantsIn, type Hierarchy } from "./hierarchy.js";
import { hasMethods, type List } from "./read/list.js";

/** A list, where it stands, and the hierarchy whose names it has. */
export interface Found {
  path: string;
  list: List;
  hierarchy: Hierarchy;
  /** Tells it from the hierarchy's other lists in the file, wherever its lines move. */
  identity: string;
}

const tablesOf = memoized((hierarchy: Hierarchy) => ({
  members: membersByWord(hierarchy),
  variants: variantsIn(hierarchy),
  branches: branchesIn(hierarchy),
}));

export const usageOf = memoized(({ path, list, hierarchy }: Found): Usage => {
  const { members, variants: all, branches } = tablesOf(hierarchy);
  const lines = new Map(list.entries.toReversed().map(({ word, line }) => [members.get(word)!.name, line]));
  // A branch that takes its subtypes stands for them all, and counts once.
  const covering = (variant: string): string | undefined =>
    takesSubtypes(list) && !lines.has(variant) ? [...branches.get(variant)!].find((it) => lines.has(it)) : undefined;
  const variants = [...new Set(all.map((variant) => covering(variant) ?? variant))];
  const named = new Map(variants.flatMap((name) => (lines.has(name) ? [[name, lines.get(name)!] as const] : [])));
  return {
    kind: "list",
    name: list.name || posix.basename(path),
    path,
    line: list.line,
    type: hierarchy.key,
    variants,
    named,
    groups: [],
    throws: list.throws,
    isOpen: hierarchy.kind === "open",
  };
});

/** `instanceof Horn` and `visit(Horn horn)` take a `FogHorn` too. `Horn.class` as a key does not. */
function takesSubtypes({ form }: List): boolean {
  return form === "tests" || hasMethods(form);
}

/** Of some variants, those that neither the list nor the code around it provides for. */
export function lacking(found: Found, variants: readonly string[]): string[] {
  const { members, branches } = tablesOf(found.hierarchy);
  const own = new Set(usageOf(found).variants);
  const words = new Set([...found.list.nearby, ...found.list.entries.map(({ word }) => word)]);
  const isListedBranch = (name: string): boolean =>
    words.has(lastName(name)) && !!members.get(lastName(name))?.isAbstract;
  return variants.filter(
    (variant) => own.has(variant) && !words.has(lastName(variant)) && ![...branches.get(variant)!].some(isListedBranch),
  );
}
