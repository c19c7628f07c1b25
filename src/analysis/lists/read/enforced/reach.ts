/** The code that a `sealwatch-enforce` comment speaks of, and the list in it. */
import type { Directive } from "../list.js";
import { entriesAmong, oldIn, type IsMeant, type PlacedMention } from "./entries.js";
import { opensString } from "./language.js";
import { nestAt, type Nest } from "./nesting.js";
import { SURROUNDINGS } from "./steps.js";
import { codeFrom, statementFrom, targetsIn, type Offsets } from "./target.js";

/** The entries of a comment's list, or none. `all` are the file's comments for the same type. */
export function entriesUnder(
  file: Nest,
  comment: Directive,
  all: readonly Directive[],
  mentions: PlacedMention[],
): PlacedMention[] {
  const { outer, start, isAbove } = targetsIn(file)(comment);
  const statement = statementFrom(outer, start);
  // A run of statements ends where the next comment starts another.
  const siblings = all
    .filter((it) => it !== comment && targetsIn(file)(it).outer === outer)
    .map(({ offset }) => offset);
  const scope: Offsets = [
    siblings.some((it) => it < comment.offset) ? start : outer.start,
    siblings.find((it) => it >= statement[1]) ?? outer.end,
  ];
  const candidates = mentions.filter(within(scope));
  const plain = candidates.filter(({ isRemark }) => !isRemark);

  const isJsonKey = opensString(comment.opener) && outer.kind === "brackets";
  const places = [
    ...(isJsonKey ? [] : [...inStatement(outer, statement), ...afterStatement(outer, statement)]),
    ...(isAbove || outer.kind === "file" ? [] : [within([start, outer.end]), within(scope)]),
  ];
  for (const among of [plain, candidates]) {
    for (const isMeant of places) {
      const entries = entriesAmong(among, isMeant);
      if (oldIn(entries).size > 1) return entries;
    }
  }
  // One variant is a list only right below the comment.
  const entries = entriesAmong(
    plain.filter(({ kind }) => kind !== "text"),
    within(isJsonKey ? scope : statement),
  );
  return oldIn(entries).size > 0 ? entries : [];
}

function within([start, end]: Offsets): IsMeant {
  return (mention) => start <= mention.start && mention.start < end;
}

/** An enum's constants come before any list in its annotations. */
function inStatement(outer: Nest, [start, end]: Offsets): IsMeant[] {
  const keywords = [...outer.source.code.slice(start, end).matchAll(/\benum\s+\w/g)].map(({ index }) => start + index);
  const keyword = keywords.find((at) => liesRightIn(outer, at));
  return [...(keyword === undefined ? [] : [within([keyword, end])]), within([start, end])];
}

function liesRightIn(outer: Nest, offset: number): boolean {
  const nest = nestAt(outer, offset);
  return nest === outer || (nest.kind === "line" && nest.parent === outer);
}

/** Where to look if the statement holds no list. In data and prose, that is all that follows it. */
function afterStatement(outer: Nest, statement: Offsets): IsMeant[] {
  const { code, language } = outer.source;
  const [start, end] = statement;
  if (!["code", "java", "sql"].includes(language.kind)) return [within([end, outer.end])];

  const paragraph = within([end, Object.assign(/\n\r?\n|$/g, { lastIndex: end }).exec(code)!.index]);
  const isKey = /^["']?[\w$-]+["']?\s*:[^=]*$/.test(code.slice(start, end));
  if (isKey || language.kind === "sql") return [paragraph, ...usesOf(outer, statement)];
  // `UNKNOWN = 0` may be the first of a run of constants.
  return [
    ...usesOf(outer, statement),
    (it) => paragraph(it) && it.roles.endsWith("k") && liesRightIn(outer, it.from + 1),
  ];
}

const DECLARED =
  /\b(?:type|class|interface|trait|struct|const|let|va[rl]|table)\s+(?:if not exists |mut )?([\w$]+)|\b([\w$]+)\s*:?=(?!=)|^([\w$]+)[.(]/i;

/**
 * The later lines that use what a statement declares, and else the group of Go's constants that follows it.
 *
 *     const labels = new Map();       type Status int
 *     labels.set("PAID", "Paid");     const ( Unknown Status = iota; Pending; Paid )
 */
function usesOf(outer: Nest, [start, end]: Offsets): IsMeant[] {
  const { code } = outer.source;
  const name = DECLARED.exec(code.slice(start, end))?.slice(1).find(Boolean);
  if (name === undefined) return [];
  const uses = (text: string): boolean => text.split(/[^\w$]+/).includes(name);
  const lineAround = (at: number): string =>
    code.slice(Math.max(0, at - SURROUNDINGS), at).replace(/[^]*\n/, "") +
    code.slice(at, at + SURROUNDINGS).split("\n")[0]!;
  const next = statementFrom(outer, codeFrom(code, end));
  const isGroup = /^const\s*\(/.test(code.slice(...next)) && uses(code.slice(...next));
  return [
    (it) => it.start >= end && (uses(lineAround(it.start)) || it.owners.some(uses)),
    ...(isGroup ? [within(next)] : []),
  ];
}
