/** The rule `unlisted-variant`: which lists lack a variant that they probably should have. */
import { isFinal } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, lastName } from "../changes/keys.js";
import type { Place } from "../contract/result.js";
import { signsOf, type Peers } from "../triage/signs.js";
import { vocabularyOf, type Hierarchy } from "./hierarchy.js";
import { gapsIn, isTied, isWitness, withoutTranslations } from "./likely.js";
import { withoutMigrated, withoutSuperseded } from "./migrations.js";
import { typesMeant, type Head } from "./named.js";
import type { Reading } from "./read/file.js";
import type { Vocabulary } from "./read/list.js";
import { resolved } from "./resolve.js";
import { readLists } from "./search.js";
import type { Search } from "./sweep.js";
import { listsOf, usageOf, type Found, type Gap } from "./usage.js";

/** A hierarchy, and the variants to look for in its lists. */
export interface Quest {
  hierarchy: Hierarchy;
  variants: string[];
}

/** The tree to search. */
export interface Tree extends Head {
  /** The sites, where no list is reported. */
  sites: readonly Place[];
  /** Whether a migration could be newer than the variant. */
  isRecent: (path: string) => boolean;
}

export function vocabulariesOf(quests: readonly Quest[]): Vocabulary[] {
  return quests.map(({ hierarchy, variants }) => vocabularyOf(hierarchy, variants.length));
}

/** Returns the gaps, enforced ones first and then the fullest, and the peers with the lists that have no gap. */
export async function findUnlisted(
  search: Search,
  tree: Tree,
  quests: readonly Quest[],
  given: Peers,
  read?: Map<string, Reading[]>,
): Promise<{ gaps: Gap[]; peers: Peers }> {
  const isOff = search.analysis.config.rules["unlisted-variant"] === "off";
  if (isOff || quests.length === 0) return { gaps: [], peers: given };
  const readings = read ?? (await readLists(search, tree.snapshot, vocabulariesOf(quests)));
  const sites = new Set(tree.sites.map(({ path, line }) => `${path}:${line}`));
  const gaps: Gap[] = [];
  const usages = [...given.usages];

  for (const [index, { hierarchy, variants }] of quests.entries()) {
    const outsideSites = listsOf(hierarchy, readings, index).filter(
      ({ path, list }) => !sites.has(`${path}:${list.line}`),
    );
    const lists = await withSureComments(search, tree, outsideSites);
    const namesOne = (found: Found): boolean => variants.some((variant) => usageOf(found).named.has(variant));
    const gapsAmong = (some: Found[], witnesses: Found[]): Gap[] => gapsIn(some, variants, given, witnesses);
    const updated = lists.filter(namesOne).filter(isWitness);
    // An open type has no sites that its lists could be evidence for.
    if (hierarchy.kind === "open" && gapsAmong(lists, updated).length === 0) continue;
    const witnesses = await resolved(search, tree.program, updated);
    usages.push(...witnesses.map(usageOf));
    // Only the lists that would be reported are parsed, and then weighed again without their namesakes.
    const suspects = gapsAmong(lists, witnesses).map(({ found }) => found);
    const sure = gapsAmong(await resolved(search, tree.program, suspects), witnesses);
    gaps.push(...withoutTranslations(withoutSuperseded(withoutMigrated(sure, readings, index, tree.isRecent))));
  }
  return { gaps: onePerList(gaps, given), peers: { ...given, usages } };
}

/** A warning is certain, so a comment counts only if it can mean no other type. */
async function withSureComments(search: Search, head: Head, lists: Found[]): Promise<Found[]> {
  const enforced = lists.filter(({ list }) => list.enforcedBy);
  const meant = await typesMeant(
    search,
    head,
    enforced.map(({ path, list }) => ({ path, type: list.enforcedBy!.type })),
  );
  const unsure = enforced.filter((found, at) => {
    const possible = meant[at]!.filter((type) => couldBeListedBy(type, found));
    return possible.map((type) => keyOf(type)).join() !== found.hierarchy.key;
  });
  return lists.map((found) =>
    unsure.includes(found) ? { ...found, list: { ...found.list, enforcedBy: undefined } } : found,
  );
}

/** An enum that lacks the list's constants is not meant, whatever it is called. */
function couldBeListedBy(type: ClassSymbol, { list, hierarchy }: Found): boolean {
  if (hierarchy.kind !== "enum") return !isFinal(type);
  return list.entries.every(({ word }) => type.declaration.constants.some(({ name }) => name === word));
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
