import type { Fault } from "../parse.js";
import type { Prepared } from "./prepare.js";

/** Turns what java-parser throws into a line and a plain cause. Rethrows anything else. */
export function faultOf(error: unknown, source: Prepared): Fault {
  const { message } = error as Error;
  const column = /errors detected in line: \w+, column: (\w+)/.exec(message)?.[1];
  if (column === undefined) throw error;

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
