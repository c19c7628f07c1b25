import { lastAtOrBelow } from "../../../../syntax/lines.js";
import { Scanner, type TokenKind } from "../../../../syntax/scanner.js";
import { nesting } from "../../../../syntax/tokens.js";

/** A Java file as tokens in brackets and statements. That is enough to find lists, and far cheaper than a parse. */
export interface Code {
  tokens: Token[];
  /** Where each token starts in the text. */
  starts: number[];
  /** The names that follow `package` and `import`, as written. One on demand ends in `*`. */
  package: string[];
  imports: string[][];
  comments: { start: number; end: number }[];
  /** The bodies of the named types. */
  types: Brackets[];
}

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  /** A bracket lies outside the pair that it belongs to. */
  within: Brackets;
  statement: Statement;
  /** For a bracket, its pair. */
  pair?: Brackets;
}

export interface Brackets {
  /** A `list` is in parentheses or square brackets, or an array's initializer. */
  kind: "file" | "type" | "block" | "list";
  /** Indexes of tokens, as are all positions but a token's `start`. */
  open: number;
  close: number;
  parent?: Brackets;
  /** For the body of a named type, the keyword before its name. */
  keyword?: number;
}

/** A statement or a member. All the constants of an enum are one, and so is each `case` label. */
export interface Statement {
  first: number;
  /** Its place in its block. */
  rank: number;
  block: Brackets;
  role?: "constants" | "label";
  /** Set once it has turned out to declare a type. */
  keyword?: number;
}

const TYPE_KEYWORDS = new Set(["class", "interface", "enum", "record"]);

/** Lists are not looked for past brackets that nest deeper, which no person wrote. */
const DEEPEST = 100;

/** With `wanted`, which are ascending offsets, it passes over the methods and initializers that hold none of them. */
export function codeOf(text: string, wanted?: readonly number[]): Code {
  const code: Code = { tokens: [], starts: [], package: [], imports: [], comments: [], types: [] };
  const { tokens } = code;
  let within: Brackets = { kind: "file", open: -1, close: Infinity };
  let statement: Statement = { first: 0, rank: 0, block: within };
  const endStatement = (): void => {
    if (within === statement.block) statement = { first: tokens.length, rank: statement.rank + 1, block: within };
  };

  for (let scanner = new Scanner(text), depth = 0; depth < DEEPEST && scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === "comment") {
      code.comments.push({ start, end });
      continue;
    }
    const token: Token = { kind, text: scanner.text, start, within, statement, pair: undefined };
    code.starts.push(start);
    const at = tokens.push(token) - 1;
    if (kind === "word") {
      if (at === statement.first && token.text === "case") statement.role = "label";
      else if (within === statement.block && declaresType(tokens, at - 1)) statement.keyword ??= at - 1;
    } else if (kind !== "symbol") continue;
    else if (nesting(token) > 0) {
      depth++;
      within = token.pair = { kind: kindOf(tokens, at), open: at, close: Infinity, parent: within };
      if (within.kind === "list") continue;
      const { keyword } = statement;
      statement = { first: at + 1, rank: 0, block: within };
      if (wanted && within.kind === "block" && isMemberType(within.parent!))
        scanner.skipBlock(wanted[lastAtOrBelow(wanted, start) + 1]);
      if (within.kind !== "type" || keyword === undefined) continue;
      code.types.push(Object.assign(within, { keyword }));
      if (tokens[keyword]!.text === "enum") statement.role = "constants";
    } else if (nesting(token) < 0 && within.parent) {
      const closed = within;
      depth--;
      closed.close = at;
      ({ within, statement } = tokens[closed.open]!);
      Object.assign(token, { within, statement, pair: closed });
      if (closed.kind !== "list" && statement.role !== "constants") endStatement();
    } else if (token.text === ";") {
      if (within.kind === "file") noteHeading(code, statement);
      endStatement();
    } else if (token.text === ":" || token.text === "->") {
      const isDefault = at === statement.first + 1 && tokens[at - 1]!.text === "default";
      if (statement.role === "label" || isDefault) endStatement();
    }
  }
  return code;
}

