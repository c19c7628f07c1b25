import type { Expression, TypeReference, Variable } from "../model.js";
import type { Statement } from "../statements.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, find, get, identifiers, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { aim } from "./lambdas.js";
import { readModifiers } from "./modifiers.js";
import { readVariableType, withDimensions } from "./types.js";

/** Reads the parameter of a method, a constructor or a lambda. */
export function readParameter(node: Node, context: Context): Variable {
  const type = readVariableType(find(node, "lambdaParameterType") ?? get(node, "unannType"), context.scope);
  if (node.name !== "variableArityParameter") return readVariable(get(node, "variableDeclaratorId"), type);
  return { name: identifiers(node).join(), type: type && { kind: "array", element: type } };
}

export function readVariable(id: Node, type: TypeReference | undefined): Variable {
  return { name: identifiers(id)[0] ?? "_", type: type && withDimensions(type, find(id, "dims")) };
}

/** The variable of a `localVariableDeclaration` that has no initializer: in a pattern, or an enhanced `for`. */
export function readBareVariable(declaration: Node, context: Context): Variable {
  const id = get(declaration, "variableDeclaratorList", "variableDeclarator", "variableDeclaratorId");
  return readVariable(id, readVariableType(get(declaration, "localVariableType"), context.scope));
}

/** Reads a `localVariableDeclaration`. */
export function readLocals(node: Node, before: Context): { statement: Statement; after: Context } {
  const type = readVariableType(get(node, "localVariableType"), before.scope);
  const { modifiers, annotations } = readModifiers(node, before);
  const isFinal = modifiers.includes("final");
  let after = before;
  const declarators = all(node, "variableDeclaratorList", "variableDeclarator").map((declarator) => {
    const variable = readVariable(get(declarator, "variableDeclaratorId"), type);
    variable.local = isFinal ? "final" : "assignable";
    after = declare(after, [variable]);
    const value = readInitializer(declarator, variable.type, after);
    if (value && (!type || (isFinal && couldBeConstant(type)))) variable.origin = { kind: "value", value };
    return { variable, value };
  });
  const span = spanOf(before, node);
  return {
    statement: { kind: "variables", declarators, annotations, span, scope: before.scope, completes: true },
    after,
  };
}

export function readInitializer(
  declarator: Node,
  type: TypeReference | undefined,
  context: Context,
): Expression | undefined {
  const initializer = find(declarator, "variableInitializer");
  if (!initializer) return undefined;
  const value = readExpression(initializer, context);
  if (type) aim(value, { kind: "like", expression: { kind: "typed", type } });
  return value;
}

/** Only a primitive or a string can be a constant variable (JLS 4.12.4). */
export function couldBeConstant(type: TypeReference): boolean {
  return type.kind === "primitive" || (type.kind === "named" && type.names.at(-1) === "String");
}
