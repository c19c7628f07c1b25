/** Where new tests go in a chain. */
import { lineText, type Lines } from "../../syntax/lines.js";
import type { Chain } from "../../syntax/sites/site.js";
import type { Statement } from "../../syntax/statements.js";
import { after, indentAt, laidOut, caseLayoutOf, startsItsLine, type NewCase, type Placement } from "./layout.js";

/** After the chain's last test, as a further `if` or `else if`. */
export function placeInChain(site: Chain, cases: NewCase[], source: Lines): Placement | undefined {
  if (!site.lastLink || site.lastLink.arm.body.some(mayTakeElse)) return undefined;
  const { arm, joint } = site.lastLink;
  const indent = indentAt(source, arm.span.start);
  const layout = caseLayoutOf(arm, source);
  const blocks = cases.map(({ test, statement }) => laidOut(`${joint} (${test})`, statement, layout));
  const elseStartsItsLine = site.arms.some(({ span }) => /^\s*else\b/.test(lineText(source, span.line)));
  if (joint === "if" || !layout.braces || elseStartsItsLine) {
    const hasOwnLines = startsItsLine(source, site.span.start);
    return { ...after(source, arm.span.end, blocks.flat(), hasOwnLines ? indent : undefined), lines: blocks.flat() };
  }
  const cuddled = blocks.map((block) => block.join("\n")).join(" ");
  return { offset: arm.span.end, text: ` ${cuddled.replaceAll("\n", `\n${indent}`)}`, lines: cuddled.split("\n") };
}

/** In `if (a) for (…) if (b) run();` an `else` would belong to the inner `if`. */
function mayTakeElse({ kind }: Statement): boolean {
  return kind === "if" || kind === "loop" || kind === "labeled";
}