/** Whether it is the body of a named type that lies in no code. */
export function isMemberType({ keyword, parent }: Brackets): boolean {
  return keyword !== undefined && (parent!.kind === "file" || isMemberType(parent!));
}

function noteHeading(code: Code, statement: Statement): void {
  const { tokens } = code;
  const keyword = pastAnnotations(tokens, statement);
  const names = (first: number): string[] => namesBetween(tokens, first, tokens.length - 2);
  if (tokens[keyword]!.text === "package") code.package = names(keyword + 1);
  if (tokens[keyword]!.text === "import")
    code.imports.push(names(tokens[keyword + 1]!.text === "static" ? keyword + 2 : keyword + 1));
}

function declaresType(tokens: Token[], keyword: number): boolean {
  return TYPE_KEYWORDS.has(tokens[keyword]?.text ?? "") && tokens[keyword - 1]?.text !== ".";
}

function kindOf(tokens: Token[], at: number): Brackets["kind"] {
  const { text, within, statement } = tokens[at]!;
  const previous = tokens[at - 1];
  if (text !== "{" || !previous) return "list";
  if (within === statement.block && (statement.keyword !== undefined || statement.role === "constants")) return "type";
  if (previous.text === ")") return followsNew(tokens, previous.pair?.open ?? 0) ? "type" : "block";
  return "]=".includes(previous.text) || (within.kind === "list" && previous.text !== "->") ? "list" : "block";
}

const LONGEST_TYPE = 40;

/** Whether a parenthesis opens the arguments of `new a.B<C>(…)`. */
function followsNew(tokens: Token[], open: number): boolean {
  for (let at = open - 1; at >= Math.max(0, open - LONGEST_TYPE); at--) {
    const { kind, text } = tokens[at]!;
    if (text === "new") return true;
    if (kind !== "word" && !".<>,?".includes(text)) break;
  }
  return false;
}

/** The index at which a dotted name starts, given that of its last word. */
export function nameStart(tokens: Token[], last: number): number {
  let first = last;
  while (last - first < LONGEST_TYPE && tokens[first - 1]?.text === "." && tokens[first - 2]?.kind === "word")
    first -= 2;
  return first;
}

/** The index of the last word of a dotted name. */
export function nameEnd(tokens: Token[], first: number): number {
  let last = first;
  while (tokens[last + 1]?.text === "." && tokens[last + 2]?.kind === "word") last += 2;
  return last;
}

export function namesBetween(tokens: Token[], first: number, last: number): string[] {
  return tokens
    .slice(first, last + 1)
    .map(({ text }) => text)
    .filter((text) => text !== ".");
}

/** A statement's first token past its annotations. */
export function pastAnnotations(tokens: Token[], { first }: Statement): number {
  let at = first;
  while (tokens[at]?.text === "@" && tokens[at + 1]?.text !== "interface") {
    at = nameEnd(tokens, at + 1) + 1;
    if (tokens[at]?.text === "(") at = tokens[at]!.pair!.close + 1;
  }
  return at < tokens.length ? at : first;
}

/** The field, method or initializer that a token stands in. */
export function memberOf(tokens: Token[], at: number): Statement {
  let { statement } = tokens[at]!;
  while (statement.block.kind === "block") ({ statement } = tokens[statement.block.open]!);
  return statement;
}

/** The names of the types around some brackets, outermost first. */
export function ownersOf(tokens: Token[], brackets: Brackets): string[] {
  const names: string[] = [];
  for (let outer: Brackets | undefined = brackets; outer; outer = outer.parent)
    if (outer.keyword !== undefined) names.push(tokens[outer.keyword + 1]!.text);
  return names.reverse();
}
