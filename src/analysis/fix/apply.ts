import { decodeSource, insertText } from "../../syntax/encoding.js";
import { linesOf, lineStart } from "../../syntax/lines.js";
import type { Fix } from "../contract/result.js";

/** Applies the fixes of one file, in its own encoding and line ends. An import that several need is added once. */
export function applyFixes(bytes: Uint8Array, fixes: readonly Fix[]): Uint8Array {
  const source = linesOf(decodeSource(bytes));
  const distinct = new Map(
    fixes.flatMap((fix) => fix.insertions).map((it) => [`${it.line}:${it.column}:${it.text}`, it]),
  );
  // Where a file mixes line ends, those just above decide.
  const lineEndNear = (line: number): string =>
    /\r\n?|\n/.exec(source.text.slice(lineStart(source, Math.max(1, line - 1))))?.[0] ?? "\n";
  const insertions = [...distinct.values()]
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ line, column, text }) => ({
      offset: lineStart(source, line) + column - 1,
      text: text.replaceAll("\n", lineEndNear(line)),
    }));
  return insertText(bytes, insertions);
}
