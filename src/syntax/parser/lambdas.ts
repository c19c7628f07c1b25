import type { Destination, Expression, Lambda, Variable } from "../model.js";
import { declare, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, type Node } from "./cst.js";
import { readImplied, readStatement } from "./statements.js";
import { readParameter } from "./variables.js";

export function readLambda(node: Node, outer: Context): Lambda {
  const lambda: Lambda = {
    kind: "lambda",
    parameters: readParameters(get(node, "lambdaParameters"), outer),
    results: [],
    body: [],
  };
  for (const [index, parameter] of lambda.parameters.entries()) parameter.origin = { kind: "parameter", lambda, index };

  const context = {
    ...declare(outer, lambda.parameters),
    onReturn: (value: Expression) => void lambda.results.push(value),
  };
  const block = find(node, "lambdaBody", "block");
  if (block) lambda.body = [readStatement(block, context)];
  else lambda.body = [readImplied("return", get(node, "lambdaBody", "expression"), context)];
  for (const result of lambda.results) aim(result, { kind: "result", lambda });
  return lambda;
}

function readParameters(node: Node, context: Context): Variable[] {
  const untyped = (parameter: Node): Variable => ({ name: identifiers(parameter)[0] ?? "_" });
  if (!has(node, "lambdaParametersWithBraces")) return [untyped(node)];
  const list = find(node, "lambdaParametersWithBraces", "lambdaParameterList");
  const typed = all(list, "normalLambdaParameterList", "normalLambdaParameter").flatMap(nodes);
  return [
    ...all(list, "conciseLambdaParameterList", "conciseLambdaParameter").map(untyped),
    ...typed.map((parameter) => readParameter(parameter, context)),
  ];
}

/** Tells a value where it goes, if its type could depend on that. */
export function aim(value: Expression, destination: Destination): void {
  if (value.kind === "lambda" || value.kind === "call" || value.kind === "new") value.destination = destination;
  if (value.kind === "choice") for (const option of value.options) aim(option, destination);
}
