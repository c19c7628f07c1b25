import { LEVELS, type Finding } from "../contract/result.js";
import { isTestCode } from "../contract/test-code.js";
import { byPlace } from "../sources/analysis.js";
import type { Candidate, Usage } from "./candidate.js";

/** Gives each finding its evidence, and puts the most pressing first. */
export function triage(candidates: Candidate[], usages: Usage[]): Finding[] {
  const weighed = candidates.map(({ finding, usage, lacks, handled }) => {
    const others = usage?.variants.filter((name) => !lacks.includes(name)) ?? [];
    const share = usage ? usage.named.size / Math.max(1, others.length) : 1;
    const evidence = usage
      ? [{ kind: "share", text: `Names ${usage.named.size} of the ${others.length} others.` }]
      : [];
    const twin = usages.find(
      (it) =>
        it.type === usage?.type &&
        lacks.some((name) => it.named.has(name)) &&
        [...usage.named.keys()].filter((name) => it.named.has(name)).length >=
          Math.max(usage.named.size, it.named.size) * 0.6,
    );
    const twins = twin
      ? [
          {
            kind: "twin",
            text: `You added it to \`${twin.name}\`, which had much the same cases.`,
            path: twin.path,
            line: twin.line,
          },
        ]
      : [];
    const likely =
      finding.level !== "notice" ||
      finding.rule !== "swallowed-case" ||
      (!handled && (share >= 0.5 || twin !== undefined));
    return { finding: { ...finding, likely, evidence: handled ? [handled] : [...twins, ...evidence] }, share };
  });
  return weighed
    .sort(
      ({ finding: a, share: ours }, { finding: b, share: theirs }) =>
        LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
        Number(isTestCode(a.path)) - Number(isTestCode(b.path)) ||
        theirs - ours ||
        byPlace(a, b) ||
        a.column - b.column,
    )
    .map(({ finding }) => finding);
}
