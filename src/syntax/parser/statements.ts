import type { Expression } from "../model.js";
import type { Statement, StatementKind, Try } from "../statements.js";
import { declare, spanOf, withExit, type Context } from "./context.js";
import { all, find, get, identifiers, nodes, unwrap, type Node } from "./cst.js";
import { readDeclaration } from "./declarations.js";
import { readExpression } from "./expressions.js";
import { readLoop } from "./loops.js";
import { bindingsWhen } from "./patterns.js";
import { readSwitchStatement } from "./switches.js";
import { readType } from "./types.js";
import { readLocals, readVariable } from "./variables.js";

/** A statement without its place. `after` is the context of the next statement, if this one brings names into scope. */
export type Lowered = StatementKind & { completes: boolean; after?: Context };

const WRAPPERS = new Set(["blockStatement", "statement", "statementWithoutTrailingSubstatement", "forStatement"]);

/** Reads the statements of a block or a switch group. */
export function readStatements(list: Node, context: Context): { statements: Statement[]; after: Context } {
  const statements = all(list, "blockStatements", "blockStatement").map((node) => {
    const { statement, after } = readPlaced(node, context);
    context = after;
    return statement;
  });
  return { statements, after: context };
}

export function readStatement(node: Node, context: Context): Statement {
  return readPlaced(node, context).statement;
}

/** Reads an expression that stands for a statement: the body of a lambda, or what follows the arrow of a case. */
export function readImplied(kind: "return" | "yield", node: Node, context: Context): Statement {
  return { ...readExit(kind, node, context), span: spanOf(context, node), scope: context.scope };
}

/** A statement that only evaluates an expression. */
export function evaluation(node: Node, value: Expression, context: Context): Statement {
  return { kind: "expression", value, span: spanOf(context, node), scope: context.scope, completes: true };
}

function readPlaced(wrapped: Node, context: Context): { statement: Statement; after: Context } {
  const node = unwrap(wrapped, WRAPPERS);
  const { after = context, ...lowered } = lower(node, context);
  return { statement: Object.assign(lowered, { span: spanOf(context, node), scope: context.scope }), after };
}

function lower(node: Node, context: Context): Lowered {
  switch (node.name) {
    case "localVariableDeclarationStatement": {
      const { statement, after } = readLocals(get(node, "localVariableDeclaration"), context);
      return { ...statement, after };
    }
    case "classDeclaration":
    case "interfaceDeclaration":
      return { kind: "class", ...readDeclaration(node, "local", context), completes: true };
    case "block":
      return blockOf(readStatements(node, context).statements);
    case "synchronizedStatement": {
      const lock = get(node, "expression");
      return blockOf([
        evaluation(lock, readExpression(lock, context), context),
        readStatement(get(node, "block"), context),
      ]);
    }
    case "ifStatement":
      return readIf(node, context);
    case "switchStatement":
      return readSwitchStatement(node, context);
    case "whileStatement":
    case "doStatement":
    case "basicForStatement":
    case "enhancedForStatement":
      return readLoop(node, context);
    case "tryStatement":
      return readTry(find(node, "tryWithResourcesStatement") ?? node, context);
    case "labeledStatement": {
      const [label, exit] = [identifiers(node).join(), { taken: false }];
      const { statement: body, after } = readPlaced(get(node, "statement"), withExit(context, label, exit));
      return {
        kind: "labeled",
        label,
        body,
        completes: body.completes || exit.taken,
        after: { ...context, scope: after.scope },
      };
    }
    case "breakStatement": {
      const label = identifiers(node).join();
      const exit = context.exits?.get(label);
      if (exit) exit.taken = true;
      return { kind: "break", label, completes: false };
    }
    case "continueStatement":
      return { kind: "continue", label: identifiers(node).join(), completes: false };
    case "returnStatement":
      return readExit("return", find(node, "expression"), context);
    case "yieldStatement":
      return readExit("yield", get(node, "expression"), context);
    case "throwStatement":
      return readExit("throw", get(node, "expression"), context);
    case "assertStatement": {
      const [condition, detail] = all(node, "expression").map((value) => readExpression(value, context));
      return { kind: "assert", condition: condition!, detail, completes: true };
    }
    case "emptyStatement":
      return { kind: "empty", completes: true };
  }
  return { kind: "expression", value: readExpression(node, context), completes: true };
}

function blockOf(statements: Statement[]): Lowered {
  return { kind: "block", statements, completes: statements.every(({ completes }) => completes) };
}

function readExit(kind: "return" | "yield" | "throw", operand: Node | undefined, context: Context): Lowered {
  if (!operand) return { kind, completes: false };
  const value = readExpression(operand, context);
  if (kind === "return") context.onReturn?.(value);
  if (kind === "yield") context.onYield?.(value);
  return { kind, value, valueSpan: spanOf(context, operand), completes: false };
}

function readIf(node: Node, context: Context): Lowered {
  const [first, second] = all(node, "statement") as [Node, Node?];
  const condition = readExpression(get(node, "expression"), context);
  const knowing = (value: boolean): Context => declare(context, bindingsWhen(value, condition));
  const then = readStatement(first, knowing(true));
  const rest = second && readPlaced(second, knowing(false));
  const elseCompletes = rest?.statement.completes ?? true;
  return {
    kind: "if",
    head: spanOf(context, get(node, "If"), get(node, "RBrace")),
    condition,
    then,
    otherwise: rest && { keyword: spanOf(context, get(node, "Else")), statement: rest.statement },
    completes: then.completes || elseCompletes,
    // What holds on the only way to the next statement stays in scope there (JLS 6.3.2.2).
    after:
      then.completes === elseCompletes ? context : then.completes ? knowing(true) : (rest?.after ?? knowing(false)),
  };
}

function readTry(node: Node, context: Context): Lowered {
  let inner = context;
  const resources = all(node, "resourceSpecification", "resourceList", "resource", "localVariableDeclaration").map(
    (resource) => {
      const { statement, after } = readLocals(resource, inner);
      inner = after;
      return statement;
    },
  );
  const block = readStatement(get(node, "block"), inner);
  const catches = all(node, "catches", "catchClause").map((clause) => readCatch(clause, context));
  const closing = find(node, "finally", "block");
  const last = closing && readStatement(closing, context);
  const completes = (last?.completes ?? true) && (block.completes || catches.some(({ body }) => body.completes));
  return { kind: "try", guarded: [...resources, block], catches, last, completes };
}

function readCatch(clause: Node, context: Context): Try["catches"][number] {
  const parameter = get(clause, "catchFormalParameter");
  const types = nodes(get(parameter, "catchType")).map((type) => readType(type, context.scope));
  const variable = readVariable(get(parameter, "variableDeclaratorId"), undefined);
  // The type of a multi-catch parameter is the least upper bound, as that of a conditional is (JLS 14.20).
  variable.origin = {
    kind: "value",
    value: { kind: "choice", options: types.map((type) => ({ kind: "typed", type })) },
  };
  return { variable, types, body: readStatement(get(clause, "block"), declare(context, [variable])) };
}
