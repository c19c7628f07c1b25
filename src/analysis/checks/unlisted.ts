/** Finds the lists that lack a variant, and the lists that have it, for triage to weigh against each other. */
import { lastName } from "../changes/keys.js";
import type { Evidence, Place } from "../contract/result.js";
import { enforce } from "../lists/enforced.js";
import { excuseInProgram, excusesAmong, linesNaming, type Excuses } from "../lists/excuses.js";
import type { Head } from "../lists/named.js";
import { vocabulariesOf, type Addition } from "../lists/addition.js";
import type { Reading } from "../lists/read/file.js";
import { wordsOfEntries, type List } from "../lists/read/list.js";
import { renamedIn } from "../lists/renamed.js";
import { askEach, resolved } from "../lists/resolve.js";
import { readLists } from "../lists/search.js";
import { isTied, lacking, usageOf, type Found, type Omission } from "../lists/usage.js";
import { isOn } from "../rules/registry.js";
import type { Analysis } from "../sources/analysis.js";
import type { Peers } from "../triage/signs.js";
import { wouldShow } from "../triage/triage.js";

/** The tree to search. */
export interface Tree extends Head {
  /** The sites, where no list is reported. */
  sites: readonly Place[];
  /** Whether a file could be newer than the variant, and so name it. */
  isRecent: (path: string) => boolean;
  /** Set when there is a base. */
  past?: Past;
}

export interface Past {
  /** For each of some lists, what it may have been at base. That is nothing for a new one. */
  versionsOf(lists: readonly Found[]): Promise<Map<Found, List[]>>;
  /** A sign that a variant is no news to a list. */
  excuseFor(found: Found, variant: string, before: readonly List[]): Evidence | undefined;
}

/** The lists of one hierarchy that lack one of its new variants, and those that name one. A list may be both. */
interface Sorted {
  short: Found[];
  updated: Found[];
}

/** The peers are those that were given, and the lists that name a variant. */
export async function findUnlisted(
  analysis: Analysis,
  tree: Tree,
  additions: readonly Addition[],
  given: Peers,
  read?: Map<string, Reading[]>,
): Promise<{ gaps: Omission[]; peers: Peers }> {
  if (!isOn(analysis, "unlisted-variant") || additions.length === 0) return { gaps: [], peers: given };
  const readings = read ?? (await readLists(analysis, tree.snapshot, vocabulariesOf(additions)));
  const all: Sorted[] = [];
  const gaps: Omission[] = [];
  for (const [index, addition] of additions.entries()) {
    const enforced = await enforce(analysis, tree, { ...addition, variants: soughtIn(addition) }, readings, index);
    gaps.push(...enforced.gaps.flatMap((gap) => withoutOldGaps(gap, tree, addition)));
    all.push(sortLists(tree, addition, enforced.lists));
  }
  const versions = await tree.past?.versionsOf(all.flatMap(({ short, updated }) => [...short, ...updated]));

  const usages = [...given.usages];
  const peers = { ...given, usages, files: tree.snapshot.files };
  for (const [index, addition] of additions.entries()) {
    const [{ hierarchy }, variants] = [addition, soughtIn(addition)];
    // Whoever writes a new list knows the new variant.
    const short = all[index]!.short.filter((found) => versions?.get(found)!.length !== 0);
    const { updated } = all[index]!;
    const witnesses = updated.filter((found) => isWitness(found, addition.variants, versions?.get(found) ?? []));
    const recent = [...readings].flatMap(([path, it]) =>
      tree.isRecent(path) ? { path, words: it[index]!.words } : [],
    );
    const nearby = excusesAmong({ short, updated, witnesses, recent }, variants, peers);
    const excuseOf: Excuses = (found, variant) =>
      tree.past?.excuseFor(found, variant, versions!.get(found) ?? []) ?? nearby(found, variant);

    // To look up the names of a list is to parse its file, so that is done only for one that would be shown or cited.
    const isDue = (found: Found, among: Peers): boolean =>
      lacking(found, variants).some((it) => !excuseOf(found, it) && wouldShow(usageOf(found), it, among));
    // An open type has no sites, so its lists are cited only for other lists.
    const unresolved = { ...peers, usages: witnesses.map(usageOf) };
    if (hierarchy.kind !== "open" || short.some((found) => isDue(found, unresolved)))
      usages.push(...(await resolved(analysis, tree.program, witnesses)).map(usageOf));
    const isSuspect = (found: Found): boolean => analysis.options.resolvedOnly === true || isDue(found, peers);
    const suspects = new Set(short.filter(isSuspect));
    const sure = await resolved(analysis, tree.program, [...suspects]);

    const closely = (found: Found): Omission[] => {
      const alsoInFile = tree.isRecent(found.path) ? linesNaming(tree.program, found, variants) : undefined;
      const known = { ...found, isResolved: true, alsoInFile };
      return gapOf(known, variants, (_, it) => excuseOf(found, it) ?? excuseInProgram(tree.program, found, it), peers);
    };
    gaps.push(
      ...(await askEach(analysis, sure, closely)),
      ...short.flatMap((found) => (suspects.has(found) ? [] : gapOf(found, variants, excuseOf, peers))),
    );
  }
  return { gaps, peers };
}

