import { descendantsOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { variantName, variantsOf, type Variant } from "../../types/variants.js";
import { additionOf } from "../changes/compare.js";
import type { Snapshot } from "../contract/snapshot.js";
import { inOneTree } from "../rules/site-change.js";
import { firstFinding } from "../rules/registry.js";
import { assess } from "../sites/assess.js";
import { usageOfSite } from "../sites/usage.js";
import type { Analysis } from "../sources/analysis.js";
import type { Candidate, Usage } from "../triage/candidate.js";
import { toCandidates } from "./findings.js";
import type { CheckedSites } from "./sites.js";
import { eachSiteOver } from "./type-sites.js";

/** The sites that lack a variant, judged as if it had just been added. `variant` is its qualified name. */
export async function checkVariant(
  analysis: Analysis,
  head: Snapshot,
  chosen: ClassSymbol,
  variant: string,
): Promise<{ candidates: Candidate[]; usages: Usage[] }> {
  const isIt = (it: Variant): boolean => variantName(it) === variant;
  const checked = await eachSiteOver(analysis, head, chosen, (typings, type): CheckedSites[] => {
    const changes = variantsOf(type).filter(isIt).map(additionOf);
    // The tree compiles, so a switch that lacks a case under a guessed type only shows that the guess is wrong.
    const plausible = typings.filter(({ catchAll, basis }) => catchAll || basis === "known");
    const supposed = plausible.map((typed) =>
      inOneTree(analysis, assess(typed), assess(typed, { omit: isIt }), changes),
    );
    const draft = firstFinding(supposed, ["missing-case", "swallowed-case"]);
    const { selected } = typings[0]!;
    const isOverType = selected && descendantsOf(selected).has(type);
    return [{ drafts: draft ? [draft] : [], usages: isOverType ? [usageOfSite(assess(typings[0]!), selected)] : [] }];
  });
  return {
    candidates: await toCandidates(
      analysis,
      checked.flatMap((it) => it.drafts),
    ),
    usages: checked.flatMap((it) => it.usages),
  };
}
