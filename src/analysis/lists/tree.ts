/** Lists in one tree: those that lack a variant which exists, and those that the next variant would belong in. */
import type { ImpactedList, Place } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { openProgram } from "../sources/tree.js";
import type { Candidate } from "../triage/candidate.js";
import type { Context } from "../triage/signs.js";
import { candidateOf, summaryOf } from "./finding.js";
import type { Hierarchy } from "./hierarchy.js";
import type { Search } from "./sweep.js";
import { findUnlisted, type Quest, type Unlisted } from "./unlisted.js";

async function unlistedIn(
  search: Search,
  head: Snapshot,
  quest: Quest,
  sites: readonly Place[],
  context: Context,
): Promise<Unlisted> {
  if (search.analysis.config.rules["unlisted-variant"] === "off") return { gaps: [], usages: [] };
  const program = openProgram(search.analysis, head, new Map(), false);
  return findUnlisted(search, { snapshot: head, program, sites, isRecent: () => true }, [quest], context);
}

export async function listsLacking(
  search: Search,
  head: Snapshot,
  quest: Quest,
  context: Context,
): Promise<{ candidates: Candidate[]; context: Context }> {
  const { gaps, usages } = await unlistedIn(search, head, quest, context.usages, context);
  const candidates = gaps.map((gap) => candidateOf(gap));
  return { candidates, context: { ...context, usages: [...context.usages, ...usages] } };
}

/** A name that no file spells, and that is like no other. */
const NEXT = "\0";

export async function listsForNextVariant(
  search: Search,
  head: Snapshot,
  type: Hierarchy,
  sites: readonly Place[],
): Promise<ImpactedList[]> {
  const next = { name: `${type.name}.${NEXT}`, path: type.path, line: type.line, isAbstract: false, parents: [] };
  const quest = { hierarchy: { ...type, members: [...type.members, next] }, variants: [next.name] };
  const context = { added: new Set(quest.variants), usages: [], isEdited: () => false };
  const { gaps } = await unlistedIn(search, head, quest, sites, context);
  // They come enforced ones first, and then by how well they fit.
  return gaps.map(({ found }) => {
    const list = summaryOf(found, []);
    return {
      path: found.path,
      line: found.list.line,
      finding: { rule: "unlisted-variant", level: found.list.enforcedBy ? "warning" : "notice" },
      list: { ...list, variants: list.variants - 1 },
    };
  });
}
