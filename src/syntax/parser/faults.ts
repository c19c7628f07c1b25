import type { Fault } from "../parse.js";
import { UnexpectedSyntax } from "./cst.js";
import type { Prepared } from "./prepare.js";

/**
 * Turns what java-parser throws into a line and a plain cause. It also accepts more than Java, and such a tree may be
 * one that we cannot lower. That costs the one file, and not the run.
 */
export function faultOf(error: unknown, source: Prepared): Fault {
  const { name, message } = error as Error;
  if (name === "RangeError") throw error;
  if (error instanceof UnexpectedSyntax) {
    const { line } = source.span(error.offset, error.offset);
    return { line, reason: "it has syntax here that Sealwatch does not know" };
  }
  const column = /errors detected in line: \w+, column: (\w+)/.exec(message)?.[1];
  if (column === undefined) return { line: 1, reason: `it has syntax that Sealwatch does not know (${message})` };

  const conflict = source.input.indexOf("<<<<<<<");
  if (conflict >= 0) return { line: source.span(conflict, conflict).line, reason: "it holds merge conflict markers" };
  const atEnd = Number.isNaN(Number(column));
  const offset = atEnd ? source.input.length : Number(column) - 1;
  const { line } = source.span(offset, offset);
  if (atEnd) return { line, reason: "it ends before every bracket is closed" };

  const found = source.code(source.span(offset, offset)).slice(0, 40).replaceAll("`", "'");
  if (found === '"') return { line, reason: "a string is not closed" };
  if (source.input.startsWith("/*", offset)) return { line, reason: "a comment is not closed" };
  const expected = /Expecting --> '([;)\]])' <--/.exec(message)?.[1];
  if (expected) return { line, reason: `\`${expected}\` is missing before \`${found}\`` };
  return { line, reason: `the code from \`${found}\` on is not valid Java` };
}
