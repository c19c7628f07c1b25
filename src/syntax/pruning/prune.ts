import { outlineOf, wordsIn, type Member, type Outline, type Range } from "../outline.js";
import { SMALL_FILE, type Focus } from "../parse.js";
import type { SourceText } from "../text.js";
import type { Token } from "../tokens.js";
import { wantedMembers } from "./wanted.js";

/** Tokens that the parser need not see. A stand-in takes their place and their span, so their text can still be told. */
export interface Cut {
  range: Range;
  standIn?: "0" | "x";
}

/** Leaves out the code that cannot matter, which is most of a file and nearly all of the parser's time. */
export function prune({ text, codeTokens: tokens }: SourceText, focus: Focus): Token[] {
  const wantsCode = focus.length > 0;
  if (focus === "whole" || (wantsCode && tokens.length <= SMALL_FILE)) return tokens;
  const outline = outlineOf(tokens);
  if (!outline) return tokens;
  const wanted = wantsCode ? wantedMembers(outline, text, focus === "all" ? focus : new Set(focus)) : new Set<Member>();
  return withCuts(tokens, [
    ...outline.imports.flatMap((range) => importCut(tokens, range)),
    ...outline.annotationArguments.map((range): Cut => ({ range, standIn: "0" })),
    ...outline.members.flatMap((member) => (wanted.has(member) ? [] : codeCut(outline, member))),
  ]);
}

/** The name of an import is read from its text. */
function importCut(tokens: Token[], [keyword, semicolon]: Range): Cut[] {
  const first = tokens[keyword + 1]!.text === "static" ? keyword + 2 : keyword + 1;
  const last = tokens[semicolon - 1]!.text === "*" ? semicolon - 3 : semicolon - 1;
  const isName = tokens
    .slice(first, last + 1)
    .every(({ kind, text }, index) => (index % 2 === 0 ? kind === "word" : text === "."));
  return last > first && isName && tokens[last]!.kind === "word" ? [{ range: [first, last], standIn: "x" }] : [];
}

function codeCut(outline: Outline, { kind, range, code }: Member): Cut[] {
  if (!code) return [];
  if (kind === "method") return [{ range: code }];
  if (kind === "field" && (declaresAnother(outline, code) || mayBeConstant(outline, [range[0], code[0] - 1])))
    return [];
  return [{ range: code, standIn: "0" }];
}

/** `int a = 1, b = 2;` */
function declaresAnother({ tokens, closing }: Outline, [first, last]: Range): boolean {
  for (let at = first; at <= last; at = (closing[at] || at) + 1) {
    if (tokens[at]!.text === "," && ["=", ",", ";", "["].includes(tokens[at + 2]?.text ?? "")) return true;
  }
  return false;
}

const CONSTANT_TYPES = new Set(["boolean", "byte", "char", "short", "int", "long", "float", "double", "String"]);

/** JLS 4.12.4. The type stands just before the name and the `=`. */
function mayBeConstant(outline: Outline, [, equals]: Range): boolean {
  return wordsIn(outline, [equals - 2, equals - 2]).some((word) => CONSTANT_TYPES.has(word));
}

function withCuts(tokens: Token[], cuts: Cut[]): Token[] {
  const kept: Token[] = [];
  let at = 0;
  for (const {
    range: [first, last],
    standIn,
  } of cuts.sort((a, b) => a.range[0] - b.range[0])) {
    while (at < first) kept.push(tokens[at++]!);
    if (standIn)
      kept.push({
        kind: standIn === "0" ? "number" : "word",
        text: standIn,
        start: tokens[first]!.start,
        end: tokens[last]!.end,
      });
    at = last + 1;
  }
  return kept.concat(tokens.slice(at));
}
