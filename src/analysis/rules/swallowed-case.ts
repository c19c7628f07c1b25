import type { Assessment } from "../sites/assess.js";
import { leavesOf, type Gap, type Leaf } from "../sites/coverage.js";
import type { Excuse } from "../sites/reach/excuses.js";
import { draftAt, GUESS_NOTE, reaching, type Draft } from "./draft.js";
import { causesOfGaps, isNewcomer, newGaps, typeAtStake, watched, type SiteChange } from "./site-change.js";

/** A new variant reaches a catch-all, and nothing tells the author. */
export function swallowedCase(change: SiteChange): Draft | undefined {
  const { head, changes, analysis } = change;
  if (!head.catchAll || !head.selected || head.isIgnored || !head.tellsVariantsApart()) return undefined;
  const newcomersIn = (gap: Gap): Leaf[] => leavesOf(gap).filter((leaf) => isNewcomer(leaf, change));
  const unseenIn = (gap: Gap): Leaf[] => newcomersIn(gap).filter((leaf) => !head.names(leaf));
  const swallowed = (gaps: Gap[]): Gap[] => watched(gaps, analysis).filter((gap) => unseenIn(gap).length > 0);
  const base = swallowed(head.uncovered().possible).length > 0 ? change.base() : undefined;
  if (!base) return undefined;

  const [now, before] = [head.reaching(), base.selected && base.reaching()];
  const sure = newGaps(swallowed(now.sure), before?.sure ?? [], change);
  const found = sure.length > 0 ? sure : newGaps(swallowed(now.possible), before?.possible ?? [], change);
  if (found.length === 0) return undefined;

  // Of several new variants, the finding is about those with the least excuse.
  const excuses = found.map((gap) => excuseIn(head, gap, unseenIn(gap)));
  const excuse = excuses.includes(undefined)
    ? undefined
    : (excuses.find((it) => it!.kind === "filtered") ?? excuses[0]);
  const gaps = found.filter((_, index) => excuses[index]?.kind === excuse?.kind);

  const isCertain = sure.length > 0 && head.certainty() === "known";
  const servesOthers = now.possible.some((gap) => newcomersIn(gap).length === 0);
  const servedOthers = before?.possible.length !== 0;
  const note = (): string => {
    if (!isCertain) return GUESS_NOTE;
    if (excuse)
      return excuse.kind === "handled"
        ? "It may be dealt with elsewhere."
        : `That is, unless \`${excuse.by}\` keeps it away.`;
    if (servesOthers || servedOthers)
      return `That may be intended, as other variants ${servesOthers ? "do too" : "did before"}.`;
    return head.uncovered().possible.length > gaps.length
      ? "No variant reached it before."
      : "Every other variant has a case.";
  };
  const verb = gaps.length > 1 ? "reach" : "reaches";
  const sentence = note();
  return {
    ...draftAt(head),
    rule: "swallowed-case",
    level: isCertain && !excuse && !servesOthers && !servedOthers ? "warning" : "notice",
    type: typeAtStake(gaps, change),
    gaps,
    causes: causesOfGaps(gaps, changes),
    handled: excuse?.kind === "handled" ? excuse.evidence : undefined,
    message: (missing) => `${missing} ${reaching(head, verb)}. ${sentence}`,
  };
}

function excuseIn(head: Assessment, gap: Gap, leaves: Leaf[]): Excuse | undefined {
  const excuses = leaves.map((leaf) => head.excuseFor(gap, leaf));
  return excuses.includes(undefined) ? undefined : excuses[0];
}
