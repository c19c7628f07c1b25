import { descendantsOf } from "../../types/hierarchy.js";
import { usageOf } from "../sites/usage.js";
import type { Usage } from "../triage/candidate.js";
import { unitAt, type ClassSymbol, type Program } from "../../types/program.js";
import { UNKNOWN } from "../../types/type.js";
import { symbolNamed } from "../changes/counterparts.js";
import type { Sides } from "../changes/sides.js";
import type { Survey, Workload } from "../changes/survey.js";
import { judge, namesAny, placeOfSite, sitesIn } from "./judge.js";
import { keyOf, lastName } from "../changes/keys.js";
import type { Place } from "../contract/result.js";
import type { Comparison } from "../rules/comparison.js";
import type { Draft } from "../rules/draft.js";
import { missingCase } from "../rules/missing-case.js";
import { staleCase } from "../rules/stale-case.js";
import { swallowedCase } from "../rules/swallowed-case.js";
import type { Analysis } from "../sources/analysis.js";
import { isUnedited, pairSites } from "../sites/identity.js";
import { casesOf, flatten, isSwitch, labelsOf } from "../sites/labels.js";
import { viewsOf, type SiteAt, type View } from "../sites/view.js";
import { eachUnit } from "../sources/tree.js";

const RULES = { "stale-case": staleCase, "missing-case": missingCase, "swallowed-case": swallowedCase };

/** Judges every site of the changed files, and those of the untouched ones that name a changed hierarchy. */
export async function judgeSites(
  usages: Usage[],
  analysis: Analysis,
  sides: Sides,
  { found, changed, untouched }: Workload,
): Promise<Draft[]> {
  const sitesOf = (program: Program, paths: string[], words?: ReadonlySet<string>): Promise<SiteAt[]> =>
    eachUnit(analysis, program, paths, (unit) => sitesIn(analysis, unit, words));
  const [before, after, others] = await Promise.all([
    sitesOf(sides.base, changed.base),
    sitesOf(sides.head, changed.head),
    sitesOf(sides.head, untouched, found.words.labels),
  ]);
  const renames = found.changes.flatMap(({ change: { previous, variant } }) =>
    previous ? [[lastName(previous), lastName(variant!)] as const] : [],
  );
  const partners = pairSites(before, after, new Map(renames));
  const changedWords = new Set(found.changes.map(({ change }) => lastName(change.previous ?? change.variant ?? "")));
  const isUntouched = new Set(others);

  const partnerOf = (at: SiteAt): SiteAt | undefined =>
    isUntouched.has(at) ? { unit: unitAt(sides.base, at.unit.path), site: at.site } : partners.get(at);

  const comparisonsOf = (at: SiteAt): Comparison[] =>
    viewsOf(at, (names) => changedEnumsWith(names, sides, found)).map((head) => ({
      analysis,
      head,
      changes: found.changes,
      headKey: sides.headKey,
      base: () => baseView(partnerOf(at), head, sides),
    }));

  const isEdited = (at: SiteAt): boolean => {
    const partner = partners.get(at);
    return !isUntouched.has(at) && !(partner && isUnedited(partner, at));
  };
  const isAffected = (at: SiteAt): boolean => {
    if (isUntouched.has(at)) return namesAny(at.site, changedWords) || mayName(at, found.related);
    return isEdited(at) || mayLackCatchAll(at) || namesAny(at.site, found.words.labels);
  };
  /** A site that cannot be judged spoils the result only if this change could have broken it. */
  const placeIfItMatters = (at: SiteAt): Place | undefined =>
    (isEdited(at) && mayLackCatchAll(at)) || namesAny(at.site, found.words.labels) ? placeOfSite(at) : undefined;

  const sites = [...after, ...others].filter(({ unit }) => analysis.reportsOn(unit.path));
  const grown = new Set(found.changes.map(({ typeKey }) => typeKey));
  const usagesOf = (at: SiteAt): Usage[] =>
    comparisonsOf(at)
      .slice(0, 1)
      .flatMap(({ head }) =>
        head.subject && [...descendantsOf(head.subject)].some((it) => grown.has(keyOf(it)))
          ? [usageOf(head, head.subject)]
          : [],
      );
  usages.push(
    ...(await analysis.each(
      sites.filter((at) => namesAny(at.site, found.words.labels)),
      usagesOf,
      () => undefined,
    )),
  );
  return analysis.each(sites, (at) => (isAffected(at) ? judge(comparisonsOf(at), RULES) : []), placeIfItMatters);
}

function mayLackCatchAll({ site }: SiteAt): boolean {
  return isSwitch(site) && labelsOf(site).every(({ kind }) => kind !== "default");
}

/** False when every label turns out to mean a namesake. That is cheaper to find than the selector's type. */
function mayName({ unit, site }: SiteAt, related: ReadonlySet<string>): boolean {
  if (labelsOf(site).some(({ kind }) => kind === "constant")) return true;
  const tests = casesOf(unit, site, UNKNOWN).flatMap(({ test }) => flatten(test));
  return tests.some(
    (test) => test.kind !== "any" && (test.type.kind !== "class" || related.has(test.type.symbol.name)),
  );
}

/** Where the selector's type is a guess, the view that makes the same guess. */
function baseView(partner: SiteAt | undefined, head: View, sides: Sides): View | undefined {
  if (!partner) return undefined;
  const old = head.subject && sides.atBase(head.subject);
  const views = viewsOf(partner, () => (old ? [old] : []));
  const same = views.find(
    ({ subject }) => subject && head.subject && sides.headKey(keyOf(subject)) === keyOf(head.subject),
  );
  // A look-alike in another file that selects another type is another site.
  const isAnother = partner.unit.path !== head.unit.path && old && views[0]?.subject && views[0].basis === "known";
  return same ?? (isAnother ? undefined : views[0]);
}

/** The changed enums that have all of these constants, or had them. */
function changedEnumsWith(names: string[], sides: Sides, found: Survey): ClassSymbol[] {
  const keys = new Set(found.changes.map(({ typeKey }) => typeKey));
  const enums = found.suspects.flatMap(
    ({ key, path, name }) => (keys.delete(key) && symbolNamed(sides.head, path, name)) || [],
  );
  return enums.filter((symbol) => {
    const constants = [symbol, sides.atBase(symbol)].flatMap((it) => it?.declaration.constants ?? []);
    return names.every((name) => constants.some((constant) => constant.name === name));
  });
}
