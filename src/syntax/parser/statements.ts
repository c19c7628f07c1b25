import type { Expression, Site } from "../model.js";
import { findChains, readIf, type Branch } from "./chains.js";
import { declare, spanOf, withExit, type Context } from "./context.js";
import { all, find, get, identifiers, nodes, unwrap, type Node } from "./cst.js";
import { readDeclaration } from "./declarations.js";
import { effectOf } from "./effects.js";
import { readExpression } from "./expressions.js";
import { readLoop } from "./loops.js";
import { readReturned, readSwitchStatement } from "./switches.js";
import { readType } from "./types.js";
import { readLocals, readVariable } from "./variables.js";

/** What a statement means for those around it. */
export interface Flow {
  /** The context of the next statement. */
  context: Context;
  /** Whether control can reach the next statement (JLS 14.22). */
  completes: boolean;
  /** For an `if`: itself and those that follow it by `else`. */
  branches?: Branch[];
  /** The sites whose arms all leave, so that the next statement is where their other values go. */
  awaitingSequel?: Site[];
}

const WRAPPERS = new Set(["blockStatement", "statement", "statementWithoutTrailingSubstatement", "forStatement"]);

export function unwrapStatement(node: Node): Node {
  return unwrap(node, WRAPPERS);
}

/** The statements of a block or a switch group. Any other statement is its own list. */
export function statementsOf(wrapped: Node): Node[] {
  const node = unwrapStatement(wrapped);
  const isList = ["block", "constructorBody", "switchBlockStatementGroup"].includes(node.name);
  return isList ? all(node, "blockStatements", "blockStatement").map(unwrapStatement) : [node];
}

/** Reads a block, or a lone statement, and the chains in it. */
export function readBlock(node: Node, context: Context): Flow {
  const statements = statementsOf(node);
  const flows: Flow[] = [];
  for (const statement of statements) flows.push(readStatement(statement, flows.at(-1)?.context ?? context));
  findChains(flows);
  for (const [index, flow] of flows.entries()) {
    const next = statements[index + 1];
    if (!next) continue;
    const sequel = (): Site["sequel"] => ({
      line: spanOf(context, next).line,
      end: spanOf(context, node).end,
      effect: effectOf(statements.slice(index + 1), context),
    });
    for (const site of flow.awaitingSequel ?? []) site.sequel = sequel();
  }
  return { context: flows.at(-1)?.context ?? context, completes: flows.every((flow) => flow.completes) };
}

function readStatement(node: Node, outer: Context): Flow {
  const context = { ...outer, statementLine: spanOf(outer, node).line };
  const readValue = (): Expression[] => all(node, "expression").map((value) => readExpression(value, context));
  const leaves: Flow = { context, completes: false };
  switch (node.name) {
    case "localVariableDeclarationStatement":
      return { context: readLocals(get(node, "localVariableDeclaration"), context), completes: true };
    case "classDeclaration":
    case "interfaceDeclaration":
      return { context: readDeclaration(node, "local", context), completes: true };
    case "block":
    case "synchronizedStatement":
      readValue();
      return { context, completes: readBlock(find(node, "block") ?? node, context).completes };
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
      return { context, completes: readTry(find(node, "tryWithResourcesStatement") ?? node, context) };
    case "labeledStatement": {
      const exit = { taken: false };
      const inner = readBlock(get(node, "statement"), withExit(context, identifiers(node).join(), exit));
      const isBlock = unwrapStatement(get(node, "statement")).name === "block";
      return {
        context: isBlock ? context : { ...context, scope: inner.context.scope },
        completes: inner.completes || exit.taken,
      };
    }
    case "breakStatement": {
      const exit = context.exits?.get(identifiers(node).join());
      if (exit) exit.taken = true;
      return leaves;
    }
    case "returnStatement":
      for (const value of all(node, "expression").map((it) => readReturned(it, context))) context.onReturn?.(value);
      return leaves;
    case "yieldStatement":
      for (const value of readValue()) context.onYield?.(value);
      return leaves;
    case "throwStatement":
    case "continueStatement":
      readValue();
      return leaves;
  }
  readExpression(node, context);
  return { context, completes: true };
}

function readTry(node: Node, context: Context): boolean {
  let guarded = context;
  for (const resource of all(node, "resourceSpecification", "resourceList", "resource", "localVariableDeclaration")) {
    guarded = readLocals(resource, guarded);
  }
  const flows = [readBlock(get(node, "block"), guarded)];
  for (const clause of all(node, "catches", "catchClause")) {
    const parameter = get(clause, "catchFormalParameter");
    const options = nodes(get(parameter, "catchType")).map((type): Expression => ({
      kind: "typed",
      type: readType(type, context.scope),
    }));
    // The type of a multi-catch parameter is the least upper bound, as that of a conditional is (JLS 14.20).
    const variable = readVariable(get(parameter, "variableDeclaratorId"), undefined);
    variable.origin = { kind: "value", value: { kind: "choice", options } };
    flows.push(readBlock(get(clause, "block"), declare(context, [variable])));
  }
  const last = find(node, "finally", "block");
  return (!last || readBlock(last, context).completes) && flows.some((flow) => flow.completes);
}
