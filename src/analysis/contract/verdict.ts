import type { Config, Threshold } from "./config.js";
import { LEVELS, type Level, type Result } from "./result.js";

export type Verdict = "pass" | "fail" | "incomplete";

export function reaches(level: Level, threshold: Threshold): boolean {
  return threshold !== "never" && LEVELS.indexOf(level) <= LEVELS.indexOf(threshold);
}

/** A finding that fails the gate is certain whatever else was skipped, so it comes first. */
export function verdictOf(result: Result, config: Config): Verdict {
  if (result.findings.some((finding) => reaches(finding.level, config.failOn))) return "fail";
  return result.complete ? "pass" : "incomplete";
}
