import type { Draft } from "./draft.js";
import { maskingDefault } from "./masking-default.js";
import { missingCase } from "./missing-case.js";
import type { SiteChange } from "./site-change.js";
import { staleCase } from "./stale-case.js";
import { swallowedCase } from "./swallowed-case.js";

const SITE_RULES = {
  "stale-case": staleCase,
  "missing-case": missingCase,
  "swallowed-case": swallowedCase,
  "masking-default": maskingDefault,
};

export type SiteRule = keyof typeof SITE_RULES;

/** One site gives one finding: that of the first rule that has one, under the first type of its selector that has one. */
export function firstFinding(typings: SiteChange[], rules: readonly SiteRule[]): Draft | undefined {
  for (const change of typings) {
    for (const rule of rules.filter((it) => change.analysis.config.rules[it] !== "off")) {
      const draft = SITE_RULES[rule](change);
      if (draft) return draft;
    }
  }
  return undefined;
}
