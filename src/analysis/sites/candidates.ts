import { wordsOfLabel } from "../../syntax/names.js";
import type { Site } from "../../syntax/sites/site.js";
import type { Unit } from "../../types/program.js";
import type { Analysis } from "../sources/analysis.js";
import { labelsOf } from "./labels.js";
import { isCandidate, type SiteAt } from "./typed-site.js";

/** The sites of a file that could be over a closed type. With `words`, only those that name one. */
export function sitesIn(analysis: Analysis, unit: Unit, words?: ReadonlySet<string>): SiteAt[] {
  const sites = unit.file.sites.filter(
    (site) => isCandidate(site, analysis.config) && (!words || namesAny(site, words)),
  );
  return sites.map((site) => ({ unit, site }));
}

export function namesAny(site: Site, words: ReadonlySet<string>): boolean {
  return labelsOf(site).some((label) => wordsOfLabel(label).some((word) => words.has(word)));
}
