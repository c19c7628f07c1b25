import { lastAtOrBelow } from "../lines.js";
import { Scanner } from "../scanner.js";
import { nesting } from "../tokens.js";
import { typeOpenedBy } from "./headers.js";
import type { Brackets, Outline, OutlineStatement, OutlineToken } from "./model.js";

/** How far the reading has come. Between two statements there is none. */
interface Position {
  outline: Outline;
  within: Brackets;
  statement: OutlineStatement | undefined;
}

const CLOSER: Record<string, string> = { "(": ")", "{": "}", "[": "]" };

/** With `wanted`, which are ascending offsets, it passes over the methods and initializers that hold none of them. */
export function outlineOf(text: string, wanted?: readonly number[]): Outline {
  return outlineWithout(
    text,
    ({ kind, parent }) => !!wanted && kind === "block" && parent!.type?.isLocal === false,
    wanted,
  );
}

/** It passes over the bodies of the types. */
export function topLevelOutlineOf(text: string): Outline {
  return outlineWithout(text, ({ kind }) => kind === "type");
}

function outlineWithout(text: string, maySkip: (braces: Brackets) => boolean, wanted: readonly number[] = []): Outline {
  const file = bracketsAt(-1, undefined);
  const outline: Outline = { tokens: [], comments: [], file, types: [], isBalanced: true };
  const position: Position = { outline, within: file, statement: undefined };
  for (const scanner = new Scanner(text); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === "comment") outline.comments.push({ kind, text: scanner.text, start, end });
    else read(position, scanner);
    const hasOpened = kind === "symbol" && position.within.open === outline.tokens.length - 1;
    if (hasOpened && maySkip(position.within)) scanner.skipBlock(wanted[lastAtOrBelow(wanted, start) + 1]);
  }
  outline.isBalanced &&= position.within === file;
  for (let open: Brackets | undefined = position.within; open; open = open.parent) open.close = outline.tokens.length;
  return outline;
}

function bracketsAt(open: number, parent: Brackets | undefined): Brackets {
  const depth = parent ? parent.depth + 1 : 0;
  return { kind: parent ? "list" : "file", open, close: open, parent, depth, type: undefined, statements: [] };
}

function read(position: Position, { kind, text, start, end }: Scanner): void {
  const { outline, within: around } = position;
  const step = kind === "symbol" ? nesting({ text }) : 0;
  const opener = step < 0 ? outline.tokens[around.open] : undefined;
  const within = opener?.within ?? around;
  const statement = (position.statement = opener?.statement ?? position.statement ?? startStatement(position));
  const token: OutlineToken = { kind, text, start, end, within, statement, pair: opener?.pair };
  statement.last = outline.tokens.push(token) - 1;
  if (step < 0) outline.isBalanced &&= CLOSER[opener?.text ?? ""] === text;
  if (opener) close(position, token);
  else if (step > 0) open(position, token);
  else if (within === statement.block) readOutsideBrackets(position, token);
}

function startStatement({ outline, within: block }: Position): OutlineStatement {
  const [first, rank] = [outline.tokens.length, block.statements.length];
  const role = rank === 0 && block.type?.kind === "enum" ? "constants" : undefined;
  block.statements.push({ first, last: first, rank, block, role });
  return block.statements[rank]!;
}

function readOutsideBrackets(position: Position, { kind, text, statement }: OutlineToken): void {
  if (kind === "symbol" && (text === ";" || endsLabel(position, text, statement))) position.statement = undefined;
  else statement.role ??= roleAfter(text);
}

/** Once a statement is an expression, it ends only at a `;`. */
function roleAfter(text: string): OutlineStatement["role"] {
  switch (text) {
    case "=":
    case "->":
    case "new":
    case "return":
    case "throw":
      return "expression";
    case "case":
      return "label";
    case "package":
      return "package";
    case "import":
      return "import";
  }
  return undefined;
}

function endsLabel({ outline }: Position, text: string, statement: OutlineStatement): boolean {
  if (text !== ":" && text !== "->") return false;
  const { first, last } = statement;
  if (last === first + 1 && outline.tokens[first]!.text === "default") statement.role = "label";
  return statement.role === "label";
}

function open(position: Position, token: OutlineToken): void {
  const { tokens, types } = position.outline;
  const { within, statement } = token;
  const brackets = (position.within = token.pair = bracketsAt(tokens.length - 1, within));
  if (token.text !== "{" || opensArray(token, tokens.at(-2)?.text)) return;
  position.statement = undefined;
  const type = (brackets.type = typeOpenedBy(tokens, brackets));
  brackets.kind = type ? "type" : "block";
  if (type) types.push(type);
  if (type?.name) statement.role = "type";
}

/** In an expression, other braces follow `)` or `->`. Outside one, only `String[] names() default {};` has an array. */
function opensArray({ within, statement }: OutlineToken, previous: string | undefined): boolean {
  if (within === statement.block && statement.role !== "expression") return previous === "default";
  return previous !== ")" && previous !== "->";
}

function close(position: Position, { within, statement }: OutlineToken): void {
  const brackets = position.within;
  brackets.close = statement.last;
  position.within = within;
  const endsWithBlock = statement.role === undefined || statement.role === "type";
  if (endsWithBlock && brackets.kind !== "list" && within === statement.block) position.statement = undefined;
}
