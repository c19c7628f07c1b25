import { labelText } from "../../syntax/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { placeOf } from "../changes/keys.js";
import { loneNodeOf, pictureOf } from "../changes/picture.js";
import { LEVELS, type HierarchyNode, type ImpactedSite } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { inOneTree } from "../rules/site-change.js";
import { firstFinding } from "../rules/registry.js";
import { assess } from "../sites/assess.js";
import { leavesOf, takes } from "../sites/coverage.js";
import { placeOfSite, type TypedSite } from "../sites/typed-site.js";
import { summaryOf, usageOfSite } from "../sites/usage.js";
import { byPlace, type Analysis } from "../sources/analysis.js";
import { eachSiteOver } from "./type-sites.js";

/** The sites that the next variant of a closed type would reach, and what `diff` would then say of each. */
export async function checkNextVariant(
  analysis: Analysis,
  head: Snapshot,
  chosen: ClassSymbol,
): Promise<{ hierarchy: HierarchyNode; sites: ImpactedSite[] }> {
  const [hierarchy = loneNodeOf(chosen)] = await analysis.each([chosen], (it) => [pictureOf(it)], placeOf);
  const sites = await eachSiteOver(analysis, head, chosen, (typings, type) =>
    typings.flatMap((typed) => impactOn(analysis, typed, type)).slice(0, 1),
  );
  const rank = ({ finding }: ImpactedSite): number => (finding ? LEVELS.indexOf(finding.level) : LEVELS.length);
  return { hierarchy, sites: sites.sort((a, b) => rank(a) - rank(b) || b.site.named - a.site.named || byPlace(a, b)) };
}

function impactOn(analysis: Analysis, typed: TypedSite, type: ClassSymbol): ImpactedSite[] {
  if (!typed.selected || typed.cases.length === 0) return [];
  const [today, tomorrow] = [assess(typed), assess(typed, { imagine: (closed) => closed === type })];
  const entry = (): Omit<ImpactedSite, "finding"> => ({
    ...placeOfSite(typed),
    site: summaryOf(today, usageOfSite(today, type)),
  });

  if (
    tomorrow
      .uncovered()
      .possible.flatMap(leavesOf)
      .some(({ isImagined }) => isImagined)
  ) {
    // A switch with no catch-all compiles today. If it seems to have gaps, its type was guessed wrong.
    if (!typed.catchAll && typed.basis !== "known" && today.uncovered().sure.length > 0) return [];
    const draft = firstFinding([inOneTree(analysis, tomorrow, today)], ["missing-case", "swallowed-case"]);
    return [{ ...entry(), finding: draft ? { rule: draft.rule, level: draft.level } : null }];
  }
  const imagined = tomorrow.variants().find(({ isImagined }) => isImagined);
  const taker = imagined && typed.cases.find(({ test, isGuarded }) => !isGuarded && takes(test, imagined) === "yes");
  if (!taker) return [];
  const { site, ...place } = entry();
  return [
    { ...place, site: { ...site, outcome: taker.arm.effect }, finding: null, coveredBy: labelText(taker.test.label) },
  ];
}
