import { createHash } from "node:crypto";
import { isEnumOrRecord, namesByMember, type MemberNames } from "./outline/labels.js";
import { membersOf, type OutlineMember } from "./outline/members.js";
import type { Outline, OutlineStatement, OutlineToken, Range } from "./outline/model.js";
import { nextAfter, someIn, wordsIn } from "./outline/names.js";
import { SMALL_FILE } from "./parse.js";

/** Enough of a file to tell, without parsing either version, which of its parts an edit has touched. */
export interface Hashes {
  /** Of all that places its types in a hierarchy. Absent if the brackets do not balance. */
  shape?: string;
  isSmall: boolean;
  /** The members that have a site or a local type. */
  members: HashedMember[];
}

export interface HashedMember extends MemberNames {
  hash: string;
  /** It may have a switch that compiles only while it covers its selector's type. */
  mayBeExhaustive: boolean;
}

export function hashesOf(outline: Outline): Hashes {
  const { tokens, isBalanced } = outline;
  const isSmall = tokens.length <= SMALL_FILE;
  if (!isBalanced) return { isSmall, members: [] };
  const all = membersOf(outline);
  const members = [...namesByMember(outline, all)].map(([{ range }, { labels, types }]) => ({
    hash: hashOf(tokens, [range]),
    labels: [...new Set(labels)],
    types: [...new Set(types)],
    mayBeExhaustive: someIn(range, (at) => tokens[at]!.text === "switch" && mayBeExhaustive(tokens, at)),
  }));
  return { shape: hashOf(tokens, shapeOf(outline, all, members)), isSmall, members };
}

/** The package, the headers of types, and the imports that they use. Beside a closed type, all other declarations too. */
function shapeOf({ tokens, file, types }: Outline, members: OutlineMember[], named: MemberNames[]): Range[] {
  const declared = types.filter(({ name, isLocal }) => name && !isLocal);
  const headers = declared.map(({ first, body }): Range => [first, body.open]);
  const used = new Set([
    ...headers.flatMap((header) => wordsIn(tokens, header)),
    ...named.flatMap((it) => [...it.types, ...it.labels]),
    "*",
  ]);
  const matters = ({ role, last }: OutlineStatement): boolean =>
    role === "package" || (role === "import" && used.has(tokens[last - 1]?.text ?? ""));
  const isClosed = types.some((type) => isEnumOrRecord(type) || type.modifiers.some((it) => it.endsWith("sealed")));
  return [
    ...file.statements.filter(matters).map(({ first, last }): Range => [first, last]),
    ...headers,
    ...declared.map(({ body }): Range => [body.close, body.close]),
    ...(isClosed ? members : []).map(({ range, code }): Range => [range[0], code ? code[0] - 1 : range[1]]),
  ].sort((a, b) => a[0] - b[0]);
}

/** The switch has no `default`, and is an expression or has a label other than bare constants (JLS 14.11.2). */
function mayBeExhaustive(tokens: OutlineToken[], keyword: number): boolean {
  const body = tokens[nextAfter(tokens, keyword + 1)]?.pair;
  const labels = body?.statements.filter(({ role }) => role === "label") ?? [];
  if (labels.some(({ last }) => tokens[last - 1]?.text === "default")) return false;
  const isEnhanced = ({ first, last }: OutlineStatement): boolean =>
    someIn([first + 1, last - 1], (at) =>
      (at - first) % 2 === 0 ? tokens[at]!.text !== "," : tokens[at]!.text === "null",
    );
  const isExpression = tokens[keyword]!.statement.first !== keyword || tokens[keyword - 1]!.text === "->";
  return isExpression || labels.some(isEnhanced);
}

function hashOf(tokens: OutlineToken[], ranges: Range[]): string {
  const texts: string[] = [];
  for (const [first, last] of ranges) for (let at = first; at <= last; at++) texts.push(tokens[at]!.text);
  return createHash("sha1").update(texts.join(" ")).digest("base64");
}
