import { wordsOfEntries } from "./list.js";

/** Something that could hold a list: a pair of brackets, a statement, a block. */
export interface Container {
  /** Where it starts, so that an inner container has a greater one. */
  start: number;
  /** Mentions in one container belong together only if they also agree in this. */
  shape: string;
  /** Which of the container's statements or lines holds the mention. */
  rank: number;
}

export interface Mention {
  word: string;
  containers: Container[];
}

export interface Group<Item> {
  container: Container;
  mentions: Item[];
  /** How many of the container's statements or lines it spans. */
  span: number;
  /** The words of all such mentions in the container, as an entry may be added far below the others. */
  words: string[];
}

/** More statements or lines than this between two mentions end a list. */
const WIDEST_GAP = 6;

/**
 * Gives each mention to the innermost container that holds `least` different words. So this is two lists, the set and
 * the run of calls:
 *
 *     put(A, Set.of(B, C, D));
 *     put(B, none); put(C, none);
 */
function groupsOf<Item extends Mention>(mentions: readonly Item[], least: number): Group<Item>[] {
  const contents = new Map<string, { container: Container; mention: Item }[]>();
  for (const mention of mentions) {
    for (const container of mention.containers) {
      const key = `${container.start} ${container.shape}`;
      if (!contents.has(key)) contents.set(key, []);
      contents.get(key)!.push({ container, mention });
    }
  }
  const groups: Group<Item>[] = [];
  const taken = new Set<Item>();
  for (const content of [...contents.values()].sort((a, b) => b[0]!.container.start - a[0]!.container.start)) {
    const runs: (typeof content)[] = [];
    for (const item of content.filter(({ mention }) => !taken.has(mention))) {
      const last = runs.at(-1)?.at(-1);
      if (last && item.container.rank - last.container.rank <= WIDEST_GAP) runs.at(-1)!.push(item);
      else runs.push([item]);
    }
    const words = [...wordsOfEntries(runs.flat().map(({ mention }) => mention))];
    for (const run of runs) {
      const found = run.map(({ mention }) => mention);
      if (wordsOfEntries(found).size < least) continue;
      for (const mention of found) taken.add(mention);
      const { container } = run[0]!;
      groups.push({ container, mentions: found, span: run.at(-1)!.container.rank - container.rank + 1, words });
    }
  }
  return groups;
}

/** The groups, and the mentions that are in none. */
export function partition<Item extends Mention>(
  mentions: readonly Item[],
  least: number,
): { groups: Group<Item>[]; loose: Item[] } {
  const groups = groupsOf(mentions, least);
  const taken = new Set(groups.flatMap((group) => group.mentions));
  return { groups, loose: mentions.filter((mention) => !taken.has(mention)) };
}
