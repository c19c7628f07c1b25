/** Where new cases go, and how they are laid out. */
import { lineAt, lineStart, lineText, pastTrailingComment, type Lines } from "../../syntax/lines.js";
import type { Arm } from "../../syntax/model.js";
import type { View } from "../sites/view.js";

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

/**
 * After the last arm that could stand before them, and never where another arm falls through. `mayDominate` tells
 * which arms must stay ahead of the new ones.
 */
export function placeInSwitch(
  view: View,
  cases: NewCase[],
  source: Lines,
  mayDominate: (arm: Arm) => boolean,
): Placement | undefined {
  const { arms } = view.site;
  const limit = view.catchAll?.arm ? arms.indexOf(view.catchAll.arm) : arms.length;
  const floor = arms.slice(0, limit).findLastIndex(mayDominate) + 1;
  const fallsThrough = (arm: Arm | undefined): boolean => arm?.style === "colon" && arm.completes;
  let index = limit;
  while (index >= floor && fallsThrough(arms[index - 1])) index--;
  // The last group of a statement may end without a `break`, and giving it one changes nothing.
  const needsBreak = index < floor;
  if (needsBreak && limit < arms.length) return undefined;
  if (needsBreak) index = limit;

  const model = arms.slice(0, limit).findLast((arm) => arm.bodyStart !== undefined) ?? arms[0]!;
  const indent = indentAt(source, model.span.start);
  const step = model.style === "colon" ? stepOf(model, source) : undefined;
  const lines = cases.flatMap(({ test, statement }) => {
    if (model.style === "arrow") return [`case ${test} -> ${statement}`];
    return step === undefined ? [`case ${test}: ${statement}`] : [`case ${test}:`, step + statement];
  });
  const inserted = needsBreak ? [`${step ?? ""}break;`, ...lines] : lines;
  const previous = arms[index - 1];
  const hasOwnLines = arms.some((arm) => startsItsLine(source, arm.span.start));
  if (previous) return { ...after(source, previous.span.end, inserted, hasOwnLines ? indent : undefined), lines };
  const separator = startsItsLine(source, arms[0]!.span.start) ? `\n${indent}` : " ";
  return { offset: arms[0]!.span.start, text: inserted.map((line) => line + separator).join(""), lines };
}

/** After the chain's last test, as a further `if` or `else if`. */
export function placeInChain({ site }: View, cases: NewCase[], source: Lines): Placement | undefined {
  const last = site.arms.findLast((arm) => arm.span.end === site.end)!;
  if (last.style === "open") return undefined;
  const indent = indentAt(source, last.span.start);
  const step = stepOf(last, source);
  const keyword = site.form === "run" ? "if" : "else if";
  const blocks = cases.map(({ test, statement }) => {
    const head = `${keyword} (${test})`;
    if (last.style !== "block") return step === undefined ? [`${head} ${statement}`] : [head, step + statement];
    return step === undefined ? [`${head} { ${statement} }`] : [`${head} {`, step + statement, "}"];
  });
  const elseStartsItsLine = site.arms.some((arm) => /^\s*else\b/.test(lineText(source, arm.span.line)));
  if (site.form === "run" || last.style !== "block" || elseStartsItsLine) {
    const hasOwnLines = startsItsLine(source, site.span.start);
    return { ...after(source, site.end, blocks.flat(), hasOwnLines ? indent : undefined), lines: blocks.flat() };
  }
  const cuddled = blocks.map((block) => block.join("\n")).join(" ");
  return { offset: site.end, text: ` ${cuddled.replaceAll("\n", `\n${indent}`)}`, lines: cuddled.split("\n") };
}

/** Puts lines after an offset, and after the comment that ends its line. Without an indent, they go on that line. */
function after(source: Lines, offset: number, lines: string[], indent: string | undefined): Omit<Placement, "lines"> {
  if (indent === undefined) return { offset, text: lines.map((line) => ` ${line.trim()}`).join("") };
  return { offset: pastTrailingComment(source, offset), text: lines.map((text) => `\n${indent}${text}`).join("") };
}

function indentAt(source: Lines, offset: number): string {
  return /^[ \t]*/.exec(lineText(source, lineAt(source, offset)))![0];
}

function startsItsLine(source: Lines, offset: number): boolean {
  return lineStart(source, lineAt(source, offset)) + indentAt(source, offset).length === offset;
}

/** How much deeper than its label an arm's body is indented, if the body starts a line. */
function stepOf({ span, bodyStart }: Arm, source: Lines): string | undefined {
  if (bodyStart === undefined || !startsItsLine(source, bodyStart)) return undefined;
  return indentAt(source, bodyStart).slice(indentAt(source, span.start).length);
}
