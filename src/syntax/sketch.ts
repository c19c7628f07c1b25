import { createHash } from "node:crypto";
import { detached } from "./detached.js";
import { digestOf, type Digest } from "./digest.js";
import { decodeSource } from "./encoding.js";
import { unescape } from "./escapes.js";
import { marksAmong, marksIn, type Mark } from "./marks.js";
import { outlineOf, wordsIn, type Outline, type Range } from "./outline.js";
import { SMALL_FILE } from "./parse.js";
import { codeTokensOf, type Token } from "./tokens.js";

/** Enough of a file to tell, without parsing either version, which of its parts an edit has touched. */
export interface Sketch {
  /** A hash of all that places its types in a hierarchy. Absent if the brackets do not balance. */
  shape?: string;
  isSmall: boolean;
  /** The members that have a site or a local type. */
  members: MemberSketch[];
}

export interface MemberSketch {
  hash: string;
  labels: string[];
  /** The names of its local types, and of their supertypes. */
  types: string[];
  /** It may have a switch that compiles only while it covers its selector's type. */
  mayBeExhaustive: boolean;
}

/** One scan of the file serves both. */
export function sketchAndDigestOf(bytes: Uint8Array): { sketch: Sketch; digest: Digest } {
  const tokens = codeTokensOf(unescape(decodeSource(bytes)).text);
  const marks = marksAmong(tokens);
  return { sketch: sketchOf(tokens, marks), digest: digestOf(marks) };
}

function sketchOf(tokens: Token[], marks: Mark[]): Sketch {
  const isSmall = tokens.length <= SMALL_FILE;
  const outline = outlineOf(tokens);
  if (!outline) return { isSmall, members: [] };

  const members = outline.members.flatMap(({ range, code }): MemberSketch[] => {
    const own = code ? marksIn(marks, tokens[code[0]]!.start, tokens[code[1]]!.end) : [];
    const words = (accepts: (mark: Mark) => boolean): string[] => [
      ...new Set(own.filter(accepts).map(({ word }) => word)),
    ];
    if (own.length === 0) return [];
    const [labels, types] = [words(({ role }) => role === "label"), words(({ role }) => role !== "label")];
    return [
      {
        hash: hashOf(tokens, [range]),
        labels,
        types,
        mayBeExhaustive: mayBeExhaustive(tokens.slice(code![0] - 1, code![1] + 1)),
      },
    ];
  });
  const isClosed = marks.some(({ role }) => role === "sealed" || role === "enum-or-record");
  return detached({ shape: hashOf(tokens, shapeOf(outline, isClosed, members)), isSmall, members });
}

/** The package, the headers of types, and the imports that they use. Beside a closed type, all other declarations too. */
function shapeOf(outline: Outline, isClosed: boolean, sketched: MemberSketch[]): Range[] {
  const { tokens, types, members, imports } = outline;
  const used = new Set([
    ...types.flatMap(({ header }) => wordsIn(outline, header)),
    ...sketched.flatMap((it) => [...it.types, ...it.labels]),
    "*",
  ]);
  const declared = members.filter(({ range }) => isClosed || tokens[range[0]]!.text === "package");
  return [
    ...imports.filter(([, semicolon]) => used.has(tokens[semicolon - 1]!.text)),
    ...types.flatMap(({ header, end }): Range[] => [header, [end, end]]),
    ...declared.map(({ range, code }): Range => [range[0], code ? code[0] - 1 : range[1]]),
  ].sort((a, b) => a[0] - b[0]);
}

/** Fewer `default`s than switches, and a switch that is an expression or has a label other than a bare constant. */
function mayBeExhaustive(code: Token[]): boolean {
  const texts = code.map(({ text }) => text);
  const at = (keyword: string): number[] => {
    const found: number[] = [];
    for (let index = texts.indexOf(keyword); index >= 0; index = texts.indexOf(keyword, index + 1)) found.push(index);
    return found;
  };
  const isExpression = (index: number): boolean => ![";", "{", "}", "else"].includes(code[index - 1]?.text ?? "");
  const isEnhanced = (index: number): boolean => {
    while (code[index + 2]?.text === "," && code[index + 1]!.text !== "null") index += 2;
    return code[index + 1]?.text === "null" || ![":", "->"].includes(code[index + 2]?.text ?? "");
  };
  return at("switch").length > at("default").length && (at("switch").some(isExpression) || at("case").some(isEnhanced));
}

function hashOf(tokens: Token[], ranges: Range[]): string {
  const texts: string[] = [];
  for (const [first, last] of ranges) for (let at = first; at <= last; at++) texts.push(tokens[at]!.text);
  return createHash("sha1").update(texts.join(" ")).digest("base64");
}
