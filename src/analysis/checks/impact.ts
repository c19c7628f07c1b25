import { labelText } from "../../syntax/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import { pictureOf } from "../changes/picture.js";
import { relatedNames } from "../changes/related.js";
import { placeOfSite, sitesIn } from "./judge.js";
import { lastName } from "../changes/keys.js";
import { LEVELS, type HierarchyNode, type ImpactedSite } from "../contract/result.js";
import { byPlace, type Analysis } from "../sources/analysis.js";
import { coverageOf, leavesOf, partitionsOf, takes, type Gap } from "../sites/coverage.js";
import { summaryOf } from "../sites/summary.js";
import { isIgnored, viewsOf, type View } from "../sites/view.js";
import type { Snapshot } from "../contract/snapshot.js";
import { settle } from "../sources/settle.js";
import { eachUnit, openProgram, search } from "../sources/tree.js";

/** The sites that the next variant of a closed type would reach. */
export async function checkNextVariant(
  analysis: Analysis,
  head: Snapshot,
  chosen: ClassSymbol,
): Promise<{ hierarchy: HierarchyNode; sites: ImpactedSite[] }> {
  const [labels, hierarchy] = await settle(
    () => [new Set(relatedNames(chosen).map(lastName)), pictureOf(chosen)] as const,
  );
  const focusByFile = await search(analysis, head, { labels, supertypes: new Set() });
  const program = openProgram(analysis, head, focusByFile, true);
  const type = (await settle(() => symbolNamed(program, chosen.unit.path, chosen.name)))!;
  const ifItHas = (names: string[]): ClassSymbol[] =>
    names.every((name) => type.declaration.constants.some((constant) => constant.name === name)) ? [type] : [];

  const candidates = await eachUnit(analysis, program, [...focusByFile.keys()], (unit) =>
    sitesIn(analysis, unit, labels),
  );
  const sites = await analysis.each(
    candidates,
    (at) =>
      viewsOf(at, ifItHas)
        .flatMap((view) => impactOn(view, type))
        .slice(0, 1),
    placeOfSite,
  );
  const rank = ({ finding }: ImpactedSite): number => (finding ? LEVELS.indexOf(finding.level) : LEVELS.length);
  sites.sort((a, b) => rank(a) - rank(b) || b.site.named - a.site.named || byPlace(a, b));
  return { hierarchy, sites };
}

function impactOn(view: View, type: ClassSymbol): ImpactedSite[] {
  if (!view.subject || view.cases.length === 0) return [];
  const grows = (closed: ClassSymbol): boolean => closed === type;
  const isReached = (gaps: Gap[]): boolean => gaps.flatMap(leavesOf).some(({ isImagined }) => isImagined);
  const [today, tomorrow] = [coverageOf(view), coverageOf(view, grows)];
  const entry = (): Omit<ImpactedSite, "finding"> => ({ ...placeOfSite(view), site: summaryOf(view, type) });

  if (!isReached(tomorrow.possible)) {
    const imagined = partitionsOf(view.selector, true, grows)
      .flat()
      .find(({ isImagined }) => isImagined);
    const taker = imagined && view.cases.find(({ test, isGuarded }) => !isGuarded && takes(test, imagined) === "yes");
    if (!taker) return [];
    const { site, ...place } = entry();
    return [
      { ...place, site: { ...site, outcome: taker.arm.effect }, finding: null, coveredBy: labelText(taker.test.label) },
    ];
  }
  const isSure = isReached(tomorrow.sure);
  if (!view.catchAll) {
    if (view.basis !== "known" && today.sure.length > 0) return [];
    return [
      { ...entry(), finding: { rule: "missing-case", level: isSure && view.basis !== "guess" ? "error" : "notice" } },
    ];
  }
  const warns = isSure && view.basis === "known" && !tomorrow.usedLabels && today.possible.length === 0;
  return [
    { ...entry(), finding: isIgnored(view) ? null : { rule: "swallowed-case", level: warns ? "warning" : "notice" } },
  ];
}
