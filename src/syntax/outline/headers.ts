/** What stands before the body of a type. */
import type { Token } from "../tokens.js";
import type { Brackets, OutlineToken, OutlineType } from "./model.js";
import { nameStart, nextAfter } from "./names.js";

type Header = Omit<OutlineType, "body" | "isLocal">;

/** The type whose body starts at the last of the tokens, if any does. */
export function typeOpenedBy(tokens: OutlineToken[], body: Brackets): OutlineType | undefined {
  const { within, statement } = tokens[body.open]!;
  const isInExpression = within !== statement.block || (statement.role && statement.role !== "constants");
  const header = isInExpression
    ? anonymousHeader(tokens, body.open)
    : statement.role
      ? unnamed("constant", body.open, [])
      : namedHeader(tokens, statement.first, body.open);
  if (!header) return undefined;
  const isLocal = header.kind === "anonymous" || (within.type?.isLocal ?? within.kind !== "file");
  return { ...header, body, isLocal };
}

function unnamed(kind: Header["kind"], keyword: number, supertypes: string[][]): Header {
  return { kind, name: "", first: keyword, keyword, modifiers: [], supertypes };
}

function namedHeader(tokens: OutlineToken[], first: number, brace: number): Header | undefined {
  const modifiers: string[] = [];
  for (let at = first; at < brace; at = nextAfter(tokens, at)) {
    const { kind, text } = tokens[at]!;
    const keyword = typeKeywordAt(tokens, at);
    if (keyword) {
      return {
        kind: tokens[at - 1]?.text === "@" ? "annotation" : keyword,
        name: tokens[at + 1]!.text,
        first,
        keyword: at,
        modifiers,
        supertypes: supertypesBetween(tokens, at + 2, brace),
      };
    }
    if (kind === "word" && text !== "non") modifiers.push(tokens[at - 1]?.text === "-" ? `non-${text}` : text);
  }
  return undefined;
}

/** `record` is also a name like any other, as in `Entry record() {`. */
export function typeKeywordAt(tokens: Token[], at: number): "class" | "interface" | "enum" | "record" | undefined {
  if (tokens[at + 1]?.kind !== "word" || tokens[at - 1]?.text === ".") return undefined;
  const { text } = tokens[at]!;
  if (text === "record") return ["(", "<"].includes(tokens[at + 2]?.text ?? "") ? text : undefined;
  return text === "class" || text === "interface" || text === "enum" ? text : undefined;
}

/** Goes back from the arguments of `new @A a.B<C>(…) {` to its `new`. */
function anonymousHeader(tokens: OutlineToken[], brace: number): Header | undefined {
  const { within, statement, pair } = tokens[brace - 1]!;
  if (!pair) return undefined;
  for (let at = pair.open - 1, angles = 0; at > within.open && at >= statement.first; at--) {
    const { kind, text } = tokens[at]!;
    if (text === "new") return unnamed("anonymous", at, supertypesBetween(tokens, at + 1, pair.open));
    if (text === ">" || text === "<") angles += text === ">" ? 1 : -1;
    else if (text === ")" && isAnnotationEnd(tokens, at)) at = tokens[at]!.pair!.open;
    else if (kind !== "word" && !(angles > 0 ? ".@,?[]" : ".@").includes(text)) break;
  }
  return undefined;
}

function isAnnotationEnd(tokens: OutlineToken[], at: number): boolean {
  const { pair } = tokens[at]!;
  return pair !== undefined && tokens[nameStart(tokens, pair.open - 1) - 1]?.text === "@";
}

function supertypesBetween(tokens: OutlineToken[], from: number, end: number): string[][] {
  const names: string[][] = [];
  for (let at = from, angles = 0, isAfterDot = false; at < end; at = nextAfter(tokens, at)) {
    const { kind, text } = tokens[at]!;
    if (text === "<" || text === ">") angles += text === "<" ? 1 : -1;
    if (angles > 0 || text === "@") continue;
    if (isAfterDot) names.at(-1)?.push(text);
    else if (text === "permits" && tokens[at + 1]!.text !== ".") break;
    else if (kind === "word" && text !== "extends" && text !== "implements") names.push([text]);
    isAfterDot = text === ".";
  }
  return names;
}
