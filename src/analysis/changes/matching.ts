/** Pairs items of two lists, best score first. A score of zero means that two items cannot be the same. */
export function bestPairs<Item>(
  before: readonly Item[],
  after: readonly Item[],
  score: (before: Item, after: Item) => number,
): Map<Item, Item> {
  const candidates = before.flatMap((old) =>
    after.map((current) => ({ old, current, score: score(old, current) })).filter((pair) => pair.score > 0),
  );
  const pairs = new Map<Item, Item>();
  const taken = new Set<Item>();
  for (const { old, current } of candidates.sort((a, b) => b.score - a.score)) {
    if (pairs.has(old) || taken.has(current)) continue;
    pairs.set(old, current);
    taken.add(current);
  }
  return pairs;
}

/** Pairs items that have the same key, in their order. This settles most items without comparing all with all. */
export function samePairs<Item>(
  before: readonly Item[],
  after: readonly Item[],
  groupOf: (item: Item) => string,
): Map<Item, Item> {
  const waiting = groupedBy(after.toReversed(), groupOf);
  const pairs = new Map<Item, Item>();
  for (const item of before) {
    const match = waiting.get(groupOf(item))?.pop();
    if (match) pairs.set(item, match);
  }
  return pairs;
}

export function groupedBy<Item>(items: readonly Item[], groupOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = groupOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export type Pass<Item> = (before: Item[], after: Item[], pairs: ReadonlyMap<Item, Item>) => Map<Item, Item>;

/** Gives each pass the items that the earlier ones left over. */
export function pairInPasses<Item>(before: Item[], after: Item[], passes: Pass<Item>[]): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  for (const pass of passes) {
    const taken = new Set(pairs.values());
    const [left, right] = [before.filter((item) => !pairs.has(item)), after.filter((item) => !taken.has(item))];
    for (const [old, current] of pass(left, right, pairs)) pairs.set(old, current);
  }
  return pairs;
}

/** Lets a pass pair only items of one group. */
export function within<Item>(groupOf: (item: Item) => string, pass: Pass<Item>): Pass<Item> {
  return (left, right, pairs) => {
    const [before, after] = [groupedBy(left, groupOf), groupedBy(right, groupOf)];
    const shared = [...before].filter(([group]) => after.has(group));
    return new Map(shared.flatMap(([group, items]) => [...pass(items, after.get(group)!, pairs)]));
  };
}

/** How much two sets share, from 0 to 1. Two empty sets are alike. */
export function overlap(left: Iterable<string>, right: Iterable<string>): number {
  const [ours, theirs] = [setOf(left), setOf(right)];
  let shared = 0;
  for (const item of ours) if (theirs.has(item)) shared++;
  return ours.size + theirs.size === 0 ? 1 : shared / (ours.size + theirs.size - shared);
}

function setOf(items: Iterable<string>): ReadonlySet<string> {
  return items instanceof Set ? (items as Set<string>) : new Set(items);
}
