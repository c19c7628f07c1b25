import { LEVELS, type Evidence, type Finding } from "../contract/result.js";
import { isTestCode } from "../contract/test-code.js";
import { byPlace } from "../sources/analysis.js";
import type { Candidate } from "./candidate.js";
import { causeOf, evidenceAgainst, evidenceFor, shareOf } from "./evidence.js";
import { namesMany, signsOf, strengthOf, suffice, type Peers } from "./signs.js";

interface Weight extends Pick<Finding, "likely" | "evidence"> {
  strength: number;
}

/** The peers in a scan, where nothing is new. */
const ONE_TREE: Peers = { added: new Set(), usages: [], isEdited: () => false };

/** Gives each finding its evidence, and puts the most pressing first. */
export function triage(candidates: readonly Candidate[], peers = ONE_TREE): Finding[] {
  const weighed = candidates.map((candidate) => {
    const { strength, ...verdict } = weigh(candidate, peers);
    return { finding: { ...candidate.finding, ...verdict }, strength };
  });
  weighed.sort(
    ({ finding: a, strength: ours }, { finding: b, strength: theirs }) =>
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
      Number(isTestCode(a.path)) - Number(isTestCode(b.path)) ||
      Number(b.likely) - Number(a.likely) ||
      theirs - ours ||
      byPlace(a, b) ||
      a.column - b.column,
  );
  return weighed.map(({ finding }) => finding);
}

const NOT_JAVA: Evidence = { kind: "language", text: "The Java language does not allow this." };
const FAILS_BY_ITSELF: Evidence = {
  kind: "test-code",
  text: "This is test code that throws, so a test that brings the variant here fails by itself.",
};

const PICKS_ITS_OWN: Evidence = {
  kind: "test-code",
  text: "This is test code, which picks the variants that it needs.",
};

function weigh({ finding, usage, lacks, evidence, quiet: against }: Candidate, peers: Peers): Weight {
  const { rule, level, causes } = finding;
  if (against && level === "notice" && !usage)
    return { likely: false, evidence: [against, ...(evidence ?? [])], strength: 1 };
  if (!usage || rule === "stale-case") {
    // Even as a guess, a label that spells just what the change took away is worth a look.
    return {
      likely: true,
      evidence: evidence ?? (causes.length > 0 ? causes.slice(0, 3).map(causeOf) : [NOT_JAVA]),
      strength: 1,
    };
  }
  // `case Move(Pawn _)` lacks `Move(Rook _)`, but of the two only `Rook` is new.
  const fresh = lacks.filter((name) => peers.added.has(name));
  const own = fresh.length > 0 ? peers : { ...peers, added: new Set([...peers.added, ...lacks]) };
  const signs = signsOf(usage, fresh, own);
  const strength = strengthOf(signs);
  if (rule === "masking-default") return { likely: true, evidence: [shareOf(signs, "variants")], strength };

  const shown = { likely: true, evidence: [...(evidence ?? []), ...evidenceFor(signs, peers)], strength };
  const quiet = (...evidence: Evidence[]): Weight => ({ likely: false, evidence, strength });
  if (level !== "notice" || rule === "unlisted-variant") return shown;
  if (against) return quiet(against);
  // A switch without a catch-all that names few of the variants is over some other type, so the guess was wrong.
  if (rule === "missing-case") return signs.share >= 0.5 ? shown : quiet(shareOf(signs));
  if (!suffice(signs)) return quiet(...evidenceAgainst(signs));
  if (!isTestCode(usage.path)) return shown;
  if (usage.throws) return quiet(FAILS_BY_ITSELF);
  return namesMany(signs) ? shown : quiet(shareOf(signs), PICKS_ITS_OWN);
}
