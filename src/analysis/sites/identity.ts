/** Which site at head is which at base, across edits, moves and renames. */
import { labelText, wordsOf } from "../../syntax/names.js";
import { sourceRoot } from "../../types/layout.js";
import { bestPairs, overlap, pairInPasses, samePairs, within, type Pass } from "../changes/matching.js";
import { isSwitch, labelsOf } from "./labels.js";
import type { SiteAt } from "./view.js";

interface Traits {
  at: SiteAt;
  path: string;
  owner: string;
  member: string;
  selector: string;
  words: string[];
  effects: string[];
  text: string;
}

/** Pairs the sites of the changed files, from head to base. A site without a partner is new. */
export function pairSites(
  before: SiteAt[],
  after: SiteAt[],
  newNames: ReadonlyMap<string, string>,
): Map<SiteAt, SiteAt> {
  const old = before.map((at) => traitsOf(at, newNames));
  const current = after.map((at) => traitsOf(at, new Map()));
  const byKey = (keyOf: (traits: Traits) => unknown[]) => (left: Traits[], right: Traits[]) =>
    samePairs(left, right, (traits) => JSON.stringify(keyOf(traits)));
  const inPlace = (a: Traits, b: Traits): boolean => a.owner === b.owner && a.member === b.member;
  const passes: Pass<Traits>[] = [
    byKey(({ owner, member, text }) => [owner, member, text]),
    // An edited original comes before an unedited copy of it.
    (left, right) => bestPairs(left, right, (a, b) => (inPlace(a, b) ? likeness(a, b) : 0)),
    (left, right) => bestPairs(left, right, likeness),
  ];
  const pairs = pairInPasses(old, current, [
    byKey(({ path, owner, member, text }) => [path, owner, member, text]),
    // Few sites leave their module, and other modules may have look-alikes.
    ...passes.map((pass) => within(({ at: { unit } }: Traits) => sourceRoot(unit.path, unit.file.package), pass)),
    ...passes,
  ]);
  return new Map([...pairs].map(([from, to]) => [to.at, from.at]));
}

/** Whether two sites are written alike, as far as their verdicts go. */
export function isUnedited(old: SiteAt, current: SiteAt): boolean {
  return traitsOf(old, new Map()).text === traitsOf(current, new Map()).text;
}

function traitsOf(at: SiteAt, newNames: ReadonlyMap<string, string>): Traits {
  const { site, unit } = at;
  const effects = site.arms.map(({ effect }) => ("code" in effect ? effect.code : undefined) ?? effect.kind);
  const arms = site.arms.map(({ labels, guard }) => [labels.map(labelText), guard !== undefined]);
  return {
    at,
    path: unit.path,
    owner: site.owner.name,
    member: site.member,
    selector: site.selectorText,
    words: labelsOf(site)
      .flatMap(wordsOf)
      .map((word) => newNames.get(word) ?? word),
    // `x = 1` is what `1` was, before a statement became an expression.
    effects: effects.map((code) => code.replace(/^\S+ = /, "")),
    text: JSON.stringify([isSwitch(site), site.selectorText, arms, effects]),
  };
}

/** Labels must be shared. Beyond that, a site stays in its method, or takes most of its arms along. */
function likeness(old: Traits, current: Traits): number {
  const labels = overlap(old.words, current.words);
  if (labels === 0) return 0;
  const effects = overlap(old.effects, current.effects);
  const [path, owner, member, selector] = (["path", "owner", "member", "selector"] as const).map((trait) =>
    Number(old[trait] === current[trait]),
  ) as [number, number, number, number];
  const staysPut = member > 0 && (path > 0 || owner > 0) && (selector > 0 || labels >= 0.5);
  const movesWhole = labels >= 0.5 && (effects >= 0.5 || (member > 0 && selector > 0));
  return staysPut || movesWhole ? 2 * (labels + effects + member) + path + owner + selector : 0;
}
