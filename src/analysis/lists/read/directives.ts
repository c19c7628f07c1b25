import { lineAt, lineStart, type Lines } from "../../../syntax/lines.js";
import { sourceLine, wordsIn, type Directive, type List } from "./list.js";

export const ENFORCE = "sealwatch-enforce";

const DIRECTIVE = /sealwatch-(ignore|enforce)(?![\w-])(?::?[ \t]+([\p{L}_$][\p{L}\p{N}_$.#/-]*))?/gu;

/** What opens a comment in some language. JSON has none, so there a string stands in: `"$comment": "sealwatch-…"`. */
const OPENER = /(?:\/\/[/!]?|\/?\*+|#+|<[!%#]--|--|[;%!']|\{[-#]|\(\*|\.\.|\bREM|: ?"|""")[ \t]*$/;
const LONGEST_OPENER = 40;

/** The directives that open a comment. `isComment` overrules the looks, for a language whose comments we know. */
export function directivesIn(lines: Lines, isComment: (offset: number) => boolean): Directive[] {
  const directives: Directive[] = [];
  for (const { index, 1: kind, 2: type = "" } of lines.text.matchAll(DIRECTIVE)) {
    const line = lineAt(lines, index);
    const before = lines.text.slice(Math.max(lineStart(lines, line), index - LONGEST_OPENER), index);
    const opener = OPENER.exec(before);
    if (!opener || !isComment(index) || directives.at(-1)?.line === line) continue;
    const code = before.slice(0, opener.index);
    // Inline code in Markdown only quotes a directive.
    if (code.endsWith("`")) continue;
    directives.push({
      ...sourceLine(lines, line),
      kind: kind as Directive["kind"],
      type: type.replace(/[.-]+$/, ""),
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

/** Marks the list that each directive speaks of: the one that starts on its line, or else the longest that it is over. */
export function applyDirectives(lists: readonly List[], directives: readonly Directive[], type: string): void {
  const below = new Map(directives.map(({ target }): [number, List[]] => [target, []]));
  for (const list of lists) for (const line of new Set(list.anchors)) below.get(line)?.push(list);
  for (const directive of directives) {
    const candidates = below.get(directive.target)!;
    const direct = candidates.filter(({ line }) => line === directive.target);
    const chosen = direct.length > 0 ? direct : candidates;
    if (directive.kind === "ignore") for (const list of chosen) list.isIgnored = true;
    else if (directive.type.split(/[.#]/).at(-1) === type) {
      const [longest] = chosen.toSorted((a, b) => wordsIn(b.entries).size - wordsIn(a.entries).size);
      if (!longest) continue;
      longest.enforcedBy = directive;
      // `concat(of(A, B, C), of(D, E, F))` is one list to its author. The sets among a map's values are not its keys.
      const [first, last] = [longest.entries[0]!.line, longest.entries.at(-1)!.line];
      const beside = candidates.filter(
        ({ form, entries }) =>
          form === longest.form && (entries[0]!.line > last || entries.at(-1)!.line < first || first === last),
      );
      longest.nearby = [...longest.nearby, ...wordsIn(beside.flatMap(({ entries }) => entries))];
    }
  }
}

/** The lines from one to another, or the last few of them. */
export function linesUpTo(from: number, to: number): number[] {
  const length = Math.min(to - from + 1, LONGEST_COMMENT);
  return Array.from({ length }, (_, index) => to - index);
}
