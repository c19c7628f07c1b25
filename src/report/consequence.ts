/** What a finding means for its place, in the few words that a row of a table or a list has room for. */
import type { Evidence, Finding } from "../analysis/contract/result.js";
import { isInConsumer, levelAtHome } from "./consumers.js";
import { describeOutcome, lacksVariant, quote, listOfSome, withoutPackages } from "./wording.js";

const NAMED_VARIANTS = 3;

/** Follows the name of the place. The middle part is the one to stress. */
export type Consequence = [before: string, stressed: string, after: string];

/** Undefined when only the finding's message can say it. */
export function consequenceOf(finding: Finding): Consequence | undefined {
  const { rule, type, site } = finding;
  const level = levelAtHome(finding);
  if (site && rule === "masking-default") {
    return [`${describeOutcome(site.outcome, level)} for the next variant of ${quote(withoutPackages(type))}`, "", ""];
  }
  if (!lacksVariant(finding)) return undefined;
  const missing = listOfSome(finding.missing.map(withoutPackages).map(quote), NAMED_VARIANTS, "other");
  if (!site) return [`has no entry for ${missing}`, "", ""];
  const outcome = describeOutcome(site.outcome, level);
  if (site.outcome.kind === "compile-error") {
    const later = isInConsumer(finding) ? ", and throws `MatchException` if only the jar is swapped" : "";
    return level === "error"
      ? ["", outcome, ` without a case for ${missing}${later}`]
      : [`seems to have no case for ${missing}`, "", ""];
  }
  return level === "notice" ? [`${outcome} for ${missing}`, "", ""] : ["compiles, but ", outcome, ` for ${missing}`];
}

/** The strongest `size` pieces. An error needs none, as javac will agree, and an opened seal is its own reason. */
export function evidenceOf(finding: Finding, size = Infinity): Evidence[] {
  const { rule, likely, evidence } = finding;
  return levelAtHome(finding) === "error" || (rule === "seal-opened" && likely) ? [] : evidence.slice(0, size);
}
