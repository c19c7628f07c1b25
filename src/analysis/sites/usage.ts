/** An assessment as plain data, for triage and for reports. */
import type { Arm } from "../../syntax/sites/site.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import { classType } from "../../types/type.js";
import { variantName } from "../../types/variants.js";
import { keyOf } from "../changes/keys.js";
import type { Outcome, SiteSummary } from "../contract/result.js";
import type { Usage } from "../triage/candidate.js";
import type { Assessment } from "./assess.js";
import { partitionsOf, takenBy, type Leaf } from "./coverage.js";
import { holdersOf } from "./holders.js";
import { flatten, type LabelTest } from "./labels.js";
import { catchAllLine, methodOf, placeOfSite } from "./typed-site.js";

/** The sites over one type share these. */
const namesOf = memoized((variants: Leaf[]) => variants.map(variantName));

/** How a site uses the variants of its selector's type, or of a type inside its record patterns. */
export function usageOfSite(assessment: Assessment, type: ClassSymbol): Usage {
  const { site, cases, selected, outcome } = assessment;
  const [variants = []] = partitionsOf(classType(type), type === selected);
  const isPartial = (test: LabelTest): boolean =>
    test.kind === "constant" || (test.kind !== "any" && isSubtype(classType(type), test.type) !== "yes");
  const groupOf = groupsOf(site.arms);
  const named = new Map<string, number>();
  const groups = new Map<number, string[]>();
  for (const { test: outermost, arm } of cases) {
    for (const test of (type === selected ? [outermost] : flatten(outermost)).filter(isPartial)) {
      const names = takenBy(test, variants).map(variantName);
      for (const name of names) if (!named.has(name)) named.set(name, test.label.span.line);
      const group = groupOf.get(arm)!;
      if (!groups.get(group)?.push(...names)) groups.set(group, names);
    }
  }
  return {
    kind: site.kind,
    name: methodOf(assessment),
    memberLine: site.body.span.line,
    type: keyOf(type),
    variants: namesOf(variants),
    named,
    groups: [...groups.values()],
    throws: outcome.kind === "throws",
    use: saysYesOrNo(assessment, groups.size <= 1 && named.size < variants.length / 2) ? "membership" : "lookup",
    holders: holdersOf(type),
    ...placeOfSite(assessment),
  };
}

/**
 * Whether a site only sorts the variants into two heaps: by `true` and `false`, or by one answer for a few of them. One
 * that throws for the rest has no second heap.
 *
 *     case LINEN, SILK -> true; default -> false;
 *     case PLAYING, PAUSED -> player.position(); default -> NO_TIME;
 */
function saysYesOrNo({ site, outcome }: Assessment, picksAFew: boolean): boolean {
  const isYesOrNo = (it: Outcome): boolean => "code" in it && (it.code === "true" || it.code === "false");
  const effects = site.arms.flatMap(({ body, effect }: Arm) => (body.length > 0 ? [effect] : []));
  return outcome.kind !== "throws" && outcome.kind !== "compile-error" && (picksAFew || effects.every(isYesOrNo));
}

/** Arms that run one body, as `case A: case B:` and `a instanceof A || a instanceof B` do, get one number. */
function groupsOf(arms: Arm[]): Map<Arm, number> {
  let end = 0;
  return new Map(arms.toReversed().map((arm) => [arm, (end = arm.body.length > 0 ? arm.span.end : end)]));
}

export function summaryOf(
  assessment: Assessment,
  { named, variants }: Usage,
  outcome = assessment.outcome,
): SiteSummary {
  const line = catchAllLine(assessment);
  return {
    kind: assessment.site.kind,
    method: methodOf(assessment),
    outcome,
    ...(line !== undefined && { catchAllLine: line }),
    named: named.size,
    variants: variants.length,
  };
}
