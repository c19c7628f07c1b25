import { lastAtOrBelow } from "../lines.js";
import { Scanner } from "../scanner.js";
import { nesting } from "../tokens.js";
import { typeOpenedBy } from "./headers.js";
import type { Brackets, Outline, OutlineStatement, OutlineToken } from "./model.js";
import { namesBetween } from "./names.js";

/** How far the reading has come. Between two statements there is none. */
interface Position {
  outline: Outline;
  within: Brackets;
  statement: OutlineStatement | undefined;
}

const CLOSER: Record<string, string> = { "(": ")", "{": "}", "[": "]" };

/** Once a statement has one of these outside brackets, it ends only at a `;`. */
const EXPRESSION_SIGNS = new Set(["=", "->", "new", "return", "throw"]);

/** With `wanted`, which are ascending offsets, it passes over the methods and initializers that hold none of them. */
export function outlineOf(text: string, wanted?: readonly number[]): Outline {
  const file = bracketsAt(-1, undefined);
  const outline: Outline = { tokens: [], comments: [], file, package: [], imports: [], types: [], isBalanced: true };
  const position: Position = { outline, within: file, statement: undefined };
  for (const scanner = new Scanner(text); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === "comment") outline.comments.push({ kind, text: scanner.text, start, end });
    else read(position, scanner);
    if (wanted && opensMember(position)) scanner.skipBlock(wanted[lastAtOrBelow(wanted, start) + 1]);
  }
  outline.isBalanced &&= position.within === file;
  for (let open: Brackets | undefined = position.within; open; open = open.parent) open.close = outline.tokens.length;
  return outline;
}

function bracketsAt(open: number, parent: Brackets | undefined): Brackets {
  const depth = parent ? parent.depth + 1 : 0;
  return { kind: parent ? "list" : "file", open, close: open, parent, depth, type: undefined, statements: [] };
}

function opensMember({ outline, within }: Position): boolean {
  return within.open === outline.tokens.length - 1 && within.kind === "block" && within.parent!.type?.isLocal === false;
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

function readOutsideBrackets(position: Position, { text, statement }: OutlineToken): void {
  const { outline } = position;
  const { first, last, role } = statement;
  const endsLabel =
    (text === ":" || text === "->") &&
    (role === "label" || (last === first + 1 && outline.tokens[first]!.text === "default"));
  if (endsLabel) statement.role = "label";
  if (endsLabel || text === ";") endStatement(position, statement);
  else if (role) return;
  else if (text === "case") statement.role = "label";
  else if (text === "package" || text === "import") statement.role = text;
  else if (EXPRESSION_SIGNS.has(text)) statement.role = "expression";
}

function endStatement(position: Position, { first, last, role }: OutlineStatement): void {
  const { outline } = position;
  position.statement = undefined;
  if (role !== "package" && role !== "import") return;
  const words = namesBetween(outline.tokens, first, last - 1);
  const names = words.slice(words.indexOf(role) + 1).filter((word) => word !== "static");
  if (role === "package") outline.package = names;
  else outline.imports.push(names);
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
