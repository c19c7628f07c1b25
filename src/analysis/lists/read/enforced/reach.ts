/** The code that a `sealwatch-enforce` comment speaks of, and the list in it. */
import { wordsIn, type Directive } from "../list.js";
import { entriesAmong, oldIn, type IsMeant, type Mention } from "./entries.js";
import { opensString } from "./language.js";
import { continues, nestAt, ownTextOf, type Nest } from "./nesting.js";

type Span = [start: number, end: number];

/** The entries of a comment's list, or none. `all` are the file's comments for the same type. */
export function entriesUnder(
  file: Nest,
  comment: Directive,
  all: readonly Directive[],
  mentions: Mention[],
): Mention[] {
  const { outer, start, isAbove } = targetOf(file, comment);
  const statement = statementFrom(outer, start);
  // A run of statements ends where the next comment starts another.
  const siblings = all.filter((it) => it !== comment && targetOf(file, it).outer === outer).map(({ offset }) => offset);
  const scope: Span = [
    siblings.some((it) => it < comment.offset) ? start : outer.start,
    siblings.find((it) => it >= statement[1]) ?? outer.end,
  ];
  const candidates = mentions.filter(within(scope));
  const meanings = [
    ...(opensString(comment.opener) && outer.kind === "brackets" ? [] : meaningsOf(outer, statement)),
    ...beyond(outer, statement),
    ...(isAbove || outer.kind === "file" ? [] : [within([start, outer.end]), within(scope)]),
  ];
  for (const among of [candidates.filter(({ isRemark }) => !isRemark), candidates]) {
    for (const isMeant of meanings) {
      const entries = entriesAmong(among, isMeant);
      if (wordsIn(entries).size > 1 && oldIn(entries).size > 0) return entries;
    }
  }
  // One word is a list only right below the comment.
  const entries = entriesAmong(
    candidates.filter((it) => !it.isRemark && it.kind !== "text"),
    within(statement),
  );
  return oldIn(entries).size > 0 ? entries : [];
}

function within([start, end]: Span): IsMeant {
  return (mention) => start <= mention.start && mention.start < end;
}

/** Where the code starts that a comment stands above or behind, and the nest that holds it. */
function targetOf(file: Nest, { offset, opener }: Directive): { outer: Nest; start: number; isAbove: boolean } {
  const { code } = file.source;
  const own = nestAt(file, offset);
  const codeFrom = (at: number): number => Object.assign(/\S|$/g, { lastIndex: at }).exec(code)!.index;
  if (own.kind === "string" && own.parent!.kind === "brackets")
    return { outer: own.parent!, start: own.end, isAbove: false };
  // JSX wraps a comment in braces.
  const isWrapped = code[own.start] === "{" && codeFrom(own.start + 1) === own.end - 1;
  if (isWrapped) return { outer: own.parent!, start: codeFrom(own.end), isAbove: true };
  const next = codeFrom(opensString(opener) && own.kind === "string" ? own.end : offset);
  const lineStart = Math.max(code.lastIndexOf("\n", offset), code.lastIndexOf("\r", offset)) + 1;
  const isTrailing =
    codeFrom(lineStart) < offset && !opensString(opener) && /[\r\n]|^\s*$/.test(code.slice(offset, next + 1));
  const start = isTrailing ? codeFrom(lineStart) : next;
  return {
    outer: nestAt(file, start),
    start,
    isAbove: !isTrailing && !/^([)\]}]|<\/)/.test(code.slice(start, start + 2)),
  };
}

/** Annotations, attributes, docstrings and imports. */
const PREAMBLE =
  /^(?:@[\w.:]+(?:\([^]*\))?(?:\s+@[\w.:]+)*|#?!?\[[^]*\]|"[^]*"|#\w.*|(?:import|from|package|using|use|syntax)\b[^]*)$/;

/** With what stands before it as a preamble, and with its `else`. */
function statementFrom(outer: Nest, start: number): Span {
  const { code, language } = outer.source;
  const { kind } = language;
  const lines = Object.assign(/\S.*/g, { lastIndex: start - outer.start });
  const columnOf = (at: number): number => at - code.lastIndexOf("\n", at - 1);
  let [head, end, previous] = [start, start, ""];
  for (let line = lines.exec(ownTextOf(outer)); line; line = lines.exec(ownTextOf(outer))) {
    const [at, text] = [outer.start + line.index, line[0].trimEnd()];
    const written = code.slice(at, at + text.length);
    const goesOn =
      outer.kind === "brackets" || outer.kind === "inner" || kind === "java" || kind === "markup"
        ? (kind === "java" && !/[;,:}]/.test(code[end - 1]!)) ||
          columnOf(at) > columnOf(head) ||
          continues(language, previous, written, true)
        : false;
    if (end > start && !goesOn && !/^(else|elif|elsif)\b/.test(written)) {
      if ((kind !== "code" && kind !== "java") || !PREAMBLE.test(code.slice(head, end))) break;
      head = at;
    }
    [end, previous] = [at + text.length, text];
  }
  return [start, end];
}

/** An enum's constants come before any list in its annotations. */
function meaningsOf(outer: Nest, [start, end]: Span): IsMeant[] {
  const keywords = [...outer.source.code.slice(start, end).matchAll(/\benum\s+\w/g)].map(({ index }) => start + index);
  const isOwn = (nest: Nest): boolean => nest === outer || (nest.kind === "line" && nest.parent === outer);
  const keyword = keywords.find((at) => isOwn(nestAt(outer, at)));
  return [...(keyword === undefined ? [] : [within([keyword, end])]), within([start, end])];
}

const DECLARED =
  /\b(?:type|class|interface|trait|struct|const|let|va[rl]|table)\s+(?:if not exists |mut )?([\w$]+)|([\w$]+)\s*:?=(?!=)|^([\w$]+)[.(]/i;

/**
 * Where to look if the statement holds no list: in the keys or the text that follow it, and in the code that uses what it
 * declares, as `labels.set(…)` does after `const labels = new Map();`.
 */
function beyond(outer: Nest, [start, end]: Span): IsMeant[] {
  const { code, language } = outer.source;
  const statement = code.slice(start, Math.min(end, start + 2000));
  const blankLine = Object.assign(/\n\r?\n|$/g, { lastIndex: end }).exec(code)!.index;
  const following = within([end, ["code", "java", "sql"].includes(language.kind) ? blankLine : outer.end]);
  const isCode =
    (language.kind === "code" || language.kind === "java") && !/^["']?[\w$-]+["']?\s*:[^=]*$/.test(statement);

  const name = DECLARED.exec(statement)?.slice(1).find(Boolean);
  const uses = (text: string): boolean => text.split(/[^\w$]+/).includes(name!);
  const lineOf = (at: number): string =>
    code
      .slice(Math.max(0, at - 200), at)
      .split("\n")
      .at(-1)! + /.*/.exec(code.slice(at, at + 200))![0];
  const usesName: IsMeant = (it) =>
    name !== undefined && it.start >= end && (uses(lineOf(it.start)) || it.owners.some(uses));
  // `UNKNOWN = 0` may be the first of a run of constants.
  const isSibling: IsMeant = (it) =>
    following(it) &&
    it.roles.endsWith("k") &&
    [outer, ...outer.children.filter(({ kind }) => kind === "line")].includes(nestAt(outer, it.from + 1));
  return isCode ? [usesName, isSibling] : [following, usesName];
}
