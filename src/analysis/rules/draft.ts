import type { Span } from "../../syntax/model.js";
import type { ClassSymbol, Unit } from "../../types/program.js";
import type { Change, Evidence, Level, Outcome, Rule } from "../contract/result.js";
import type { Assessment } from "../sites/assess.js";
import type { Gap } from "../sites/coverage.js";
import type { Renames } from "../sites/renamed.js";

/** A finding as a rule states it. What needs the file's text is added later, and only for what is reported. */
export interface Draft {
  rule: Rule;
  level: Level;
  unit: Unit;
  span: Span;
  type: ClassSymbol;
  /** Takes the uncovered variants, spelled and listed for a sentence. */
  message: (missing: string) => string;
  causes: Change[];
  /** Absent when the finding is about a declaration. */
  assessment?: Assessment;
  gaps?: Gap[];
  /** For a declaration, which has no gaps to spell and no signs to weigh. */
  missing?: string[];
  evidence?: Evidence[];
  /** When it is not what the site's catch-all does. */
  outcome?: Outcome;
  /** A sign that the author dealt with the variants. */
  handled?: Evidence;
  /** Set if renaming labels is all that it takes to mend a stale case. `afterRenames` is what would be found then. */
  renames?: Renames;
  afterRenames?: Draft;
}

export function draftAt(assessment: Assessment): Pick<Draft, "unit" | "span" | "assessment"> {
  return { unit: assessment.unit, span: assessment.site.span, assessment };
}

export function catchAllName({ site, catchAll }: Assessment): string {
  const arm = catchAll?.arm;
  if (arm?.labels.every(({ kind }) => kind !== "default")) return "the catch-all pattern";
  switch (site.kind) {
    case "switch":
      return arm ? "the `default` of this switch" : "the end of this switch";
    case "chain":
      return arm && site.endsInElse
        ? "the last `else` of this `instanceof` chain"
        : "the end of this `instanceof` chain";
  }
}

/** "silently reaches the `default` of this switch". A catch-all that throws is not silent. */
export function reaching(assessment: Assessment, verb: string): string {
  const phrase = `${verb} ${catchAllName(assessment)}`;
  return assessment.outcome.kind === "throws" ? `${phrase}, which throws` : `silently ${phrase}`;
}

const LONGEST_LIST = 5;

/** "`A`, `B` and `C`" */
export function listed(names: readonly string[], joint: "and" | "or" = "and"): string {
  const items = names.slice(0, names.length > LONGEST_LIST ? LONGEST_LIST - 1 : undefined).map((name) => `\`${name}\``);
  if (items.length < names.length) items.push(`${names.length - items.length} more`);
  const last = items.pop() ?? "";
  return items.length > 0 ? `${items.join(", ")} ${joint} ${last}` : last;
}

export const GUESS_NOTE = "The types involved could not all be worked out, so this is a guess from the labels.";
