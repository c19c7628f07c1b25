import type { Config } from "../analysis/contract/config.js";
import type { Finding } from "../analysis/contract/result.js";
import { isShown } from "../analysis/contract/verdict.js";
import { count } from "./wording.js";

/** The settings that decide which findings a report for people shows. */
export type Visibility = Pick<Config, "notices" | "failOn">;

export function shownOf(findings: readonly Finding[], config: Visibility): Finding[] {
  return findings.filter((finding) => isShown(finding, config));
}

/** Says how many quiet notices are left out, and how to see them. Empty when there are none. */
export function quietSentence(findings: readonly Finding[], config: Visibility, wayToSee = "`--all`"): string {
  const quiet = findings.length - shownOf(findings, config).length;
  if (quiet === 0) return "";
  return `${count(quiet, "quiet notice is", "quiet notices are")} left out: ${wayToSee} shows ${quiet > 1 ? "them" : "it"}.`;
}
