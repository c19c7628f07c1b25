import type { IToken } from "java-parser";
import type { Choice, Expression } from "../model.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, elements, get, has, isNode, nodes, tokens, type Element, type Node } from "./cst.js";
import { aim, readLambda } from "./lambdas.js";
import { bindingsWhen, readPattern } from "./patterns.js";
import { readPrimary } from "./primaries.js";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">=", "instanceof"]);

/** Reads any node that is or holds expressions, and on the way every class inside it. */
export function readExpression(node: Node, context: Context): Expression {
  switch (node.name) {
    case "lambdaExpression":
      return readLambda(node, context);
    case "conditionalExpression":
      return readConditional(node, context);
    case "binaryExpression":
      return readBinary(elements(node), context);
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
  if (!has(node, "QuestionMark")) return condition;
  const options = all(node, "expression").map((option, index) =>
    readExpression(option, declare(context, bindingsWhen(index === 0, condition))),
  );
  const spans = [get(node, "binaryExpression"), ...all(node, "expression")].map((part) => spanOf(context, part));
  return { kind: "choice", condition, options, spans: spans as Choice["spans"], scope: context.scope };
}

/** The parser gives operands and operators as one flat list. Only assignment, `||` and `&&` need their precedence. */
function readBinary(parts: Element[], context: Context): Expression {
  const [first, operator, last] = parts as [Node, Element?, Node?];
  if (!operator) return readExpression(first, context);
  if (isNode(parts.at(-1)!) && last?.name === "expression") {
    const target = readExpression(first, context);
    const value = readExpression(last, context);
    aim(value, { kind: "like", expression: target });
    return { kind: "assignment", target, value };
  }
  return readLogical("or", parts, context) ?? readLogical("and", parts, context) ?? readOperation(parts, context);
}

function readLogical(kind: "and" | "or", parts: Element[], context: Context): Expression | undefined {
  const groups: Element[][] = [[]];
  for (const part of parts) {
    if (imageOf(part) === (kind === "and" ? "&&" : "||")) groups.push([]);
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

function readOperation(parts: Element[], context: Context): Expression {
  const [left, operator, right] = parts as [Node, Element, Node];
  if (parts.length === 3 && imageOf(operator) === "instanceof") {
    const operand = readExpression(left, context);
    const pattern = readPattern(right, { kind: "value", value: operand }, context);
    return { kind: "instanceof", operand, operandSpan: spanOf(context, left), pattern };
  }
  if (parts.length === 3 && ["==", "!="].includes(imageOf(operator))) {
    const operands = [left, right].map((side) => ({
      span: spanOf(context, side),
      value: readExpression(side, context),
    }));
    const operand: Expression = { kind: "equals", isCall: false, operands };
    return imageOf(operator) === "==" ? operand : { kind: "not", operand };
  }
  const operands = parts.filter(isNode).filter((part) => part.name !== "shiftOperator");
  const operators = parts.map(imageOf).filter(Boolean);
  const isComparison = operators.some((it) => COMPARISONS.has(it));
  return {
    kind: "operation",
    isComparison,
    operators,
    operands: operands.map((operand) => readExpression(operand, context)),
  };
}

function readUnary(node: Node, context: Context): Expression {
  const prefixes = [...tokens(node, "UnaryPrefixOperator"), ...tokens(node, "UnaryPrefixOperatorNotPlusMinus")];
  const apply = (operand: Expression, prefix: IToken): Expression =>
    prefix.image === "!"
      ? { kind: "not", operand }
      : { kind: "operation", isComparison: false, operators: [prefix.image], operands: [operand] };
  const primary = readPrimary(get(node, "primary"), context);
  const counts = has(node, "UnarySuffixOperator") || prefixes.some(({ image }) => image === "++" || image === "--");
  return prefixes.reduceRight(
    apply,
    counts ? { kind: "assignment", target: primary, value: { kind: "opaque" } } : primary,
  );
}

function imageOf(element: Element): string {
  return isNode(element) ? "" : element.image;
}
