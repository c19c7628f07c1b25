import { lineAt, lineStart, type Lines } from "../../../syntax/lines.js";
import { sourceLine, type Directive, type List } from "./list.js";

export const ENFORCE = "sealwatch-enforce";

const DIRECTIVE = /sealwatch-(ignore|enforce)(?![\w-])(?::?[ \t]+([\p{L}_$][\p{L}\p{N}_$.#/-]*))?/gu;

/** What opens a comment in some language. JSON has none, so there a string stands in: `"$comment": "sealwatch-…"`. */
const OPENER =
  /(?:\/\/[/!]?|\*+|#+|--|(?<!\S)(?:;+|[%!])|(?<=^[ \t]*)'|\.\.|\bREM|: *["'])[ \t]*$|(?:\/\*+|<[!%#]--|\{[-#]|\(\*|""")\s*$/;
const LONGEST_OPENER = 40;

/** The directives that open a comment. `isComment` overrules the looks, for a language whose comments we know. */
export function directivesIn(lines: Lines, isComment: (offset: number) => boolean): Directive[] {
  const directives: Directive[] = [];
  for (const { index, 1: kind, 2: type = "" } of lines.text.matchAll(DIRECTIVE)) {
    const line = lineAt(lines, index);
    const from = Math.max(0, index - LONGEST_OPENER);
    const before = lines.text.slice(Math.max(lineStart(lines, line), from), index);
    const opener = OPENER.exec(before.trim() === "" ? lines.text.slice(from, index) : before);
    if (!opener || !isComment(index) || directives.at(-1)?.line === line) continue;
    const code = before.slice(0, opener.index);
    // Inline code in Markdown only quotes a directive.
    if (code.endsWith("`")) continue;
    directives.push({
      ...sourceLine(lines, line),
      kind: kind as Directive["kind"],
      type: type.replace(/[.-]+$/, ""),
      offset: index,
      opener: opener[0].trim(),
      target: /\w/.test(code) && !opener[0].startsWith(":") ? line : codeBelow(lines, line, opener[0].trim()),
    });
  }
  return directives;
}

/** How far a comment may run on below its directive. */
const LONGEST_COMMENT = 30;

function codeBelow(lines: Lines, line: number, opener: string): number {
  const continuation = opener.includes("*") ? "*" : opener;
  for (let below = line + 1; below <= line + LONGEST_COMMENT; below++) {
    const text = sourceLine(lines, below).text.trim();
    if (text !== "" && !text.startsWith(continuation)) return below;
  }
  return line;
}

/** Marks the lists that each ignore comment speaks of: those that start on its line, or else all that it is over. */
export function applyIgnores(lists: readonly List[], directives: readonly Directive[]): void {
  const below = new Map(
    directives.flatMap(({ kind, target }): [number, List[]][] => (kind === "ignore" ? [[target, []]] : [])),
  );
  for (const list of lists) for (const line of new Set(list.anchors)) below.get(line)?.push(list);
  for (const [target, candidates] of below) {
    const direct = candidates.filter(({ line }) => line === target);
    for (const list of direct.length > 0 ? direct : candidates) list.isIgnored = true;
  }
}

/** The lines from one to another, or the last few of them. */
export function linesUpTo(from: number, to: number): number[] {
  const length = Math.min(to - from + 1, LONGEST_COMMENT);
  return Array.from({ length }, (_, index) => to - index);
}
