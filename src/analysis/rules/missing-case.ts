import { isFinal } from "../../types/hierarchy.js";
import { coverageOf, type Gap } from "../sites/coverage.js";
import { causesOfGaps, newGaps, typeAtStake, watched, type Comparison } from "./comparison.js";
import { GUESS_NOTE, type Draft } from "./draft.js";

/** A switch that must be exhaustive is not. */
export function missingCase(comparison: Comparison): Draft | undefined {
  const { head, changes, analysis } = comparison;
  if (head.catchAll || !head.subject) return undefined;
  const now = coverageOf(head);
  if (now.possible.length === 0) return undefined;

  const base = comparison.base();
  const before = base?.subject && !base.catchAll ? coverageOf(base).sure : undefined;
  const isKnown = head.basis === "known" && !now.usedLabels;
  // A switch that compiled at base, and seems not to have, was guessed wrong.
  if (!isKnown && before && before.length > 0) return undefined;
  const fresh = (gaps: Gap[]): Gap[] => watched(newGaps(gaps, before ?? [], comparison), analysis);
  const sure = fresh(now.sure);
  const gaps = sure.length > 0 ? sure : fresh(now.possible).filter((gap) => causesOfGaps([gap], changes).length > 0);
  if (gaps.length === 0) return undefined;

  // The labels of a switch that compiled at base prove that it selects at least the narrowest type that holds them.
  const isProved = head.basis !== "guess" && before !== undefined && base?.site.selectorText === head.site.selectorText;
  const isCertain = sure.length > 0 && (isKnown || isProved);
  const type = typeAtStake(gaps, comparison);
  const isWholeType = gaps.every(({ leaf, components }) => !leaf.root && components.length === 0);
  const message = (missing: string): string => {
    if (!isCertain) return `This switch seems to have no case for ${missing}. ${GUESS_NOTE}`;
    if (isWholeType && isFinal(type)) return `This switch does not cover every ${missing}, so it does not compile.`;
    if (isWholeType) return `${missing} is not sealed, so this switch does not compile without a catch-all.`;
    return `This switch has no case for ${missing}, so it does not compile.`;
  };
  return {
    rule: "missing-case",
    level: isCertain ? "error" : "notice",
    unit: head.unit,
    span: head.site.span,
    type,
    gaps,
    view: head,
    causes: causesOfGaps(gaps, changes),
    message,
  };
}
