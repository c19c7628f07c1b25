import { checkTree } from "./checks/scan.js";
import type { Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { checkEnforced } from "./checks/enforced.js";
import { startAnalysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { triage } from "./triage/triage.js";

/** Judges one tree: every error, each catch-all that would hide the next variant, and each enforced list. */
export async function scan(head: Snapshot, options: Options = {}): Promise<Result> {
  const analysis = startAnalysis(options);
  const findings = triage([...(await checkTree(analysis, head)), ...(await checkEnforced(analysis, head))]);
  return { base: null, head: head.id, changes: [], findings, hierarchies: [], ...analysis.conclude(head) };
}
