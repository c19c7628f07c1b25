/** The rule `unlisted-variant`: which lists lack a variant that they probably should have. */
import type { Program } from "../../types/program.js";
import { lastName } from "../changes/keys.js";
import type { Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Usage } from "../triage/candidate.js";
import { signsOf, type Context } from "../triage/signs.js";
import { vocabularyOf, type Hierarchy } from "./hierarchy.js";
import {
  gapsIn,
  isMigration,
  isTied,
  isWitness,
  withoutOlderMigrations,
  withoutTranslations,
  type Gap,
} from "./likely.js";
import type { Reading } from "./read/file.js";
import type { Vocabulary } from "./read/list.js";
import { resolved } from "./resolve.js";
import { readLists } from "./search.js";
import type { Search } from "./sweep.js";
import { usageOf, type Found } from "./usage.js";

/** A hierarchy, and the variants to look for in its lists. */
export interface Quest {
  hierarchy: Hierarchy;
  variants: string[];
}

/** The tree to search. */
export interface Tree {
  snapshot: Snapshot;
  program: Program;
  /** The sites, where no list is reported. */
  sites: readonly Place[];
  /** Whether a migration could be newer than the variant. */
  isRecent(path: string): boolean;
}

export interface Unlisted {
  gaps: Gap[];
  /** The lists that do name one of the variants. */
  usages: Usage[];
}

export function vocabulariesOf(quests: readonly Quest[]): Vocabulary[] {
  return quests.map(({ hierarchy, variants }) => vocabularyOf(hierarchy, variants.length));
}

export async function findUnlisted(search: Search, tree: Tree, quests: Quest[], context: Context): Promise<Unlisted> {
  if (quests.length === 0) return { gaps: [], usages: [] };
  const readings = await readLists(search, tree.snapshot, vocabulariesOf(quests));
  const placeOf = ({ path, line }: Place): string => `${path}:${line}`;
  const sites = new Set(tree.sites.map(placeOf));
  const all: Unlisted = { gaps: [], usages: [] };

  for (const [index, { hierarchy, variants }] of quests.entries()) {
    const lists = listsOf(hierarchy, readings, index).filter((found) => !sites.has(placeOf(usageOf(found))));
    const namesOne = (found: Found): boolean => variants.some((variant) => usageOf(found).named.has(variant));
    const witnesses = await resolved(search, tree.program, lists.filter(namesOne).filter(isWitness));
    const usages = witnesses.map(usageOf);
    const gapsAmong = (some: Found[]): Gap[] =>
      gapsIn(some, variants, { ...context, usages: [...context.usages, ...usages] }, witnesses);
    // Only the lists that would be reported are parsed, and then weighed again without their namesakes.
    const suspects = gapsAmong(lists).map(({ found }) => found);
    const gaps = gapsAmong(await resolved(search, tree.program, suspects));

    const migrations = [...readings].filter(([path]) => isMigration(path) && tree.isRecent(path));
    const isMigrated = ({ path }: Found, variant: string): boolean =>
      isMigration(path) &&
      migrations.some(([other, read]) => other !== path && read[index]!.words.includes(lastName(variant)));
    const left = gaps.map(({ found, lacks }) => ({ found, lacks: lacks.filter((it) => !isMigrated(found, it)) }));
    all.gaps.push(...withoutTranslations(withoutOlderMigrations(left.filter(({ lacks }) => lacks.length > 0))));
    all.usages.push(...usages);
  }
  return { ...all, gaps: onePerList(all.gaps, context) };
}

/** The enum's own declaration is no list. */
export function listsOf(hierarchy: Hierarchy, readings: ReadonlyMap<string, Reading[]>, index: number): Found[] {
  const isOwn = ({ path, list }: Found): boolean =>
    list.form === "enum" && path === hierarchy.path && `.${hierarchy.name}`.endsWith(`.${list.owners.join(".")}`);
  return [...readings]
    .flatMap(([path, read]) => {
      const counts = new Map<string, number>();
      return read[index]!.lists.map((list) => {
        const rank = counts.get(list.name) ?? 0;
        counts.set(list.name, rank + 1);
        return { path, list, hierarchy, identity: `${list.name} ${rank}` };
      });
    })
    .filter((found) => !isOwn(found));
}

/**
 * A list may pass for one of several hierarchies, such as an interface and the class below it. It is reported for the
 * one that it fits best, and again only for a variant of another name.
 */
function onePerList(gaps: Gap[], context: Context): Gap[] {
  const fit = ({ found }: Gap): number =>
    4 * Number(found.list.enforcedBy !== undefined) +
    2 * Number(isTied(found)) +
    signsOf(usageOf(found), [], context).share;
  const fits = new Map(gaps.map((gap) => [gap, fit(gap)]));
  const told = new Set<string>();
  return gaps
    .toSorted((a, b) => fits.get(b)! - fits.get(a)!)
    .flatMap(({ found, lacks }) => {
      const keyOf = (variant: string): string => `${found.path}:${found.list.line} ${lastName(variant)}`;
      const untold = lacks.filter((variant) => !told.has(keyOf(variant)));
      for (const variant of untold) told.add(keyOf(variant));
      return untold.length > 0 ? [{ found, lacks: untold }] : [];
    });
}
