/** Lays a new case out as the one before it is. */
import { lineAt, lineStart, lineText, pastTrailingComment, type Lines } from "../../syntax/lines.js";
import type { Arm } from "../../syntax/sites/site.js";

export interface NewCase {
  /** What follows `case`, or the condition of an `if`. */
  test: string;
  statement: string;
}

export interface Placement {
  offset: number;
  text: string;
  /** The cases alone, without the site's indentation. */
  lines: string[];
}

/** Indentation is counted from that of the label. */
export interface CaseLayout {
  /** Set if the body is a block. `step` is set if its opening brace starts a line. */
  braces?: { step?: string };
  /** Set if the body's first statement starts a line. */
  step?: string;
  /** A line that is longer than `room` is wrapped, with this indentation. */
  wrap: { room: number; step: string };
}

export function caseLayoutOf({ span, body: [first] }: Arm, source: Lines): CaseLayout {
  const indent = indentAt(source, span.start);
  const stepTo = (offset: number | undefined): string | undefined =>
    offset !== undefined && startsItsLine(source, offset) ? indentAt(source, offset).slice(indent.length) : undefined;
  const wrap = { room: widthOf(source) - indent.length, step: indent.includes("\t") ? "\t\t" : "    " };
  if (first?.kind !== "block") return { step: stepTo(first?.span.start), wrap };
  const isSpread = lineAt(source, first.span.end) > first.span.line;
  const step =
    stepTo(first.statements[0]?.span.start) ?? (isSpread && first.statements.length === 0 ? wrap.step : undefined);
  return { braces: { step: stepTo(first.span.start) }, step, wrap };
}

/** A file whose long lines stop at 100 columns is taken to be formatted to that width. Any other gets 120 or more. */
function widthOf({ starts }: Lines): number {
  const lengths = starts.slice(1).map((next, index) => next - starts[index]! - 1);
  const longest = lengths.reduce((a, b) => Math.max(a, b), 0);
  const isNarrow = longest <= 101 && lengths.filter((length) => length > 90).length >= 3;
  return isNarrow ? 100 : Math.max(120, longest);
}

export function laidOut(head: string, statement: string, { braces, step, wrap }: CaseLayout): string[] {
  if (braces?.step !== undefined) return [head, `${braces.step}{`, (step ?? wrap.step) + statement, `${braces.step}}`];
  const line = braces ? `${head} { ${statement} }` : `${head} ${statement}`;
  if (step === undefined && line.length <= wrap.room) return [line];
  const body = (step ?? wrap.step) + statement;
  return braces ? [`${head} {`, body, "}"] : [head, body];
}

/** Puts lines after an offset, and after the comment that ends its line. Without an indent, they go on that line. */
export function after(
  source: Lines,
  offset: number,
  lines: string[],
  indent: string | undefined,
): Omit<Placement, "lines"> {
  if (indent === undefined) return { offset, text: lines.map((line) => ` ${line.trim()}`).join("") };
  return { offset: pastTrailingComment(source, offset), text: lines.map((text) => `\n${indent}${text}`).join("") };
}

export function indentAt(source: Lines, offset: number): string {
  return /^[ \t]*/.exec(lineText(source, lineAt(source, offset)))![0];
}

export function startsItsLine(source: Lines, offset: number): boolean {
  return lineStart(source, lineAt(source, offset)) + indentAt(source, offset).length === offset;
}
