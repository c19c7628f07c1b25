import type { Import } from "../model.js";
import { outlineOf, wordsIn, type Member, type Outline, type Range } from "../outline.js";
import { SMALL_FILE, type Focus } from "../parse.js";
import type { SourceText } from "../text.js";
import type { Token } from "../tokens.js";
import { assignersIn, type Assigners } from "./assignments.js";
import { cutsInCode } from "./code.js";
import { ANY_VALUE, withCuts, type Cut } from "./cut.js";
import { plainImport, plainSignature, type Signature } from "./signatures.js";
import { wantedMembers } from "./wanted.js";

/** The tokens that the parser is to see, and what has been read without it. */
export interface Pruned {
  tokens: Token[];
  imports: Import[];
  /** By the offset of their class's opening brace. */
  signatures: Map<number, Signature[]>;
}

/** Leaves out the code that cannot matter, which is most of a file and nearly all of the parser's time. */
export function prune(source: SourceText, focus: Focus): Pruned {
  const tokens = source.codeTokens;
  const pruned: Pruned = { tokens, imports: [], signatures: new Map() };
  const wantsCode = focus.length > 0;
  const outline = focus === "whole" || (wantsCode && tokens.length <= SMALL_FILE) ? undefined : outlineOf(tokens);
  if (!outline) return pruned;
  const words = focus === "all" ? focus : new Set(focus);
  const wanted = wantsCode ? wantedMembers(outline, words) : new Map<Member, never>();
  const called = new Set([...wanted.keys()].flatMap(({ name, code }) => [name, ...wordsIn(outline, code!)]));
  let assigners: Assigners | undefined;

  const importCut = (range: Range): Cut[] => {
    const read = plainImport(source, outline, range);
    if (read) pruned.imports.push(read);
    return read ? [{ range }] : [];
  };
  const methodCut = (member: Member): Cut[] => {
    const { range, parameters, name, owner } = member;
    if (parameters && !called.has(name) && wordsIn(outline, [range[0], parameters[0]]).includes("private"))
      return [{ range }];
    const signature = owner === undefined ? undefined : plainSignature(source, outline, member);
    if (!signature) return codeCut(outline, member);
    const brace = source.span(tokens[owner!]!.start, 0).start;
    if (!pruned.signatures.has(brace)) pruned.signatures.set(brace, []);
    pruned.signatures.get(brace)!.push(signature);
    return [{ range }];
  };
  const cutsOf = (member: Member): Cut[] => {
    const isMethod = member.kind === "method";
    if (!wanted.has(member)) return isMethod ? methodCut(member) : codeCut(outline, member);
    if (!isMethod || words === "all" || wanted.get(member) !== "site") return [];
    return cutsInCode(outline, member.code!, words, (assigners ??= assignersIn(outline)));
  };
  const cuts = [
    ...outline.imports.flatMap(importCut),
    ...outline.members.flatMap(cutsOf),
    ...outline.annotationArguments.map((range): Cut => ({ range, standIn: ANY_VALUE })),
  ];
  return { ...pruned, tokens: withCuts(tokens, cuts) };
}

function codeCut(outline: Outline, { kind, range, code }: Member): Cut[] {
  if (!code) return [];
  if (kind === "method") return [{ range: code }];
  if (kind === "field" && (declaresAnother(outline, code) || mayBeConstant(outline, [range[0], code[0] - 1])))
    return [];
  return [{ range: code, standIn: ANY_VALUE }];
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
