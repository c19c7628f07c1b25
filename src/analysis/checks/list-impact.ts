/** Lists in one tree: those that lack a variant which exists, and those that the next variant would belong in. */
import type { ImpactedList, Place } from "../contract/result.js";
import type { Candidate } from "../triage/candidate.js";
import type { Peers } from "../triage/signs.js";
import { triage } from "../triage/triage.js";
import { applyRule } from "../rules/registry.js";
import { levelOf } from "../rules/unlisted-variant.js";
import { listSummaryOf } from "../lists/summary.js";
import type { Hierarchy } from "../lists/hierarchy.js";
import type { Head } from "../lists/named.js";
import type { Analysis } from "../sources/analysis.js";
import type { Addition } from "../lists/addition.js";
import { findUnlisted } from "./unlisted.js";

export async function listsLacking(
  analysis: Analysis,
  head: Head,
  additions: Addition[],
  given: Peers,
): Promise<{ candidates: Candidate[]; peers: Peers }> {
  const { gaps, peers } = await findUnlisted(
    analysis,
    { ...head, sites: given.usages, isRecent: () => true },
    additions,
    given,
  );
  return { candidates: gaps.flatMap((gap) => applyRule(analysis, "unlisted-variant", gap)), peers };
}

/** A name that no file spells, and that is like no other. */
const NEXT = "\0";

export async function listsForNextVariant(
  analysis: Analysis,
  head: Head,
  type: Hierarchy,
  sites: readonly Place[],
): Promise<ImpactedList[]> {
  const next = { name: `${type.name}.${NEXT}`, path: type.path, line: type.line, isAbstract: false, supertypes: [] };
  const addition = { hierarchy: { ...type, members: [...type.members, next] }, variants: [next.name] };
  const given = { added: new Set(addition.variants), usages: [], isEdited: () => false };
  const { gaps, peers } = await findUnlisted(analysis, { ...head, sites, isRecent: () => false }, [addition], given);
  const places = new Map(gaps.map((gap) => [applyRule(analysis, "unlisted-variant", gap)[0]!, gap.found]));
  const lists = new Map([...places].map(([{ finding }, found]) => [finding.fingerprint, found]));
  const shown = triage([...places.keys()], peers).filter(({ likely }) => likely);
  return shown.map(({ fingerprint }) => {
    const found = lists.get(fingerprint)!;
    const list = listSummaryOf(found, []);
    return {
      path: found.path,
      line: found.list.line,
      finding: { rule: "unlisted-variant", level: levelOf(found) },
      list: { ...list, variants: list.variants - 1 },
    };
  });
}
