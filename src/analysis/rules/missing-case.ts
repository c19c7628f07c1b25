import { isFinal } from "../../types/hierarchy.js";
import { variantName } from "../../types/variants.js";
import { lastName } from "../changes/keys.js";
import type { Assessment } from "../sites/assess.js";
import { leavesOf, type Gap } from "../sites/coverage.js";
import { selectsTheSame } from "../sites/identity.js";
import { draftAt, GUESS_NOTE, type Draft } from "./draft.js";
import { causesOfGaps, isNewcomer, newGaps, typeAtStake, watched, type SiteChange } from "./site-change.js";

/** A switch that must be exhaustive is not. */
export function missingCase(change: SiteChange): Draft | undefined {
  const { head, changes, analysis } = change;
  if (head.catchAll || !head.selected) return undefined;
  const now = head.uncovered();
  if (now.possible.length === 0) return undefined;

  const base = change.base();
  const before = base?.selected && !base.catchAll ? base.uncovered().sure : undefined;
  const isKnown = head.certainty() === "known";
  // The switch compiled at base. If it seems to have had gaps there, its type was guessed wrong.
  if (!isKnown && before && before.length > 0) return undefined;
  const fresh = (gaps: Gap[]): Gap[] =>
    watched(newGaps(gaps, before ?? [], change), analysis).filter((gap) => !wasDeleted(gap, base));
  const sure = fresh(now.sure);
  const isCaused = (gap: Gap): boolean =>
    causesOfGaps([gap], changes).length > 0 || leavesOf(gap).some((leaf) => isNewcomer(leaf, change));
  const gaps = sure.length > 0 ? sure : fresh(now.possible).filter(isCaused);
  if (gaps.length === 0) return undefined;

  // The labels of a switch that compiled at base prove that it selects at least the narrowest type that holds them.
  const isProved = head.certainty() === "narrowest" && before !== undefined && selectsTheSame(base!, head);
  const isCertain = sure.length > 0 && (isKnown || isProved);
  const type = typeAtStake(gaps, change);
  const isWholeType = gaps.every(({ leaf, components }) => !leaf.root && components.length === 0);
  const message = (missing: string): string => {
    if (!isCertain) return `This switch seems to have no case for ${missing}. ${GUESS_NOTE}`;
    if (isWholeType && isFinal(type)) return `This switch does not cover every ${missing}, so it does not compile.`;
    if (isWholeType) return `${missing} is not sealed, so this switch does not compile without a catch-all.`;
    return `This switch has no case for ${missing}, so it does not compile.`;
  };
  return {
    ...draftAt(head),
    rule: "missing-case",
    level: isCertain ? "error" : "notice",
    type,
    gaps,
    causes: causesOfGaps(gaps, changes),
    message,
  };
}

/** `permits Saw, Drill` still names a `Drill` whose source is gone. That is the hierarchy's fault, and not the switch's. */
function wasDeleted({ leaf }: Gap, base: Assessment | undefined): boolean {
  const name = lastName(variantName(leaf));
  return (
    leaf.type.kind === "foreign" &&
    !!base?.variants().some((it) => it.type.kind === "class" && lastName(variantName(it)) === name)
  );
}
