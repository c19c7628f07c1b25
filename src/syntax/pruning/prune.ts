import { outlineOf, wordsIn, type Member, type Outline, type Range } from "../outline.js";
import { SMALL_FILE, type Focus } from "../parse.js";
import type { SourceText } from "../text.js";
import type { Token } from "../tokens.js";
import { cutsInCode } from "./code.js";
import { withCuts, type Cut } from "./cut.js";
import { wantedMembers } from "./wanted.js";

/** Leaves out the code that cannot matter, which is most of a file and nearly all of the parser's time. */
export function prune({ text, codeTokens: tokens }: SourceText, focus: Focus): Token[] {
  const wantsCode = focus.length > 0;
  if (focus === "whole" || (wantsCode && tokens.length <= SMALL_FILE)) return tokens;
  const outline = outlineOf(tokens);
  if (!outline) return tokens;
  const words = focus === "all" ? focus : new Set(focus);
  const wanted = wantsCode ? wantedMembers(outline, text, words) : new Map<Member, never>();
  const called = new Set([...wanted.keys()].flatMap(({ name, code }) => [name, ...wordsIn(outline, code!)]));

  const cutsOf = (member: Member): Cut[] => {
    const { kind, range, parameters, name, code } = member;
    if (wanted.has(member))
      return kind === "method" && words !== "all" && wanted.get(member) === "site"
        ? cutsInCode(outline, code!, words)
        : [];
    const isPrivateMethod =
      kind === "method" && parameters && wordsIn(outline, [range[0], parameters[0]]).includes("private");
    return isPrivateMethod && !called.has(name) ? [{ range }] : codeCut(outline, member);
  };
  return withCuts(tokens, [
    ...outline.imports.flatMap((range) => importCut(tokens, range)),
    ...outline.members.flatMap(cutsOf),
    ...outline.annotationArguments.map((range): Cut => ({ range, standIn: "0" })),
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
