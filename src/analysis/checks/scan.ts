import type { Candidate } from "../triage/candidate.js";
import type { Focus } from "../../syntax/parse.js";
import type { ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { toCandidates } from "./findings.js";
import { placeOf } from "../changes/keys.js";
import type { Draft } from "../rules/draft.js";
import { inOneTree } from "../rules/site-change.js";
import { applyRule, firstFinding } from "../rules/registry.js";
import { assess } from "../sites/assess.js";
import { sitesIn } from "../sites/candidates.js";
import type { Analysis } from "../sources/analysis.js";
import { placeOfSite, typingsOf, type SiteAt } from "../sites/typed-site.js";
import type { Snapshot } from "../contract/snapshot.js";
import { digestsOf, eachUnit, openProgram } from "../sources/tree.js";

/** Judges one tree: every error, and each catch-all that would hide the next variant. */
export async function checkTree(analysis: Analysis, head: Snapshot): Promise<Candidate[]> {
  const digests = await digestsOf(analysis, head);
  const sealed = new Set([...digests.values()].flatMap((digest) => digest.sealed));
  const focusByFile = new Map<string, Focus>();
  for (const [path, digest] of digests) {
    const words = [...digest.labels, ...digest.supertypes.filter((name) => sealed.has(name))];
    if (words.length + digest.sealed.length > 0 && analysis.reportsOn(path)) focusByFile.set(path, words);
  }
  const program = openProgram(analysis, head, focusByFile, true);
  const units = await eachUnit(analysis, program, [...focusByFile.keys()], (unit) => [unit]);

  // Without a base, labels prove nothing, so a site whose selector has no known type is left alone.
  const checkSite = (at: SiteAt): Draft[] => {
    const typings = typingsOf(at, () => []).filter(({ basis }) => basis === "known");
    const draft = firstFinding(
      typings.map((typed) => inOneTree(analysis, assess(typed))),
      ["stale-case", "missing-case", "masking-default"],
    );
    return draft && (draft.level === "error" || draft.rule === "masking-default") ? [draft] : [];
  };
  const couldBreak = ({ declaration: { modifiers, supertypes, permits } }: ClassSymbol): boolean =>
    permits !== undefined ||
    modifiers.some((modifier) => modifier.endsWith("sealed")) ||
    supertypes.some(({ names }) => sealed.has(names.at(-1)!));

  return toCandidates(analysis, [
    ...(await analysis.each(
      units.flatMap((unit) => sitesIn(analysis, unit)),
      checkSite,
      placeOfSite,
    )),
    ...(await analysis.each(
      units.flatMap(symbolsIn).filter(couldBreak),
      (symbol) => applyRule(analysis, "broken-hierarchy", symbol),
      placeOf,
    )),
  ]);
}
