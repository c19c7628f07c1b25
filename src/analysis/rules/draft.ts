import type { Span } from "../../syntax/model.js";
import type { ClassSymbol, Unit } from "../../types/program.js";
import type { Change, Level, Outcome, Rule } from "../contract/result.js";
import type { Gap } from "../sites/coverage.js";
import type { View } from "../sites/view.js";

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
  view?: View;
  gaps?: Gap[];
  /** When it is not what the view's catch-all does. */
  outcome?: Outcome;
}

const LONGEST_LIST = 5;

/** "`A`, `B` and `C`" */
export function listed(names: readonly string[]): string {
  const items = names.slice(0, names.length > LONGEST_LIST ? LONGEST_LIST - 1 : undefined).map((name) => `\`${name}\``);
  if (items.length < names.length) items.push(`${names.length - items.length} more`);
  const last = items.pop() ?? "";
  return items.length > 0 ? `${items.join(", ")} and ${last}` : last;
}

export const GUESS_NOTE = "The types involved could not all be worked out, so this is a guess from the labels.";
