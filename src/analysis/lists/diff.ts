/** Reads the lists of the hierarchies that a change adds to. */
import type { Sieve } from "../../syntax/sieve.js";
import type { KeyedChange } from "../changes/compare.js";
import type { Sides } from "../changes/sides.js";
import type { Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import { closedGrowth, openGrowth, type Growth } from "./growth.js";
import { vocabulariesOf, type Quest } from "./quest.js";
import { ENFORCE } from "./read/directives.js";
import type { Reading } from "./read/file.js";
import { javaSieve } from "./read/java/sieve.js";
import { listsIn, sweepTree } from "./search.js";
import type { Search } from "./sweep.js";

/** The hierarchies that a change adds to. */
export interface Grown {
  closed: Growth[];
  open: Growth[];
  quests: Quest[];
}

export async function grownBy(
  search: Search,
  head: Snapshot,
  sides: Sides,
  changes: readonly KeyedChange[],
): Promise<Grown> {
  const isOn = search.analysis.config.rules["unlisted-variant"] !== "off";
  const [closed, open] = isOn
    ? [await closedGrowth(search, sides, changes), await openGrowth(search, sides, head)]
    : [[], []];
  const quests = [...closed, ...open].map(({ hierarchy, changes }) => ({
    hierarchy,
    variants: changes.map((it) => it.variant!),
  }));
  return { closed, open, quests };
}

/** For the Java files that could hold a list of them. */
export function sieveOfLists({ quests }: Grown): Sieve {
  const sieve = javaSieve(vocabulariesOf(quests));
  return {
    ...sieve,
    passes: (text, path) => text.includes(ENFORCE) || (!isTestCode(path) && sieve.passes(text, path)),
  };
}

/** What the files hold of them, and of the Java files those given. This can run while the sites are parsed. */
export async function readingsOf(
  search: Search,
  head: Snapshot,
  { quests }: Grown,
  java?: string[],
): Promise<Map<string, Reading[]>> {
  return quests.length > 0 ? sweepTree(search, head, listsIn(search, vocabulariesOf(quests)), java) : new Map();
}
