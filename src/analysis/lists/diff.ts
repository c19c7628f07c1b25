/** Reads the lists of the hierarchies that a change adds to. */
import type { KeyedChange } from "../changes/compare.js";
import type { Sides } from "../changes/sides.js";
import type { Snapshot } from "../contract/snapshot.js";
import { closedGrowth, openGrowth, type Growth } from "./growth.js";
import { vocabulariesOf, type Quest } from "./quest.js";
import type { Reading } from "./read/file.js";
import { readLists } from "./search.js";
import type { Analysis } from "../sources/analysis.js";

/** The hierarchies that a change adds to. */
export interface Grown {
  closed: Growth[];
  open: Growth[];
  quests: Quest[];
}

export async function grownBy(
  analysis: Analysis,
  head: Snapshot,
  sides: Sides,
  changes: readonly KeyedChange[],
): Promise<Grown> {
  const isOn = analysis.config.rules["unlisted-variant"] !== "off";
  const [closed, open] = isOn
    ? [await closedGrowth(analysis, sides, changes), await openGrowth(analysis, sides, head)]
    : [[], []];
  const quests = [...closed, ...open].map(({ hierarchy, changes }) => ({
    hierarchy,
    variants: changes.map((it) => it.variant!),
  }));
  return { closed, open, quests };
}

/** What the files hold of them. */
export async function readingsOf(
  analysis: Analysis,
  head: Snapshot,
  { quests }: Grown,
): Promise<Map<string, Reading[]>> {
  return quests.length > 0 ? readLists(analysis, head, vocabulariesOf(quests)) : new Map();
}
