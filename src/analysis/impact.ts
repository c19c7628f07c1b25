import { checkNextVariant } from "./checks/impact.js";
import { findClosedType } from "./checks/named-type.js";
import type { Impact } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { startAnalysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { digestsOf, openProgram } from "./sources/tree.js";

/**
 * Lists the sites that a new variant of a type would reach. The name may be simple, nested or qualified. Where modules
 * share a qualified name, `path#Name` picks one.
 */
export async function impact(head: Snapshot, name: string, options: Options = {}): Promise<Impact> {
  const analysis = startAnalysis(options);
  const digests = await digestsOf(analysis, head);
  const chosen = await findClosedType(analysis, openProgram(analysis, head, new Map(), true), digests, name);
  if ("kind" in chosen) return chosen;
  const { hierarchy, sites } = await checkNextVariant(analysis, head, chosen);
  return { kind: "found", head: head.id, hierarchy, sites, skipped: analysis.skipped() };
}
