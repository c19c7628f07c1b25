import { decodeSource, editText } from "../../syntax/encoding.js";
import { linesOf, lineStart } from "../../syntax/lines.js";
import { parseInProcess } from "../../syntax/parse.js";
import type { Fix, Replacement } from "../contract/result.js";
import type { Options } from "../sources/options.js";

/** Applies the fixes of one file, in its own encoding and line ends. An import that several need is added once. */
export function applyFixes(bytes: Uint8Array, fixes: readonly Fix[]): Uint8Array {
  const source = linesOf(decodeSource(bytes));
  const all = fixes.flatMap(({ insertions, replacements = [] }): Replacement[] => [
    ...insertions.map((it) => ({ ...it, endColumn: it.column })),
    ...replacements,
  ]);
  const distinct = new Map(all.map((it) => [`${it.line}:${it.column}:${it.text}`, it]));
  // Where a file mixes line ends, those just above decide.
  const lineEndNear = (line: number): string =>
    /\r\n?|\n/.exec(source.text.slice(lineStart(source, Math.max(1, line - 1))))?.[0] ?? "\n";
  const edits = [...distinct.values()]
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ line, column, endColumn, text }) => ({
      start: lineStart(source, line) + column - 1,
      end: lineStart(source, line) + endColumn - 1,
      text: text.replaceAll("\n", lineEndNear(line)),
    }));
  return editText(bytes, edits);
}

/** Why a file must not be written as `fixed`, if its sites parsed before and no longer do. */
export async function verifyFixes(
  bytes: Uint8Array,
  fixed: Uint8Array,
  { parse = parseInProcess }: Options = {},
): Promise<string | undefined> {
  const after = await parse({ bytes: fixed, focus: "whole" });
  if ("file" in after) return undefined;
  // The file may have a fault of its own, in code that has no site.
  const hadFault = "fault" in (await parse({ bytes, focus: "whole" }));
  const sites = hadFault ? await parse({ bytes: fixed, focus: "all" }) : after;
  return "fault" in sites ? `at line ${sites.fault.line}, ${sites.fault.reason}` : undefined;
}
