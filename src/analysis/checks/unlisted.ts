/** The rule `unlisted-variant`: which lists lack a variant that they probably should have. */
import { lastName } from "../changes/keys.js";
import type { Place } from "../contract/result.js";
import { signsOf, type Peers } from "../triage/signs.js";
import { withSureComments } from "../lists/enforced.js";
import { gapsIn, isTied, isWitness, withoutTranslations } from "../lists/likely.js";
import { withoutMigrated, withoutSuperseded } from "../lists/migrations.js";
import type { Head } from "../lists/named.js";
import { vocabulariesOf, type Quest } from "../lists/quest.js";
import type { Reading } from "../lists/read/file.js";
import { isOn } from "../rules/registry.js";
import { resolved } from "../lists/resolve.js";
import { readLists } from "../lists/search.js";
import type { Analysis } from "../sources/analysis.js";
import { listsOf, usageOf, type Found, type Gap } from "../lists/usage.js";

/** The tree to search. */
export interface Tree extends Head {
  /** The sites, where no list is reported. */
  sites: readonly Place[];
  /** Whether a migration could be newer than the variant. */
  isRecent: (path: string) => boolean;
}

/** Returns the gaps, enforced ones first and then the fullest, and the peers with the lists that have no gap. */
export async function findUnlisted(
  analysis: Analysis,
  tree: Tree,
  quests: readonly Quest[],
  given: Peers,
  read?: Map<string, Reading[]>,
): Promise<{ gaps: Gap[]; peers: Peers }> {
  if (!isOn(analysis, "unlisted-variant") || quests.length === 0) return { gaps: [], peers: given };
  const readings = read ?? (await readLists(analysis, tree.snapshot, vocabulariesOf(quests)));
  const sites = new Set(tree.sites.map(({ path, line }) => `${path}:${line}`));
  const gaps: Gap[] = [];
  const usages = [...given.usages];

  for (const [index, { hierarchy, variants }] of quests.entries()) {
    const outsideSites = listsOf(hierarchy, readings, index).filter(
      ({ path, list }) => !sites.has(`${path}:${list.line}`),
    );
    const lists = await withSureComments(analysis, tree, outsideSites);
    const namesOne = (found: Found): boolean => variants.some((variant) => usageOf(found).named.has(variant));
    const gapsAmong = (some: Found[], witnesses: Found[]): Gap[] => gapsIn(some, variants, given, witnesses);
    const updated = lists.filter(namesOne).filter(isWitness);
    // An open type has no sites that its lists could be evidence for.
    if (hierarchy.kind === "open" && gapsAmong(lists, updated).length === 0) continue;
    const witnesses = await resolved(analysis, tree.program, updated);
    usages.push(...witnesses.map(usageOf));
    // Only the lists that would be reported are parsed, and then weighed again without their namesakes.
    const suspects = gapsAmong(lists, witnesses).map(({ found }) => found);
    const sure = gapsAmong(await resolved(analysis, tree.program, suspects), witnesses);
    gaps.push(...withoutTranslations(withoutSuperseded(withoutMigrated(sure, readings, index, tree.isRecent))));
  }
  return { gaps: onePerList(gaps, given), peers: { ...given, usages } };
}

/**
 * A list may pass for one of several hierarchies, such as an interface and the class below it. It is reported for the
 * one that it fits best, and again only for a variant of another name.
 */
function onePerList(gaps: Gap[], peers: Peers): Gap[] {
  const fit = ({ found }: Gap): number =>
    4 * Number(found.list.enforcedBy !== undefined) + signsOf(usageOf(found), [], peers).share + Number(isTied(found));
  const fits = new Map(gaps.map((gap) => [gap, fit(gap)]));
  const told = new Set<string>();
  return gaps
    .toSorted((a, b) => fits.get(b)! - fits.get(a)!)
    .flatMap(({ found, lacks }) => {
      const entryFor = (variant: string): string => `${found.path}:${found.list.line} ${lastName(variant)}`;
      const untold = lacks.filter((variant) => !told.has(entryFor(variant)));
      for (const variant of untold) told.add(entryFor(variant));
      return untold.length > 0 ? [{ found, lacks: untold }] : [];
    });
}
