/** The fields, methods and enum constants in an outline. */
import type { Outline, OutlineStatement, OutlineToken, OutlineType, Range } from "./model.js";
import { nextAfter } from "./names.js";

export interface OutlineMember {
  /** Constructors and initializer blocks count as methods. */
  kind: "method" | "field" | "constant" | "other";
  /** Empty for an initializer block. */
  name: string;
  range: Range;
  /** What is between a method's braces or a constant's parentheses, or after a field's `=`. Absent if nothing is. */
  code?: Range;
  /** From one parenthesis to the other. */
  parameters?: Range;
  /** Absent outside any type. */
  owner?: OutlineType;
}

/** The members that lie in no code, type by type. */
export function membersOf({ tokens, file, types }: Outline): OutlineMember[] {
  const blocks = [file, ...types.flatMap(({ isLocal, body }) => (isLocal ? [] : body))];
  return blocks
    .flatMap(({ statements }) => statements)
    .flatMap((statement) => {
      if (statement.role === "constants") return constantsOf(tokens, statement);
      return statement.role === undefined || statement.role === "expression" ? memberOf(tokens, statement) : [];
    });
}

/** The statement of a type's body, or of the file, that a token stands in. */
export function statementOfMemberAt(tokens: OutlineToken[], at: number): OutlineStatement {
  let { statement } = tokens[at]!;
  while (statement.block.kind === "block") ({ statement } = tokens[statement.block.open]!);
  return statement;
}

/** A constant's range starts at its name, and leaves out its body. */
export function constantsOf(tokens: OutlineToken[], { first, last, block }: OutlineStatement): OutlineMember[] {
  const constants: OutlineMember[] = [];
  for (let at = first; at <= last; at = nextAfter(tokens, at)) {
    const { kind, text } = tokens[at]!;
    if (kind !== "word") continue;
    const end = tokens[at + 1]?.text === "(" ? tokens[at + 1]!.pair!.close : at;
    constants.push({ kind: "constant", name: text, range: [at, end], code: between(at + 1, end), owner: block.type });
  }
  return constants;
}

/** What a statement of a type's body declares. */
export function memberOf(tokens: OutlineToken[], { first, last, block }: OutlineStatement): OutlineMember {
  const member: OutlineMember = { kind: "other", name: "", range: [first, last], owner: block.type };
  let word = "";
  for (let at = first; at <= last; at = nextAfter(tokens, at)) {
    const { kind, text, pair } = tokens[at]!;
    if (text === "=") return { ...member, kind: "field", name: word, code: between(at, last) };
    if (text === "(" && pair && !member.parameters) {
      Object.assign(member, { kind: "method", name: word, parameters: [at, pair.close] });
    } else if (pair?.kind === "block" && (block.type ?? member.parameters)) {
      // A record's compact constructor has no parentheses. Outside a type, such braces are a module's.
      const name = member.name || (word === "static" ? "" : word);
      return { ...member, kind: "method", name, code: between(at, pair.close) };
    } else if (kind === "word") word = text;
  }
  return member.kind === "other" && word && block.type ? { ...member, kind: "field", name: word } : member;
}

function between(open: number, close: number): Range | undefined {
  return close > open + 1 ? [open + 1, close - 1] : undefined;
}
