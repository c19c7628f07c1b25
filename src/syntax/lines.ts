/** A text with the offsets at which its lines start. Lines and columns count from 1. */
export interface Lines {
  text: string;
  starts: number[];
}

export function linesOf(text: string): Lines {
  const starts = [0];
  for (const ending = /\r\n?|\n/g; ending.test(text);) starts.push(ending.lastIndex);
  return { text, starts };
}

export function lineAt(lines: Lines, offset: number): number {
  return lastAtOrBelow(lines.starts, offset) + 1;
}

export function positionAt(lines: Lines, offset: number): { line: number; column: number } {
  const line = lineAt(lines, offset);
  return { line, column: offset - lineStart(lines, line) + 1 };
}

export function lineStart(lines: Lines, line: number): number {
  return lines.starts[line - 1] ?? lines.text.length;
}

/** Without its line end. */
export function lineText(lines: Lines, line: number): string {
  return lines.text.slice(lineStart(lines, line), lineStart(lines, line + 1)).replace(/\r?\n?$/, "");
}

/** The end of the line, if only space or a `//` comment follows the offset on it. Otherwise the offset itself. */
export function pastTrailingComment(lines: Lines, offset: number): number {
  const line = lineAt(lines, offset);
  const end = lineStart(lines, line) + lineText(lines, line).length;
  return /^\s*(\/\/.*)?$/.test(lines.text.slice(offset, end)) ? end : offset;
}

/** The index of the last of some ascending numbers that does not exceed `value`, or -1. */
export function lastAtOrBelow(ascending: readonly number[], value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