function soughtIn({ hierarchy, variants }: Addition): string[] {
  return [...variants, ...renamedIn(hierarchy)];
}

/** An enforced list that is untouched, and has neither name of a renamed variant, lacked it at base too. */
function withoutOldGaps({ found, lacks }: Omission, tree: Tree, { variants }: Addition): Omission[] {
  const fresh = lacks.filter((it) => variants.includes(it) || found.outdated?.has(it) || tree.isRecent(found.path));
  return fresh.length > 0 ? [{ found, lacks: fresh }] : [];
}

function sortLists(tree: Tree, addition: Addition, all: Found[]): Sorted {
  const { variants } = addition;
  const sites = new Set(tree.sites.map(({ path, line }) => `${path}:${line}`));
  const lists = all.filter(({ path, list }) => !sites.has(`${path}:${list.line}`));
  return {
    short: lists.filter(
      (found) => isList(found, variants) && !found.list.isIgnored && lacking(found, soughtIn(addition)).length > 0,
    ),
    updated: lists.filter((found) => variants.some((variant) => usageOf(found).named.has(variant))),
  };
}

/**
 * Whether some names side by side are a list of the type at all. Those of an enum or a sealed type are, if we know that
 * they mean it. Mere words, and the subtypes of an open type, meet by chance all over a repository. So they must be half
 * of the type, and much of the list. The methods of a service are never one.
 *
 *     enum Expense { TAXI, TRAIN, FLIGHT, HOTEL, BREAKFAST, LUNCH, DINNER }    no list of meals
 *     Map.of("a", new Saw(), "b", new Axe(), "c", new Plane())                 a list of tools, with its keys
 */
function isList(found: Found, added: readonly string[]): boolean {
  const { form, entries, size } = found.list;
  if (form === "methods") return false;
  if (isTied(found) && found.hierarchy.kind !== "open") return true;
  const { named, variants } = usageOf(found);
  const others = variants.filter((it) => !added.includes(it)).length;
  return named.size >= others / 2 && wordsOfEntries(entries).size > size / (isTied(found) ? 3 : 2);
}

/** Whether a list may be cited as one that has gained a variant. Mere words may have been there before, by chance. */
function isWitness(found: Found, variants: readonly string[], before: readonly List[]): boolean {
  const { named, variants: all, words } = usageOf(found);
  const had = new Set(before.flatMap(({ entries }) => entries.map(({ word }) => word)));
  if (variants.some((variant) => named.has(variant) && had.has(lastName(variant)))) return false;
  return isTied(found) || (words!.isExact && named.size >= all.length / 2);
}

/** Of several new variants, a finding is about those that it would be shown for, or else those without an excuse. */
function gapOf(found: Found, variants: readonly string[], excuseOf: Excuses, peers: Peers): Omission[] {
  const lacks = lacking(found, variants);
  const unexcused = lacks.filter((variant) => !excuseOf(found, variant));
  const due = unexcused.filter((variant) => wouldShow(usageOf(found), variant, peers));
  if (unexcused.length > 0) return [{ found, lacks: due.length > 0 ? due : unexcused }];
  return lacks.length > 0 ? [{ found, lacks, excuse: excuseOf(found, lacks[0]!) }] : [];
}
