import type { Config } from "../../analysis/contract/config.js";
import type { Result } from "../../analysis/contract/result.js";
import { verdictOf } from "../../analysis/contract/verdict.js";
import { printable } from "../printable.js";
import { count, describeChange, tally } from "../wording.js";
import { diagnostic, placeOf, skippedDiagnostic } from "./diagnostic.js";
import { createPaint, type Paint } from "./paint.js";

const MAX_CHANGES = 10;

export interface TextOptions {
  /** What was judged, as a sentence: "Compared the work tree with main (1a2b3c4)." */
  scope: string;
  colour: boolean;
}

/** The verdict comes last, where a terminal leaves it in sight. */
export function renderText(result: Result, config: Config, { scope, colour }: TextOptions): string {
  const paint = createPaint(colour);
  const blocks = [
    ...result.findings.map((finding) => diagnostic(finding, paint)),
    ...result.skipped.map((skipped) => skippedDiagnostic(skipped, paint)),
    [paint.faint(printable(scope)), ...changeList(result, paint), verdictLine(result, config, paint)],
  ];
  return joinBlocks(blocks);
}

export function joinBlocks(blocks: string[][]): string {
  return blocks.map((rows) => `${rows.join("\n")}\n`).join("\n");
}

function changeList({ changes }: Result, paint: Paint): string[] {
  const rows = changes
    .slice(0, MAX_CHANGES)
    .map((change) => `  ${printable(describeChange(change))} ${paint.faint(`(${placeOf(change)})`)}`);
  return changes.length > MAX_CHANGES ? [...rows, `  and ${count(changes.length - MAX_CHANGES, "more change")}`] : rows;
}

function verdictLine(result: Result, config: Config, paint: Paint): string {
  const unjudged = result.complete ? "" : `, and ${count(result.skipped.length, "place")} that could not be judged`;
  const totals = `${tally(result.findings)}${unjudged}.`;
  switch (verdictOf(result, config)) {
    case "fail":
      return `${paint.error("Failed")}: ${totals}`;
    case "incomplete":
      return `${paint.warning("Incomplete")}: ${totals}`;
    case "pass": {
      const gate = result.findings.length > 0 ? ` \`fail-on\` is \`${config.failOn}\`.` : "";
      return `${paint.strong(paint.good("Passed"))}: ${totals}${gate}`;
    }
  }
}
