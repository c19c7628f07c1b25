import { LEVELS, type Evidence, type Finding } from "../contract/result.js";
import { isTestCode } from "../contract/test-code.js";
import { byPlace } from "../sources/analysis.js";
import { isProse } from "./alive.js";
import type { Candidate, Usage } from "./candidate.js";
import { withCopiesQuiet } from "./copies.js";
import { causeOf, evidenceFor, shareOf } from "./evidence.js";
import { objectionTo } from "./questions.js";
import { signsOf, strengthOf, type Peers } from "./signs.js";

interface Weight extends Pick<Finding, "likely" | "evidence"> {
  strength: number;
}

/** The peers in a scan, where nothing is new. */
const ONE_TREE: Peers = { added: new Set(), usages: [], isEdited: () => false };

/** Says which findings are shown, gives each its evidence, and puts the most pressing first. */
export function triage(candidates: readonly Candidate[], peers = ONE_TREE): Finding[] {
  const weighed = candidates.map((candidate) => {
    const { strength, ...verdict } = weigh(candidate, peers);
    return { finding: { ...candidate.finding, ...verdict }, usage: candidate.usage, strength };
  });
  weighed.sort(
    ({ finding: a, strength: ours }, { finding: b, strength: theirs }) =>
      byStanding(a, b) ||
      Number(isProse(a.path)) - Number(isProse(b.path)) ||
      theirs - ours ||
      byPlace(a, b) ||
      a.column - b.column,
  );
  return withCopiesQuiet(weighed).sort(byStanding);
}

function byStanding(a: Finding, b: Finding): number {
  return (
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    Number(isTestCode(a.path)) - Number(isTestCode(b.path)) ||
    Number(b.likely) - Number(a.likely)
  );
}

/** Whether a place would pass the four questions for a new variant. It tells which lists are worth a parse. */
export function wouldShow(usage: Usage, variant: string, peers: Peers): boolean {
  return objectionTo(signsOf(usage, [variant], peers), peers) === undefined;
}

/** A row that breaks costs more than a case that is missing, and no test will find it. */
const ABOVE_ANY_PLACE = 2;

const NOT_JAVA: Evidence = { kind: "language", text: "The Java language does not allow this." };

function weigh({ finding, usage, lacks, evidence, quiet }: Candidate, peers: Peers): Weight {
  const { rule, level, causes } = finding;
  const against = level === "notice" ? quiet : undefined;
  // Even as a guess, a label that spells just what the change took away is worth a look.
  if (!usage || rule === "stale-case") {
    if (against) return { likely: false, evidence: [against, ...(evidence ?? [])], strength: 1 };
    const reasons = evidence ?? (causes.length > 0 ? causes.slice(0, 3).map(causeOf) : [NOT_JAVA]);
    return { likely: true, evidence: reasons, strength: rule === "stored-value" ? ABOVE_ANY_PLACE : 1 };
  }
  // `case Move(Pawn _)` lacks `Move(Rook _)`, but of the two only `Rook` is new.
  const fresh = lacks.filter((name) => peers.added.has(name) || usage.outdated?.has(name));
  const own = fresh.length > 0 ? peers : { ...peers, added: new Set([...peers.added, ...lacks]) };
  const signs = signsOf(usage, fresh, own);
  const strength = strengthOf(signs);
  if (rule === "masking-default") return { likely: true, evidence: [shareOf(signs, "variants")], strength };

  // A switch without a catch-all that names few of the variants is over some other type, so the guess was wrong.
  const wrongGuess = signs.share < 0.5 ? shareOf(signs) : undefined;
  const objection =
    level === "notice" ? (against ?? (rule === "missing-case" ? wrongGuess : objectionTo(signs, peers))) : undefined;
  if (!objection) return { likely: true, evidence: [...(evidence ?? []), ...evidenceFor(signs, peers)], strength };
  return { likely: false, evidence: [objection, ...(objection.kind === "share" ? [] : [shareOf(signs)])], strength };
}
