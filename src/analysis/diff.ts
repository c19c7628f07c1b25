import { checkDiff } from "./checks/diff.js";
import type { Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { byPlace, startAnalysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { triage } from "./triage/triage.js";

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, head: Snapshot, options: Options = {}): Promise<Result> {
  const analysis = startAnalysis(options);
  const { survey, candidates, usages } = await checkDiff(analysis, base, head);
  const findings = triage(candidates, usages);
  const causes = new Set(findings.flatMap((finding) => finding.causes));
  const news = survey.changes.filter(({ change, isIncidental }) => !isIncidental || causes.has(change));
  const changes = news.map(({ change }) => change).sort(byPlace);
  return {
    base: base.id,
    head: head.id,
    changes,
    findings,
    hierarchies: survey.hierarchies,
    ...analysis.conclude(head),
  };
}
