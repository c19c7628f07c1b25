import type { Choice, Expression } from "../model.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, get, has, isRule, nodes, type Node } from "./cst.js";
import { aim, readLambda } from "./lambdas.js";
import { bindingsWhen, readPattern } from "./patterns.js";
import { readPrimary } from "./primaries.js";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">=", "instanceof"]);

const CHAIN = new Set(["expression", "conditionalExpression", "binaryExpression", "unaryExpression"]);

/** Reads any node that is or holds expressions, and on the way every class inside it. */
export function readExpression(node: Node, context: Context): Expression {
  // A plain operand lies in four rules that add nothing to it.
  while (node.children.length === 1 && CHAIN.has(node.name)) node = node.children[0]!;
  switch (node.name) {
    case "lambdaExpression":
      return readLambda(node, context);
    case "conditionalExpression":
      return readConditional(node, context);
    case "binaryExpression":
      return readBinary(node.children, context);
    case "unaryExpression":
    case "unaryExpressionNotPlusMinus":
      return readUnary(node, context);
    case "primary":
      return readPrimary(node, context);
  }
  const inner = nodes(node).map((child) => readExpression(child, context));
  return inner.length === 1 && node.name !== "arrayInitializer" ? inner[0]! : { kind: "opaque", parts: inner };
}

export function readArguments(invocation: Node, context: Context): Expression[] {
  return all(invocation, "argumentList", "expression").map((argument) => readExpression(argument, context));
}

function readConditional(node: Node, context: Context): Expression {
  const condition = readExpression(get(node, "binaryExpression"), context);
  const options = all(node, "expression").map((option, index) =>
    readExpression(option, declare(context, bindingsWhen(index === 0, condition))),
  );
  const spans = [get(node, "binaryExpression"), ...all(node, "expression")].map((part) => spanOf(context, part));
  return { kind: "choice", condition, options, spans: spans as Choice["spans"], scope: context.scope };
}

/** The parser gives operands and operators as one flat list. Only assignment, `||` and `&&` need their precedence. */
function readBinary(parts: Node[], context: Context): Expression {
  const [first, operator, last] = parts as [Node, Node?, Node?];
  if (!operator) return readExpression(first, context);
  if (isRule(parts.at(-1)!) && last?.name === "expression") {
    const target = readExpression(first, context);
    const value = readExpression(last, context);
    aim(value, { kind: "like", expression: target });
    return { kind: "assignment", target, value };
  }
  return readLogical("or", parts, context) ?? readLogical("and", parts, context) ?? readOperation(parts, context);
}

function readLogical(kind: "and" | "or", parts: Node[], context: Context): Expression | undefined {
  const groups: Node[][] = [[]];
  for (const part of parts) {
    if (part.image === (kind === "and" ? "&&" : "||")) groups.push([]);
    else groups.at(-1)!.push(part);
  }
  if (groups.length === 1) return undefined;
  const operands = groups.map((group) => {
    const operand = readBinary(group, context);
    context = declare(context, bindingsWhen(kind === "and", operand));
    return operand;
  });
  return { kind, operands };
}

function readOperation(parts: Node[], context: Context): Expression {
  const [left, operator, right] = parts as [Node, Node, Node];
  if (parts.length === 3 && operator.image === "instanceof") {
    const operand = readExpression(left, context);
    const pattern = readPattern(right, { kind: "value", value: operand }, context);
    return { kind: "instanceof", operand, operandSpan: spanOf(context, left), pattern };
  }
  if (parts.length === 3 && ["==", "!="].includes(operator.image)) {
    const operands = [left, right].map((side) => ({
      span: spanOf(context, side),
      value: readExpression(side, context),
    }));
    const operand: Expression = { kind: "equals", isCall: false, operands };
    return operator.image === "==" ? operand : { kind: "not", operand };
  }
  const operands = parts.filter(isRule).filter((part) => part.name !== "shiftOperator");
  const operators = parts.map(({ image }) => image).filter(Boolean);
  const isComparison = operators.some((it) => COMPARISONS.has(it));
  return {
    kind: "operation",
    isComparison,
    operators,
    operands: operands.map((operand) => readExpression(operand, context)),
  };
}

function readUnary(node: Node, context: Context): Expression {
  const prefixes = node.children.filter(({ name }) => name.startsWith("UnaryPrefix")).map(({ image }) => image);
  const apply = (operand: Expression, prefix: string): Expression =>
    prefix === "!"
      ? { kind: "not", operand }
      : { kind: "operation", isComparison: false, operators: [prefix], operands: [operand] };
  const primary = readPrimary(get(node, "primary"), context);
  const counts = has(node, "UnarySuffixOperator") || prefixes.includes("++") || prefixes.includes("--");
  return prefixes.reduceRight(
    apply,
    counts ? { kind: "assignment", target: primary, value: { kind: "opaque" } } : primary,
  );
}
