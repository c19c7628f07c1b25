import { declare, withExit, type Context } from "./context.js";
import { all, find, get, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen } from "./patterns.js";
import { evaluation, readStatement, type Lowered } from "./statements.js";
import { readBareVariable, readLocals } from "./variables.js";

export function readLoop(node: Node, context: Context): Lowered {
  if (node.name === "enhancedForStatement") return readEnhancedFor(node, context);
  const declared = find(node, "forInit", "localVariableDeclaration");
  const locals = declared && readLocals(declared, context);
  const header = locals?.after ?? context;
  const start = all(node, "forInit", "statementExpressionList").map((it) =>
    evaluation(it, readExpression(it, context), context),
  );
  const written = find(node, "expression");
  const condition = written && readExpression(written, header);
  const isTestedLast = node.name === "doStatement";
  const inner = condition && !isTestedLast ? declare(header, bindingsWhen(true, condition)) : header;
  const update = all(node, "forUpdate").map((it) => readExpression(it, inner));
  const exit = { taken: false };
  const body = readStatement(get(node, "statement"), withExit(inner, "", exit));

  const isEndless = !condition || (condition.kind === "literal" && condition.text === "true");
  return {
    kind: "loop",
    start: locals ? [locals.statement] : start,
    condition: isEndless ? undefined : condition,
    isTestedLast,
    update,
    body,
    completes: exit.taken || !isEndless,
    // After a loop that no `break` leaves, the condition is known to be false (JLS 6.3.2.3).
    after: condition && !exit.taken ? declare(context, bindingsWhen(false, condition)) : context,
  };
}

function readEnhancedFor(node: Node, context: Context): Lowered {
  const element = readBareVariable(get(node, "localVariableDeclaration"), context);
  const source = get(node, "expression");
  element.origin = { kind: "element", of: readExpression(source, context) };
  const body = readStatement(get(node, "statement"), withExit(declare(context, [element]), "", { taken: false }));
  const start = [evaluation(source, element.origin.of, context)];
  return {
    kind: "loop",
    start,
    element,
    condition: { kind: "opaque" },
    isTestedLast: false,
    update: [],
    body,
    completes: true,
  };
}
