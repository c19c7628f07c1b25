import { wordsOfEntries, type Directive, type List } from "../list.js";

/**
 * Puts the enforced lists among those that a file seems to have. Each takes the place and the name of the one that it is
 * most like, so a comment changes no fingerprint. The other lists within it are its parts and its values.
 */
export function withEnforced(likely: readonly List[], enforced: ReadonlyMap<Directive, List | undefined>): List[] {
  const lists = [...likely];
  for (const [enforcedBy, exact] of enforced) {
    if (!exact) continue;
    const { entries, isExact } = exact;
    const [first, last, words] = [entries[0]!.line, entries.at(-1)!.line, wordsOfEntries(entries)];
    const places = new Set(entries.map(({ line, word }) => `${line} ${word}`));
    const shared = (list: List): number =>
      list.entries.filter(({ line, word }) => places.has(`${line} ${word}`)).length;
    const isValues = ({ form, entries: own }: List): boolean =>
      form === "words" && own.every(({ line, word }) => first - 1 <= line && line <= last + 1 && words.has(word));
    const within = lists.filter((it) => !it.enforcedBy && (2 * shared(it) > it.entries.length || isValues(it)));
    const [same] = within.toSorted((a, b) => shared(b) - shared(a));
    for (const list of within)
      lists[lists.indexOf(list)] =
        list === same ? { ...same, entries, isExact, nearby: [], enforcedBy } : { ...list, isIgnored: true };
    if (!same) lists.push({ ...exact, enforcedBy });
  }
  return lists.sort((a, b) => a.line - b.line);
}
