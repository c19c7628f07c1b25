import { codeOf, declare, withExit, type Context } from "./context.js";
import { all, find, get, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen } from "./patterns.js";
import { readBlock, type Flow } from "./statements.js";
import { readBareVariable, readLocals } from "./variables.js";

export function readLoop(node: Node, context: Context): Flow {
  const exit = { taken: false };
  const readBody = (inner: Context): void => void readBlock(get(node, "statement"), withExit(inner, "", exit));

  if (node.name === "enhancedForStatement") {
    const variable = readBareVariable(get(node, "localVariableDeclaration"), context);
    variable.origin = { kind: "element", of: readExpression(get(node, "expression"), context) };
    readBody(declare(context, [variable]));
    return { context, completes: true };
  }

  const locals = find(node, "forInit", "localVariableDeclaration");
  const header = locals ? readLocals(locals, context) : context;
  for (const start of all(node, "forInit", "statementExpressionList")) readExpression(start, context);
  const written = find(node, "expression");
  const condition = written && readExpression(written, header);
  const inner = condition && node.name !== "doStatement" ? declare(header, bindingsWhen(true, condition)) : header;
  for (const update of all(node, "forUpdate")) readExpression(update, inner);
  readBody(inner);

  // After a loop that no `break` leaves, the condition is known to be false (JLS 6.3.2.3).
  if (exit.taken) return { context, completes: true };
  if (!condition) return { context, completes: false };
  return { context: declare(context, bindingsWhen(false, condition)), completes: codeOf(context, written) !== "true" };
}
