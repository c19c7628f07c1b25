/** Every rule. One that the configuration switches off finds nothing. */
import type { Rule } from "../contract/result.js";
import type { Analysis } from "../sources/analysis.js";
import { brokenHierarchy } from "./broken-hierarchy.js";
import type { Draft } from "./draft.js";
import { maskingDefault } from "./masking-default.js";
import { missingCase } from "./missing-case.js";
import { sealOpened } from "./seal-opened.js";
import type { SiteChange } from "./site-change.js";
import { staleCase } from "./stale-case.js";
import { storedValue } from "./stored-value.js";
import { swallowedCase } from "./swallowed-case.js";
import { unlistedVariant } from "./unlisted-variant.js";

/** A rule is a function from what it judges to one finding, or to none. */
const REGISTRY = {
  "missing-case": missingCase,
  "swallowed-case": swallowedCase,
  "stale-case": staleCase,
  "broken-hierarchy": brokenHierarchy,
  "seal-opened": sealOpened,
  "masking-default": maskingDefault,
  "unlisted-variant": unlistedVariant,
  "stored-value": storedValue,
} satisfies Record<Rule, (...subject: never[]) => object | undefined>;

type Subject<Name extends Rule> = Parameters<(typeof REGISTRY)[Name]>;
type Found<Name extends Rule> = NonNullable<ReturnType<(typeof REGISTRY)[Name]>>;

/** Spelled out, so that the compiler ties each name to its own subject and its own finding. */
const BY_NAME = REGISTRY as { [Name in Rule]: (...subject: Subject<Name>) => Found<Name> | undefined };

/** Ask this before reading files that only one rule needs. */
export function isOn({ config }: Analysis, rule: Rule): boolean {
  return config.rules[rule] !== "off";
}

/** The rule's finding, unless it has none or is off. */
export function applyRule<Name extends Rule>(analysis: Analysis, rule: Name, ...subject: Subject<Name>): Found<Name>[] {
  const found = isOn(analysis, rule) ? BY_NAME[rule](...subject) : undefined;
  return found ? [found] : [];
}

export type SiteRule = { [Name in Rule]: Subject<Name> extends [SiteChange] ? Name : never }[Rule];

/** One site gives one finding: that of the first rule that has one, under the first type of its selector that has one. */
export function firstFinding(typings: SiteChange[], rules: readonly SiteRule[]): Draft | undefined {
  for (const change of typings) {
    for (const rule of rules) {
      const [draft] = applyRule(change.analysis, rule, change);
      if (draft) return draft;
    }
  }
  return undefined;
}
