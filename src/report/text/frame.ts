import type { SourceLine } from "../../analysis/contract/result.js";
import { printable } from "../printable.js";
import type { Paint } from "./paint.js";

/** Generated code has lines of any length. A frame shows this much on each side of where its mark starts. */
const BEFORE = 80;
const AFTER = 100;

/** Chinese, Japanese and Korean text and emoji take two columns of a terminal, and accents take none. */
const WIDE = /[\p{Ideographic}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;

export interface Mark {
  line: number;
  /** The whole of the line's code when absent. */
  columns?: [start: number, end: number];
  symbol: string;
  label: string;
  style: (text: string) => string;
}

/** The lines with their numbers in a margin `width` wide, and each mark under its line. */
export function codeFrame(excerpt: SourceLine[], marks: Mark[], width: number, paint: Paint): string[] {
  const margin = (number = ""): string => paint.margin(`${number.padStart(width)} |`);
  const indentation = Math.min(...excerpt.map(({ text }) => text.length - text.trimStart().length));
  const rows = [margin()];

  excerpt.forEach(({ line, text }, index) => {
    const previous = excerpt[index - 1]?.line;
    if (previous === line) return;
    if (previous !== undefined && line !== previous + 1) rows.push(paint.margin(`${"".padStart(width)} :`));

    const own = marks.filter((mark) => mark.line === line);
    const span = ({ columns }: Mark): [number, number] =>
      columns ? [columns[0] - 1, columns[1] - 1] : [text.length - text.trimStart().length, text.trimEnd().length];
    const focus = own[0] ? span(own[0])[0] : indentation;
    const from = Math.max(indentation, focus - BEFORE);
    const to = focus + AFTER;
    const upTo = (end: number): string =>
      (from > indentation ? "…" : "") + printable(text.slice(from, Math.min(end, to)));

    rows.push(`${margin(String(line))} ${upTo(to).trimEnd()}${text.trimEnd().length > to ? "…" : ""}`);
    for (const mark of own) {
      const [left = 0, right = 0] = span(mark).map((end) => columnsOf(upTo(end)));
      const underline = mark.symbol.repeat(Math.max(1, right - left));
      rows.push(`${margin()} ${" ".repeat(left)}${mark.style(`${underline} ${printable(mark.label)}`.trimEnd())}`);
    }
  });
  return rows;
}

/** A library would know more scripts, but takes longer to load than the whole report takes to print. */
function columnsOf(text: string): number {
  return [...text.replace(INVISIBLE, "").replace(WIDE, "  ")].length;
}
