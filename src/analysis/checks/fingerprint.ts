import { createHash } from "node:crypto";
import type { Site } from "../../syntax/sites/site.js";
import { memoized } from "../../types/memo.js";
import { symbolOf, type Unit } from "../../types/program.js";
import type { Draft } from "../rules/draft.js";
import { methodOf } from "../sites/typed-site.js";

/**
 * A site is known by its method, its selector and its rank among the like. A declaration is known by its name. Posted
 * comments hold these fingerprints, so they must not change.
 */
export function fingerprintOf({ rule, unit, span, assessment }: Draft): string {
  const [name, rank] = assessment
    ? identitiesOfSites(unit).get(assessment.site)!
    : ranked(unit.file.declarations.map((it) => [it.span, `${rule} ${symbolOf(unit, it).name}`])).get(span)!;
  return createHash("sha256")
    .update(JSON.stringify([unit.path, name, rank]))
    .digest("hex")
    .slice(0, 16);
}

const identitiesOfSites = memoized((unit: Unit) =>
  ranked(
    unit.file.sites
      .toSorted((a, b) => Number(ranksLast(a)) - Number(ranksLast(b)))
      .map((site) => [site, `${methodOf({ unit, site })} ${site.selectorText}`]),
  ),
);

/** For each thing its name, and how many of that name come before it. */
function ranked<Thing>(named: [Thing, string][]): Map<Thing, [string, number]> {
  const counts = new Map<string, number>();
  const rankOf = (name: string): number => counts.set(name, (counts.get(name) ?? -1) + 1).get(name)!;
  return new Map(named.map(([thing, name]) => [thing, [name, rankOf(name)]]));
}

/** Version 1 of the markers counts switches and plain chains. Any other site must leave their ranks as they are. */
function ranksLast(site: Site): boolean {
  return site.kind === "chain" && !site.isPlain;
}
