import type { Site } from "../../syntax/model.js";
import { wordsOf } from "../../syntax/names.js";
import type { Unit } from "../../types/program.js";
import type { Rule } from "../contract/result.js";
import type { Comparison } from "../rules/comparison.js";
import type { Draft } from "../rules/draft.js";
import type { Analysis } from "../sources/analysis.js";
import { labelsOf } from "../sites/labels.js";
import { isCandidate, type SiteAt } from "../sites/view.js";

export type SiteRule = (comparison: Comparison) => Draft | undefined;

/** The sites of a file that are worth judging. With `words`, only those that name one. */
export function sitesIn(analysis: Analysis, unit: Unit, words?: ReadonlySet<string>): SiteAt[] {
  const sites = unit.file.sites.filter(
    (site) => isCandidate(site, analysis.config) && (!words || namesAny(site, words)),
  );
  return sites.map((site) => ({ unit, site }));
}

export function namesAny(site: Site, words: ReadonlySet<string>): boolean {
  return labelsOf(site).some((label) => wordsOf(label).some((word) => words.has(word)));
}

/** One site gives one finding: that of the first rule that has one, in the first view that has one. */
export function judge(comparisons: Comparison[], rules: Partial<Record<Rule, SiteRule>>): Draft[] {
  for (const comparison of comparisons) {
    for (const [name, rule] of Object.entries(rules)) {
      const draft = comparison.analysis.config.rules[name as Rule] === "off" ? undefined : rule(comparison);
      if (draft) return [draft];
    }
  }
  return [];
}

export function placeOfSite({ unit, site }: SiteAt): { path: string; line: number } {
  return { path: unit.path, line: site.span.line };
}
