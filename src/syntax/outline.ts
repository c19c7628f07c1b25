/** The declarations of a file, as far as its brackets tell them apart. It only serves to choose what to parse. */
import { nesting, type Token } from "./tokens.js";

/** The indices of a first and a last token. */
export type Range = [number, number];

export interface Outline {
  tokens: Token[];
  /** For each opening bracket, the index of the one that closes it. */
  closing: Int32Array;
  imports: Range[];
  /** Each type that is not inside code, from its first modifier to its opening brace. */
  types: { header: Range; end: number }[];
  members: Member[];
  /** What stands between the parentheses of each annotation outside code. */
  annotationArguments: Range[];
}

export interface Member {
  kind: "method" | "field" | "constant" | "other";
  /** Empty for an initializer block. */
  name: string;
  range: Range;
  /** What is between a method's braces or a constant's parentheses, or after a field's `=`. Absent if nothing is. */
  code?: Range;
  parameters?: Range;
  /** The opening brace of its class. Absent outside a class, and in an annotation type. */
  owner?: number;
}

/** Undefined when the brackets do not balance: then the parser must see everything, to say where. */
export function outlineOf(tokens: Token[]): Outline | undefined {
  const closing = matchBrackets(tokens);
  if (!closing) return undefined;
  const outline: Outline = { tokens, closing, imports: [], types: [], members: [], annotationArguments: [] };
  readMembers(outline, 0, tokens.length);
  return outline;
}

const CLOSER: Record<string, string> = { "(": ")", "{": "}", "[": "]" };

function matchBrackets(tokens: Token[]): Int32Array | undefined {
  const closing = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const step = nesting(tokens[index]!);
    if (step > 0) open.push(index);
    if (step >= 0) continue;
    const partner = open.pop();
    if (partner === undefined || CLOSER[tokens[partner]!.text] !== tokens[index]!.text) return undefined;
    closing[partner] = index;
  }
  return open.length === 0 ? closing : undefined;
}

function readMembers(outline: Outline, from: number, end: number, owner?: number): void {
  for (let at = from; at < end;) at = readMember(outline, at, end, owner) + 1;
}

/** Returns the index of its last token. */
function readMember(outline: Outline, from: number, end: number, owner?: number): number {
  const { tokens, closing } = outline;
  const member: Member = {
    kind: "other",
    name: "",
    range: [from, end - 1],
    code: undefined,
    parameters: undefined,
    owner,
  };
  const endingAt = (last: number): number => {
    outline.members.push(member);
    return (member.range[1] = last);
  };
  for (let at = from; at < end; at++) {
    const { text } = tokens[at]!;
    if (startsTypeDeclaration(tokens, at)) return readType(outline, from, at, end);
    if (text === "@" && tokens[at + 1]?.text !== "interface") at = skipAnnotation(outline, at);
    else if (text === "(") {
      if (member.kind === "other")
        Object.assign(member, { kind: "method", name: tokens[at - 1]?.text ?? "", parameters: [at, closing[at]] });
      for (let inner = at; inner < closing[at]!; inner++)
        if (tokens[inner]!.text === "@") inner = skipAnnotation(outline, inner);
      at = closing[at]!;
    } else if (text === "=") {
      const last = nextOutsideBrackets(outline, at, end, ";");
      Object.assign(member, { kind: "field", name: nameBefore(tokens, at), code: between(at, last) });
      return endingAt(Math.min(last, end - 1));
    } else if (text === "{") {
      // A record's compact constructor has no parentheses.
      const name =
        member.name ||
        (tokens[at - 1]?.kind === "word" && tokens[at - 1]!.text !== "static" ? tokens[at - 1]!.text : "");
      const isModule = (): boolean =>
        tokens.slice(from, at).some((it, index) => it.text === "module" && tokens[from + index + 1]!.kind === "word");
      if (member.kind === "method" || !isModule())
        Object.assign(member, { kind: "method", name, code: between(at, closing[at]!) });
      return endingAt(closing[at]!);
    } else if (text === ";") {
      if (tokens[from]!.text !== "import") return endingAt(at);
      outline.imports.push([from, at]);
      return at;
    }
  }
  return endingAt(end - 1);
}

function readType(outline: Outline, from: number, keyword: number, end: number): number {
  const open = nextOutsideBrackets(outline, keyword, end, "{");
  if (open === end) return end - 1;
  const close = outline.closing[open]!;
  outline.types.push({ header: [from, open], end: close });
  const isAnnotation = outline.tokens[keyword - 1]?.text === "@";
  const isEnum = outline.tokens[keyword]!.text === "enum";
  readMembers(
    outline,
    isEnum ? readConstants(outline, open + 1, close) : open + 1,
    close,
    isAnnotation ? undefined : open,
  );
  return close;
}

/** Returns the index of the token after them. */
function readConstants(outline: Outline, from: number, end: number): number {
  const { tokens, closing } = outline;
  let at = from;
  for (; at < end && tokens[at]!.text !== ";"; at++) {
    const { text } = tokens[at]!;
    if (text === "@") at = skipAnnotation(outline, at);
    else if (text === "{") {
      readMembers(outline, at + 1, closing[at]!, at);
      at = closing[at]!;
    } else if (text !== ",") {
      const last = tokens[at + 1]?.text === "(" ? closing[at + 1]! : at;
      outline.members.push({ kind: "constant", name: text, range: [at, last], code: between(at + 1, last) });
      at = last;
    }
  }
  return at;
}

/** Returns the index of its last token. */
function skipAnnotation({ tokens, closing, annotationArguments }: Outline, sign: number): number {
  let at = sign + 1;
  while (tokens[at + 1]?.text === ".") at += 2;
  if (tokens[at + 1]?.text !== "(") return at;
  const inside = between(at + 1, closing[at + 1]!);
  if (inside) annotationArguments.push(inside);
  return closing[at + 1]!;
}

/** The index of the next such token, or `end`. */
export function nextOutsideBrackets({ tokens, closing }: Outline, from: number, end: number, text: string): number {
  let at = from;
  while (at < end && tokens[at]!.text !== text) at = (closing[at] || at) + 1;
  return Math.min(at, end);
}

function nameBefore(tokens: Token[], at: number): string {
  while (at > 0 && tokens[at]!.kind !== "word") at--;
  return tokens[at]!.text;
}

function between(open: number, close: number): Range | undefined {
  return close > open + 1 ? [open + 1, close - 1] : undefined;
}

export function startsTypeDeclaration(tokens: Token[], index: number): boolean {
  const keyword = tokens[index]!.text;
  if (keyword !== "class" && keyword !== "interface" && keyword !== "enum" && keyword !== "record") return false;
  if (tokens[index + 1]?.kind !== "word" || tokens[index - 1]?.text === ".") return false;
  const after = tokens[index + 2]?.text;
  return keyword !== "record" || after === "(" || after === "<";
}

export function wordsIn({ tokens }: Outline, [first, last]: Range): string[] {
  return tokens
    .slice(first, last + 1)
    .filter(({ kind }) => kind === "word")
    .map(({ text }) => text);
}
