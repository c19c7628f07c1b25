/** Reads the lists of the hierarchies that a change adds to. */
import type { KeyedChange } from "../changes/compare.js";
import type { Sides } from "../changes/sides.js";
import type { Snapshot } from "../contract/snapshot.js";
import { closedGrowth, openGrowth, type Growth } from "./growth.js";
import { vocabulariesOf, type Addition } from "./addition.js";
import type { Reading } from "./read/file.js";
import { readLists } from "./search.js";
import type { Analysis } from "../sources/analysis.js";
import { Unreadable } from "../sources/settle.js";

/** The hierarchies that a change adds to. */
export interface Grown {
  closed: Growth[];
  open: Growth[];
  additions: Addition[];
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
  const additions = [...closed, ...open].map(({ hierarchy, changes }) => ({
    hierarchy,
    variants: changes.flatMap((it) => (it.kind === "variant-added" ? it.variant! : [])),
  }));
  return { closed, open, additions };
}

/** What the files hold of them. If an edited file cannot be read, its old version tells whether it has an enforced list. */
export async function readingsOf(
  analysis: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  { additions }: Grown,
): Promise<Map<string, Reading[]>> {
  if (additions.length === 0) return new Map();
  const vocabularies = vocabulariesOf(additions);
  const unread = new Map<string, string>();
  const readings = await readLists(analysis, head, vocabularies, undefined, (path, reason) => unread.set(path, reason));
  const edited = [...unread.keys()].filter(
    (path) => base.files.has(path) && base.files.get(path) !== head.files.get(path),
  );
  for (const [path, old] of await readLists(analysis, base, vocabularies, edited)) {
    if (old.some(({ comments }) => comments.length > 0))
      analysis.skip(new Unreadable(path, { line: 1, reason: unread.get(path)! }), { path, line: 1 });
  }
  return readings;
}
