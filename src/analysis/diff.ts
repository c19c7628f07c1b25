import { editsBetween } from "./changes/edits.js";
import type { Survey } from "./changes/survey.js";
import { checkDiff, compareHierarchies } from "./checks/diff.js";
import { checkLists } from "./checks/lists.js";
import { checkStoredValues } from "./checks/stored.js";
import type { Change, Finding, Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { isShown } from "./contract/verdict.js";
import { grownBy, readingsOf } from "./lists/diff.js";
import { byPlace, startAnalysis, type Analysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { triage } from "./triage/triage.js";

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, head: Snapshot, options: Options = {}): Promise<Result> {
  const analysis = startAnalysis(options);
  const trees = { base, head, edits: await editsBetween(analysis, base, head) };
  const { sides, survey } = await compareHierarchies(analysis, trees);
  const grown = await grownBy(analysis, head, sides, survey.changes);
  // Searches that start together share one reading of the tree.
  const [sites, readings, stored] = await Promise.all([
    checkDiff(analysis, trees, survey),
    readingsOf(analysis, trees, grown),
    checkStoredValues(analysis, trees, sides, survey),
  ]);
  const lists = await checkLists(analysis, trees, survey, { ...grown, readings }, sites);
  const findings = triage([...sites.candidates, ...lists.candidates, ...stored], lists.peers);

  const changes = changesToReport(analysis, survey, lists.changes, findings);
  return {
    base: base.id,
    head: head.id,
    changes,
    findings,
    hierarchies: survey.hierarchies,
    ...analysis.conclude(head),
  };
}

/** An incidental change is news only if a finding comes of it, and a new subtype of an open type only if that is shown. */
function changesToReport({ config }: Analysis, survey: Survey, subtypes: Change[], findings: Finding[]): Change[] {
  const causes = new Set(findings.flatMap((finding) => finding.causes));
  const shownCauses = new Set(findings.flatMap((it) => (isShown(it, config) ? it.causes : [])));
  return [
    ...survey.changes.flatMap(({ change, isIncidental }) => (!isIncidental || causes.has(change) ? change : [])),
    ...subtypes.filter((change) => shownCauses.has(change)),
  ].sort(byPlace);
}
