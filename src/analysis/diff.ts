import { checkDiff, planDiff } from "./checks/diff.js";
import { listsOfDiff } from "./checks/lists.js";
import type { Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { grownBy, readingsOf, sieveOfLists } from "./lists/diff.js";
import { conclude } from "./lists/sweep.js";
import { byPlace, startAnalysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { remembered } from "./sources/remembered.js";
import { sifterOf } from "./sources/sifter.js";
import { search as searchForSites, sieveOfSearch } from "./sources/tree.js";
import { triage } from "./triage/triage.js";

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, tree: Snapshot, options: Options = {}): Promise<Result> {
  const analysis = startAnalysis(options);
  const head = remembered(tree, options);
  const sifter = sifterOf(head, options);
  const search = { analysis };
  const plan = await planDiff(analysis, base, head, sifter);
  const { survey } = plan;
  const grown = await grownBy(search, head, plan.sides, survey.changes);
  const [withSites, withLists] = plan.isSearching
    ? await sifter.sift([sieveOfSearch(survey.words), sieveOfLists(grown)])
    : [];
  const hits = withSites && (await searchForSites(analysis, head, survey.words, withSites));
  const [{ sides, candidates, usages }, readings] = await Promise.all([
    checkDiff(analysis, plan, hits),
    readingsOf(search, head, grown, withLists),
  ]);

  const sites = [...usages, ...candidates.flatMap(({ usage }) => usage ?? [])];
  const lists = await listsOfDiff(
    search,
    { base, head },
    { ...grown, readings },
    { sides, sites },
    {
      added: new Set(survey.changes.flatMap(({ change }) => (change.kind === "variant-added" ? change.variant! : []))),
      usages,
      isEdited: (path) => base.files.has(path) && base.files.get(path) !== head.files.get(path),
    },
  );
  const findings = triage([...candidates, ...lists.candidates], lists.peers);

  const causes = new Set(findings.flatMap((finding) => finding.causes));
  const changes = [
    ...survey.changes.flatMap(({ change, isIncidental }) => (!isIncidental || causes.has(change) ? change : [])),
    ...lists.changes.filter((change) => causes.has(change)),
  ].sort(byPlace);
  return {
    base: base.id,
    head: head.id,
    changes,
    findings,
    hierarchies: survey.hierarchies,
    ...conclude(search, head),
  };
}
