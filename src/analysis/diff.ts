import { editsBetween } from "./changes/edits.js";
import { checkDiff, compareHierarchies } from "./checks/diff.js";
import { listsOfDiff } from "./checks/lists.js";
import { checkStoredValues } from "./checks/stored.js";
import type { Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { isShown } from "./contract/verdict.js";
import { grownBy, readingsOf } from "./lists/diff.js";
import { byPlace, startAnalysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { triage } from "./triage/triage.js";

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, head: Snapshot, options: Options = {}): Promise<Result> {
  const analysis = startAnalysis(options);
  const trees = { base, head, edits: await editsBetween(analysis, base, head) };
  const { sides: changed, survey } = await compareHierarchies(analysis, trees);
  const grown = await grownBy(analysis, head, changed, survey.changes);
  const [{ sides, candidates, usages }, readings, stored] = await Promise.all([
    checkDiff(analysis, trees, survey),
    readingsOf(analysis, trees, grown),
    checkStoredValues(analysis, trees, changed, survey),
  ]);

  const sites = [...usages, ...candidates.flatMap(({ usage }) => usage ?? [])];
  const lists = await listsOfDiff(
    analysis,
    { base, head },
    { ...grown, readings },
    { sides, sites },
    {
      added: new Set(survey.changes.flatMap(({ change }) => (change.kind === "variant-added" ? change.variant! : []))),
      usages,
      isEdited: (path) => base.files.has(path) && base.files.get(path) !== head.files.get(path),
    },
  );
  const findings = triage([...candidates, ...lists.candidates, ...stored], lists.peers);

  const causes = new Set(findings.flatMap((finding) => finding.causes));
  const shownCauses = new Set(findings.flatMap((it) => (isShown(it, analysis.config) ? it.causes : [])));
  const changes = [
    ...survey.changes.flatMap(({ change, isIncidental }) => (!isIncidental || causes.has(change) ? change : [])),
    ...lists.changes.filter((change) => shownCauses.has(change)),
  ].sort(byPlace);
  return {
    base: base.id,
    head: head.id,
    changes,
    findings,
    hierarchies: survey.hierarchies,
    ...analysis.conclude(head),
  };
}
