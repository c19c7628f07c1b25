/** What lies inside what in a text: brackets, strings, XML elements, and outside those the lines, by their indentation. */
import { lastAtOrBelow } from "../../../../syntax/lines.js";
import { memoized } from "../../../../types/memo.js";
import { STARTS_VALUE, type Language } from "./language.js";

export interface Nest {
  /** A `line` holds the lines that are indented below it. An `inner` block of Java is one inside a method. */
  kind: "file" | "brackets" | "inner" | "string" | "element" | "line";
  start: number;
  end: number;
  parent?: Nest;
  children: Nest[];
  /** The text of the whole file, with spaces for its comments. */
  source: { code: string; language: Language };
  /** An element's name. In prose, what tells a line's table, paragraph or bulleted list from the next one. */
  name?: string;
}

/** What stands for a nest in the text of its parent. */
const FILLER = "\0";

/** No person nests deeper. */
export const DEEPEST = 100;

export function addNest(parent: Nest, kind: Nest["kind"], start: number, end: number, name?: string): Nest {
  const nest: Nest = { kind, start, end, parent, children: [], source: parent.source, name };
  parent.children.push(nest);
  return nest;
}

/** The innermost nest that starts before an offset and holds it. */
export function nestAt(nest: Nest, offset: number): Nest {
  const child = nest.children[lastAtOrBelow(startsOf(nest), offset - 1)];
  return child && offset < child.end ? nestAt(child, offset) : nest;
}

const startsOf = memoized(({ children }: Nest) => children.map(({ start }) => start));

/** A nest's text, with filler for its children. */
export const ownTextOf = memoized((nest: Nest) => withFiller(nest));

function withFiller({ start, end, children, source }: Nest): string {
  const gapBefore = (index: number): string =>
    source.code.slice(children[index - 1]?.end ?? start, children[index]?.start ?? end);
  return (
    children.map((it, index) => gapBefore(index) + FILLER.repeat(it.end - it.start)).join("") +
    gapBefore(children.length)
  );
}

export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

const TAG = String.raw`</?[\p{L}_][\p{L}\d_.:-]*|/>`;
const WITHOUT_END_TAG = /^(br|hr|img|input|link|meta|col)$/;

export function nestingOf(text: string, language: Language): Nest {
  const { kind, comments, strings } = language;
  const file: Nest = { kind: "file", start: 0, end: text.length, children: [], source: { code: "", language } };
  const marks = { prose: "(?!)", markup: TAG, data: String.raw`(?=[[{])${STARTS_VALUE}.|[\]}]` }[kind as string];
  const patterns = [comments.join("|"), strings.join("|"), marks ?? String.raw`[()[\]{}]`];
  const open = [file];
  const close = (end: number, isIt: (nest: Nest) => boolean): void => {
    const index = open.findLastIndex(isIt);
    for (const nest of index > 0 ? open.splice(index) : []) nest.end = end;
  };

  file.source.code = text.replace(
    new RegExp(patterns.map((it) => `(${it || "(?!)"})`).join("|"), "gmu"),
    (token: string, comment: string | undefined, string: string | undefined, _: unknown, at: number) => {
      const [parent, end] = [open.at(-1)!, at + token.length];
      if (comment !== undefined) return blank(token);
      if (string !== undefined) addNest(parent, "string", at, end);
      else if (token === "/>") close(end, () => true);
      else if (token.startsWith("</")) close(end + 1, ({ name }) => name === token.slice(2));
      else if (")]}".includes(token)) close(end, ({ start }) => text[start] === "([{"[")]}".indexOf(token)]);
      else if (open.length > DEEPEST || isVoidElement(token, text, end)) return token;
      else open.push(addNest(parent, token[0] === "<" ? "element" : "brackets", at, text.length, token.slice(1)));
      return token;
    },
  );
  return kind === "markup" ? file : withLines(file);
}

/** HTML's `<br>` and `<input …>` are never closed. */
function isVoidElement(token: string, text: string, end: number): boolean {
  return WITHOUT_END_TAG.test(token.slice(1)) && !/^[^>]*\/>/.test(text.slice(end, end + 400));
}

/**
 * Whether a line goes on with the statement of the line before it. `isList` is for inside brackets, where a comma ends
 * an item.
 */
export function continues({ kind }: Language, previous: string, next: string, isList: boolean): boolean {
  const last = previous.trimEnd().slice(-2);
  if (kind === "sql") return !(isList ? /[,;]$/ : /;$/).test(last);
  if (kind !== "code" && kind !== "java") return last.endsWith("\\");
  const isConditional = last.endsWith(":") && previous.includes(" ? ");
  return (
    /[|\\=+&]$|[-=]>$/.test(last) ||
    isConditional ||
    (!isList && last.endsWith(",")) ||
    /^\s*([|&{=?+]|\.\w)/.test(next)
  );
}

/** Puts the nests of a file into its lines. */
function withLines(file: Nest): Nest {
  const { code, language } = file.source;
  const [own, inside] = [withFiller(file), file.children.splice(0).reverse()];
  const open = [{ nest: file, level: -Infinity }];
  let [previous, block] = ["", ""];
  for (const { 0: line, index } of own.matchAll(/^.*\S.*/gm)) {
    const end = index + line.trimEnd().length;
    const isFirst = open.length === 1;
    if (isFirst || !continues(language, previous, code.slice(index, end), false)) {
      for (const [column, level] of levelsOf(code.slice(index, end), language)) {
        while (open.at(-1)!.level >= level || open.length > DEEPEST) open.pop();
        if (language.kind === "prose" && level < 1) block = blockOf(code, index, line, block);
        open.push({ nest: addNest(open.at(-1)!.nest, "line", index + column, end, block), level });
      }
    }
    const { nest } = open.at(-1)!;
    while ((inside.at(-1)?.start ?? end) < end) nest.children.push(Object.assign(inside.pop()!, { parent: nest }));
    for (const outer of open.slice(1)) outer.nest.end = end;
    previous = line;
  }
  return file;
}

/**
 * The columns at which a line opens a nest, and how deep each lies. A dash holds what follows it, and belongs to the key
 * above it even if it is not indented. A heading or an `[ini.section]` holds the lines below it.
 */
function levelsOf(line: string, { kind, isFlat }: Language): [column: number, level: number][] {
  const column = line.search(/\S/);
  const heading = kind === "prose" ? /^(#{1,6}|={1,6}) /.exec(line)?.[1] : undefined;
  if (heading) return [[0, heading.length - 10]];
  if (kind === "data" && /^\[+[\w." -]+\]+$/.test(line)) return [[0, -1]];
  if (isFlat) return [[column, 0]];
  const bullet = (kind === "prose" ? /^\s*([-*+]|\d+[.)])\s+(\[[ x]\] +)?(?=\S)/ : /^\s*-\s+(?=\S)/).exec(line)?.[0];
  if (!bullet) return [[column, column]];
  return [
    [column, column + (kind === "prose" ? 0 : 0.5)],
    [bullet.length, bullet.length],
  ];
}

/** A blank line ends a table or a paragraph, and anything but a bullet ends a bulleted list. */
function blockOf(code: string, start: number, line: string, current: string): string {
  if (/^[#=]+ /.test(line)) return "";
  const kind = /^([-*+]|\d+[.)])\s/.test(line) ? "bullets" : line.includes("|") ? "table" : "paragraph";
  const isApart = kind !== "bullets" && /\n\r?\n$/.test(code.slice(Math.max(0, start - 3), start));
  return current.startsWith(kind) && !isApart ? current : `${kind} ${start}`;
}
