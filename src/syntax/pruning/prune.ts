import type { Import } from "../model.js";
import { membersOf, type OutlineMember } from "../outline/members.js";
import type { OutlineToken, Range } from "../outline/model.js";
import { nextAfter } from "../outline/names.js";
import { SMALL_FILE, type Focus } from "../parse.js";
import type { SourceText } from "../text.js";
import type { Token } from "../tokens.js";
import { plainImport, plainSignature, type PlainSignature } from "./signatures.js";
import { wantedMembers } from "./wanted.js";

/** The tokens that the parser is to see, and what has been read without it. */
export interface Pruned {
  tokens: Token[];
  imports: Import[];
  /** By the offset of their class's opening brace. */
  signatures: Map<number, PlainSignature[]>;
}

/** Tokens that the parser need not see. A stand-in takes their place and their span, so their text can still be told. */
interface Cut {
  range: Range;
  standIn?: string;
}

/** The parser takes `void` for the start of `void.class`, which is the expression that costs it least. */
const ANY_VALUE = "void";

/** Leaves out the code that cannot matter, which is most of a file and nearly all of the parser's time. */
export function prune(source: SourceText, focus: Focus): Pruned {
  const { outline } = source;
  const { tokens } = outline;
  const pruned: Pruned = { tokens, imports: [], signatures: new Map() };
  const wantsCode = focus.length > 0;
  // Where the brackets do not balance, the parser must see everything, to say where.
  if (focus === "whole" || (wantsCode && tokens.length <= SMALL_FILE) || !outline.isBalanced) return pruned;

  const members = membersOf(outline);
  const wanted = wantsCode
    ? wantedMembers(outline, members, focus === "all" ? focus : new Set(focus))
    : new Set<OutlineMember>();
  const cuts: Cut[] = [];
  for (const { role, first, last } of outline.file.statements) {
    const read = role === "import" ? plainImport(source, [first, last]) : undefined;
    if (read) pruned.imports.push(read);
    if (read) cuts.push({ range: [first, last] });
  }
  for (const member of members.filter((it) => !wanted.has(it))) {
    if (readSignature(source, member, pruned.signatures)) cuts.push({ range: member.range });
    else cuts.push(...codeCut(tokens, member));
  }
  return { ...pruned, tokens: withCuts(tokens, cuts) };
}

function readSignature(source: SourceText, member: OutlineMember, into: Pruned["signatures"]): boolean {
  const { kind, owner } = member;
  const signature = kind === "method" && owner && owner.kind !== "annotation" && plainSignature(source, member);
  if (!signature) return false;
  const brace = source.span(source.outline.tokens[owner.body.open]!.start, 0).start;
  if (!into.has(brace)) into.set(brace, []);
  into.get(brace)!.push(signature);
  return true;
}

function codeCut(tokens: OutlineToken[], { kind, code }: OutlineMember): Cut[] {
  if (!code || (kind === "field" && (declaresAnother(tokens, code) || mayBeConstant(tokens, code)))) return [];
  return [{ range: code, standIn: kind === "method" ? undefined : ANY_VALUE }];
}

/** `int a = 1, b = 2;` */
function declaresAnother(tokens: OutlineToken[], [first, last]: Range): boolean {
  for (let at = first; at <= last; at = nextAfter(tokens, at)) {
    if (tokens[at]!.text === "," && ["=", ",", ";", "["].includes(tokens[at + 2]?.text ?? "")) return true;
  }
  return false;
}

const CONSTANT_TYPES = new Set(["boolean", "byte", "char", "short", "int", "long", "float", "double", "String"]);

/** JLS 4.12.4. The type stands just before the name and the `=`. */
function mayBeConstant(tokens: OutlineToken[], [value]: Range): boolean {
  return CONSTANT_TYPES.has(tokens[value - 3]?.text ?? "");
}

/** A cut that lies inside another goes with it. */
function withCuts(tokens: Token[], cuts: Cut[]): Token[] {
  const kept: Token[] = [];
  let at = 0;
  for (const { range, standIn } of cuts.sort((a, b) => a.range[0] - b.range[0])) {
    const [first, last] = range;
    if (first < at) continue;
    while (at < first) kept.push(tokens[at++]!);
    if (standIn) kept.push({ kind: "word", text: standIn, start: tokens[first]!.start, end: tokens[last]!.end });
    at = last + 1;
  }
  return kept.concat(tokens.slice(at));
}
