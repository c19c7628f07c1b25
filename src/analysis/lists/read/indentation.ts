import { lineText, type Lines } from "../../../syntax/lines.js";

/** The lines of any text as a tree, by their indentation. Each array is by line, and line 0 is the root. */
export interface Indentation {
  lines: Lines;
  /** Empty for a line that is so long that it must be data or minified code. */
  texts: string[];
  parent: number[];
  /** A line's place among its siblings. Comments and lines without a word take none. */
  rank: number[];
  children: number[];
}

const LONGEST_LINE = 2000;
const DEEPEST = 40;

export function indentationOf(lines: Lines): Indentation {
  const tree: Indentation = { lines, texts: [""], parent: [0], rank: [0], children: [0] };
  const open = [{ line: 0, indent: -1 }];
  for (let line = 1; line <= lines.starts.length; line++) {
    const whole = lineText(lines, line);
    const text = whole.length > LONGEST_LINE ? "" : whole;
    const indent = Math.max(0, text.search(/\S/));
    const isItem = /[\p{L}\d]/u.test(text) && !/^(\/[/*]|--\s|#\s)/.test(text.trimStart());
    // A bracket on a line of its own holds what follows it, as in an array of objects.
    const counts = isItem || /[[{(]$/.test(text.trimEnd());
    if (counts) while (open.at(-1)!.indent >= indent) open.pop();
    const parent = open.findLast((it) => it.indent < indent)!.line;
    tree.texts.push(text);
    tree.parent.push(parent);
    tree.rank.push(counts ? tree.children[parent]!++ : tree.children[parent]!);
    tree.children.push(0);
    if (counts && open.length < DEEPEST) open.push({ line, indent });
  }
  return tree;
}
