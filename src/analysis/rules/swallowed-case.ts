import { leavesOf, type Gap, type Gaps, type Leaf } from "../sites/coverage.js";
import type { Doubt } from "../sites/reach/reach.js";
import { draftAt, GUESS_NOTE, reaching, type Draft } from "./draft.js";
import { causesOfGaps, isNewcomer, newGaps, typeAtStake, watched, type SiteChange } from "./site-change.js";

/** A new variant reaches a catch-all, and nothing tells the author. */
export function swallowedCase(change: SiteChange): Draft | undefined {
  const { head, changes, analysis } = change;
  if (!head.catchAll || !head.selected || head.isIgnored || !head.tellsVariantsApart()) return undefined;
  const newcomersIn = (gap: Gap): Leaf[] => leavesOf(gap).filter((leaf) => isNewcomer(leaf, change));
  const unseenIn = (gap: Gap): Leaf[] => newcomersIn(gap).filter((leaf) => !head.names(leaf));
  const swallowed = (gaps: Gap[]): Gap[] =>
    watched(
      gaps.filter((gap) => newcomersIn(gap).length > 0),
      analysis,
    ).filter((gap) => unseenIn(gap).length > 0);
  const base = swallowed(head.uncovered().possible).length > 0 ? change.base() : undefined;
  if (!base) return undefined;

  const fresh = (kind: keyof Gaps): Gap[] => {
    const all = swallowed(head.uncovered()[kind]);
    // What reached the site at base only matters for a gap that it had then.
    const areNew = !base.selected || newGaps(all, base.uncovered()[kind], change).length === all.length;
    return (areNew ? all : newGaps(all, base.reaching()[kind], change)).filter((gap) => head.mayReach(gap));
  };
  const sure = fresh("sure");
  const found = sure.length > 0 ? sure : fresh("possible");
  if (found.length === 0) return undefined;

  const isCertain = sure.length > 0 && head.certainty() === "known";
  const servesOthers = head.reaching().possible.some((gap) => newcomersIn(gap).length === 0);
  const isShared = servesOthers || !base.selected || base.reaching().possible.length > 0;
  // Of several new variants, the finding is about those that are least in doubt. Else a mere question only stops a warning.
  const withAsking = (isCertain && !isShared) || found.length > 1;
  const doubts = found.map((gap) => leastOf(unseenIn(gap).map((leaf) => head.doubtAbout(gap, leaf, withAsking))));
  const doubt = leastOf(doubts);
  // A site that leaves other variants to its catch-all too needs less to be quiet.
  const isHandled = (it: Doubt | undefined): boolean =>
    it?.kind === "rejects" || (it?.kind === "tests" && servesOthers);
  const gaps = found.filter((_, index) => !doubts[index] === !doubt && isHandled(doubts[index]) === isHandled(doubt));

  const note = (): string => {
    if (!isCertain) return GUESS_NOTE;
    if (isHandled(doubt)) return "It may be dealt with elsewhere.";
    if (doubt?.kind === "changes") return "That is, if a call has changed the value since it was tested or set.";
    if (isShared) return `That may be intended, as other variants ${servesOthers ? "do too" : "did before"}.`;
    if (doubt) return `That is, unless ${doubt.by ? `\`${doubt.by}\`` : "another test for it"} keeps it away.`;
    return head.uncovered().possible.length > gaps.length
      ? "No variant reached it before."
      : "Every other variant has a case.";
  };
  const verb = gaps.length > 1 ? "reach" : "reaches";
  const sentence = note();
  return {
    ...draftAt(head),
    rule: "swallowed-case",
    level: isCertain && !doubt && !isShared ? "warning" : "notice",
    type: typeAtStake(gaps, change),
    gaps,
    causes: causesOfGaps(gaps, changes),
    handled: isHandled(doubt) ? doubt!.evidence : undefined,
    message: (missing) => `${missing} ${reaching(head, verb)}. ${sentence}`,
  };
}

const DEGREES = [undefined, "asks", "changes", "tests", "rejects"];

function leastOf(doubts: (Doubt | undefined)[]): Doubt | undefined {
  return doubts.reduce((least, it) => (DEGREES.indexOf(it?.kind) < DEGREES.indexOf(least?.kind) ? it : least));
}
