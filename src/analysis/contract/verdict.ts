import type { Config, Threshold } from "./config.js";
import { LEVELS, type Finding, type Level, type Result, type Rule } from "./result.js";

export type Verdict = "pass" | "fail" | "incomplete";

export function reaches(level: Level, threshold: Threshold): boolean {
  return threshold !== "never" && LEVELS.indexOf(level) <= LEVELS.indexOf(threshold);
}

/** The rules that heed an ignore comment. */
const WAIVABLE: readonly Rule[] = ["swallowed-case", "masking-default", "unlisted-variant", "stored-value"];

/** Whether its author may say that it is meant, by an ignore comment or in a pull request's description. */
export function isWaivable({ rule, level }: Finding): boolean {
  return level !== "error" && WAIVABLE.includes(rule);
}

/** A finding that fails the gate is certain whatever else was skipped, so it comes first. */
export function verdictOf(result: Result, config: Config): Verdict {
  if (result.findings.some((finding) => reaches(finding.level, config.failOn))) return "fail";
  return result.complete ? "pass" : "incomplete";
}

/** Whether a report for people shows a finding. One that fails the gate is always shown. */
export function isShown(finding: Finding, { notices, failOn }: Pick<Config, "notices" | "failOn">): boolean {
  return finding.likely || notices === "all" || reaches(finding.level, failOn);
}
