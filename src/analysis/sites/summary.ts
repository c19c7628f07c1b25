import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import { classType } from "../../types/type.js";
import type { Outcome, SiteSummary } from "../contract/result.js";
import { partitionsOf, takes } from "./coverage.js";
import { flatten, isSwitch } from "./labels.js";
import { catchAllLine, type SiteAt, type View } from "./view.js";

export function summaryOf(view: View, type: ClassSymbol, outcome = outcomeOf(view)): SiteSummary {
  const [variants = []] = partitionsOf(classType(type), type === view.subject);
  const tests = view.cases
    .flatMap(({ test }) => (type === view.subject ? [test] : flatten(test)))
    .filter(
      (test) => (test.kind !== "any" && isSubtype(classType(type), test.type) !== "yes") || test.kind === "constant",
    );
  const line = catchAllLine(view);
  return {
    kind: isSwitch(view.site) ? "switch" : "chain",
    method: methodOf(view),
    outcome,
    ...(line !== undefined && { catchAllLine: line }),
    named: variants.filter((leaf) => tests.some((test) => takes(test, leaf) === "yes")).length,
    variants: variants.length,
  };
}

/** What happens to an uncovered value. */
function outcomeOf({ catchAll, site }: View): Outcome {
  if (!catchAll) return { kind: "compile-error" };
  return catchAll.arm?.effect ?? site.sequel?.effect ?? { kind: "nothing" };
}

/** `Postage.cents`. Code in an anonymous class goes by the named member that holds it. */
export function methodOf({ site }: SiteAt): string {
  let [owner, member] = [site.owner, site.member];
  while (owner.name === "" && owner.owner) [owner, member] = [owner.owner, owner.ownerMember ?? member];
  return [owner.name, member].filter(Boolean).join(".");
}
