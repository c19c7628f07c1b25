import { assess } from "../sites/assess.js";
import { catchAllName, draftAt, type Draft } from "./draft.js";
import { typeAtStake, watched, type SiteChange } from "./site-change.js";

/** Every variant has a case, so the only effect of a catch-all is to hide the next variant from javac. */
export function maskingDefault(change: SiteChange): Draft | undefined {
  const { head, analysis } = change;
  if (!head.catchAll || !head.selected || head.site.kind !== "switch" || head.isIgnored) return undefined;
  if (head.uncovered().possible.length > 0 || head.certainty() !== "known") return undefined;
  const hidden = watched(assess(head, { imagine: () => true }).reaching().sure, analysis);
  if (hidden.length === 0) return undefined;

  const type = typeAtStake(hidden, change);
  const cure = head.catchAll.arm
    ? "Without it, javac would point here."
    : "With a `case null`, or as an expression, javac would check it.";
  const would = head.outcome.kind === "throws" ? "would, and throw at run time" : "silently would";
  return {
    ...draftAt(head),
    rule: "masking-default",
    level: "notice",
    type,
    causes: [],
    message: () =>
      `No variant reaches ${catchAllName(head)}, but the next one of \`${type.declaration.name}\` ${would}. ${cure}`,
  };
}
