import pc from "picocolors";
import type { Level } from "../../analysis/contract/result.js";

type Style = (text: string) => string;
export type Paint = Record<Level | "strong" | "margin" | "faint" | "good", Style>;

export function createPaint(colour: boolean): Paint {
  const { bold, dim, red, yellow, cyan, blue, green } = pc.createColors(colour);
  return {
    error: (text) => bold(red(text)),
    warning: (text) => bold(yellow(text)),
    notice: (text) => bold(cyan(text)),
    strong: bold,
    margin: blue,
    faint: dim,
    good: green,
  };
}

/** Blocks of rows, with an empty line between them. */
export function joinBlocks(blocks: string[][]): string {
  return blocks
    .filter((rows) => rows.length > 0)
    .map((rows) => `${rows.join("\n")}\n`)
    .join("\n");
}
