import { coverageOf } from "../sites/coverage.js";
import { isSwitch } from "../sites/labels.js";
import { isIgnored } from "../sites/view.js";
import { typeAtStake, watched, type Comparison } from "./comparison.js";
import type { Draft } from "./draft.js";
import { catchAllName } from "./swallowed-case.js";

/** Nothing reaches a catch-all today, so its only effect is to hide the next variant from javac. */
export function maskingDefault(comparison: Comparison): Draft | undefined {
  const { head, analysis } = comparison;
  if (!head.catchAll || !head.subject || head.basis !== "known" || !isSwitch(head.site) || isIgnored(head))
    return undefined;
  const today = coverageOf(head);
  if (today.possible.length > 0 || today.usedLabels) return undefined;
  const grows = coverageOf(head, ({ declaration }) => analysis.config.enums || declaration.kind !== "enum");
  const hidden = watched(grows.sure, analysis);
  if (hidden.length === 0) return undefined;

  const type = typeAtStake(hidden, comparison);
  const cure = head.catchAll.arm
    ? "Without it, javac would point here."
    : "With a `case null`, or as an expression, javac would check it.";
  return {
    rule: "masking-default",
    level: "notice",
    unit: head.unit,
    span: head.site.span,
    type,
    view: head,
    causes: [],
    message: () =>
      `No variant reaches ${catchAllName(head)}, but the next one of \`${type.declaration.name}\` silently would. ${cure}`,
  };
}
