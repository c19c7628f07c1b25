import { variantKey } from "../changes/keys.js";
import { coverageOf, leavesOf, type Gap, type Leaf } from "../sites/coverage.js";
import { isSwitch } from "../sites/labels.js";
import { isIgnored, type View } from "../sites/view.js";
import { causesOf, causesOfGaps, namedKeys, newGaps, typeAtStake, watched, type Comparison } from "./comparison.js";
import { GUESS_NOTE, type Draft } from "./draft.js";

/** A new variant reaches a catch-all, and nothing tells the author. */
export function swallowedCase(comparison: Comparison): Draft | undefined {
  const { head, changes, analysis } = comparison;
  // A renamed variant counts as new only where its case was dropped: elsewhere its gap was there at base.
  const arrivals = changes.filter(({ change }) => change.kind === "variant-added" || change.kind === "variant-renamed");
  if (arrivals.length === 0 || !head.catchAll || !head.subject || head.cases.length === 0 || isIgnored(head))
    return undefined;

  const named = namedKeys(head);
  const isUnseen = (leaf: Leaf): boolean => causesOf(leaf, arrivals).length > 0 && !named.has(variantKey(leaf));
  const swallowed = (gaps: Gap[]): Gap[] => watched(gaps, analysis).filter((gap) => leavesOf(gap).some(isUnseen));
  const now = coverageOf(head);
  const base = swallowed(now.possible).length > 0 ? comparison.base() : undefined;
  if (!base) return undefined;

  const before = base.subject ? coverageOf(base) : undefined;
  const sure = newGaps(swallowed(now.sure), before?.sure ?? [], comparison);
  const gaps = sure.length > 0 ? sure : newGaps(swallowed(now.possible), before?.possible ?? [], comparison);
  if (gaps.length === 0) return undefined;

  const isCertain = sure.length > 0 && head.basis === "known" && !now.usedLabels;
  const wasUnreached = before?.possible.length === 0;
  const company =
    now.possible.length > gaps.length ? "No variant reached it before." : "Every other variant has a case.";
  const note = !isCertain ? GUESS_NOTE : wasUnreached ? company : "That may be intended, as other variants do too.";
  const verb = gaps.length > 1 ? "reach" : "reaches";
  return {
    rule: "swallowed-case",
    level: isCertain && wasUnreached ? "warning" : "notice",
    unit: head.unit,
    span: head.site.span,
    type: typeAtStake(gaps, comparison),
    gaps,
    view: head,
    causes: causesOfGaps(gaps, arrivals),
    message: (missing) => `${missing} silently ${verb} ${catchAllName(head)}. ${note}`,
  };
}

export function catchAllName({ site, catchAll }: View): string {
  const arm = catchAll?.arm;
  if (!arm) return isSwitch(site) ? "the end of this switch" : "the end of this `instanceof` chain";
  if (arm.labels.every(({ kind }) => kind !== "default")) return "the catch-all pattern";
  return isSwitch(site) ? "the `default` of this switch" : "the last `else` of this `instanceof` chain";
}
