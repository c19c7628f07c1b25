import type { Call, Creation, Expression, TypeReference } from "../model.js";
import { namesOf } from "../names.js";
import { noted } from "./conditions.js";
import { codeOf, spanOf, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, tokens, type Node } from "./cst.js";
import { readAnonymous } from "./declarations.js";
import { readArguments, readExpression } from "./expressions.js";
import { aim } from "./lambdas.js";
import { readSwitchExpression } from "./switches.js";
import { javaLang, readClassType, readType, readTypeArguments, withDimensions } from "./types.js";

const OPAQUE: Expression = { kind: "opaque" };

/** Reads a prefix and its suffixes: `this` `.shapes` `.get` `(0)`. */
export function readPrimary(node: Node, context: Context): Expression {
  const prefix = get(node, "primaryPrefix");
  let value = readPrefix(prefix, context);
  // A method's type arguments come with its name, one step before its parentheses.
  let typeArguments = find(all(prefix, "fqnOrRefType", "fqnOrRefTypePartRest").at(-1), "typeArguments");
  for (const suffix of all(node, "primarySuffix")) {
    const invocation = find(suffix, "methodInvocationSuffix");
    value = invocation ? readCall(value, invocation, typeArguments, context) : readSuffix(value, suffix, context);
    typeArguments = find(suffix, "typeArguments");
  }
  return asEquality(value, node, context) ?? value;
}

/** `Status.OPEN.equals(status)` tests for a constant, as `==` does. */
function asEquality(call: Expression, primary: Node, context: Context): Expression | undefined {
  if (call.kind !== "call" || call.name !== "equals" || !call.target || call.arguments.length !== 1) return undefined;
  const [callee, invocation] = nodes(primary).slice(-2) as [Node, Node];
  const span = spanOf(context, primary);
  const operands = [
    { value: call.target, span, text: codeOf(context, primary, callee).replace(/\.equals$/, "") },
    { value: call.arguments[0]!, span, text: codeOf(context, invocation).slice(1, -1) },
  ];
  return noted({ kind: "equals", isCall: true, operands }, context);
}

function readPrefix(prefix: Node, context: Context): Expression {
  const [node] = nodes(prefix);
  if (!node) return has(prefix, "This") ? { kind: "this", scope: context.scope } : OPAQUE;
  switch (node.name) {
    case "literal":
      return has(node, "Null") ? { kind: "null" } : { kind: "literal", type: literalType(node, context) };
    case "fqnOrRefType":
      return readName(node, context);
    case "castExpression":
      return readCast(nodes(node)[0]!, context);
    case "parenthesisExpression":
      return readExpression(node, context);
    case "switchStatement":
      return readSwitchExpression(node, context);
    case "newExpression": {
      const array = find(node, "arrayCreationExpression");
      return array ? readArray(array, context) : readCreation(nodes(node)[0]!, context);
    }
  }
  return OPAQUE;
}

function readSuffix(target: Expression, suffix: Node, context: Context): Expression {
  const [name] = identifiers(suffix);
  if (name) return { kind: "select", target, name };
  const [node] = nodes(suffix);
  if (!node) return { kind: "this", qualifier: target, scope: context.scope };
  switch (node.name) {
    case "arrayAccessSuffix":
      readExpression(node, context);
      return { kind: "index", array: target };
    case "methodReferenceSuffix":
      return { kind: "method-reference", target, name: identifiers(node)[0] ?? "new" };
    case "classLiteralSuffix": {
      const names = has(node, "LSquare") ? undefined : namesOf(target);
      if (!names) return OPAQUE;
      return { kind: "typed", type: javaLang("Class", { kind: "named", names, arguments: [], scope: context.scope }) };
    }
    case "unqualifiedClassInstanceCreationExpression":
      // In `outer.new Inner()` the name is not looked up in this scope, so the type stays unknown.
      readCreation(node, context);
  }
  return OPAQUE;
}

function readName(node: Node, { scope }: Context): Expression {
  const parts = [get(node, "fqnOrRefTypePartFirst"), ...all(node, "fqnOrRefTypePartRest")];
  let value: Expression | undefined;
  for (const part of parts) {
    const [name] = identifiers(get(part, "fqnOrRefTypePartCommon"));
    if (!name) value = { kind: "super", qualifier: value, scope };
    else value = value ? { kind: "select", target: value, name } : { kind: "name", name, scope };
  }
  // The target of `Shape[]::new`.
  const [dims, names] = [find(node, "dims"), namesOf(value!)];
  if (!dims) return value!;
  return names ? { kind: "typed", type: withDimensions({ kind: "named", names, arguments: [], scope }, dims) } : OPAQUE;
}

function readCall(callee: Expression, invocation: Node, typeArguments: Node | undefined, context: Context): Expression {
  const values = readArguments(invocation, context);
  if (callee.kind !== "name" && callee.kind !== "select") return OPAQUE;
  return aimArguments({
    kind: "call",
    target: callee.kind === "select" ? callee.target : undefined,
    name: callee.name,
    typeArguments: readTypeArguments(typeArguments, context.scope),
    arguments: values,
    scope: context.scope,
  });
}

function readCreation(node: Node, context: Context): Expression {
  const written = get(node, "classOrInterfaceTypeToInstantiate");
  const type = readClassType(written, context.scope);
  const isDiamond = find(written, "typeArgumentsOrDiamond", "diamond") !== undefined;
  const values = readArguments(node, context);
  const classBody = find(node, "classBody");
  const body =
    classBody && readAnonymous(classBody, [type], spanOf(context, tokens(node, "New")[0]!, written), context);
  return aimArguments({ kind: "new", type, isDiamond, arguments: values, body });
}

function aimArguments(call: Call | Creation): Expression {
  for (const [index, argument] of call.arguments.entries()) aim(argument, { kind: "argument", call, index });
  return call;
}

function readArray(node: Node, context: Context): Expression {
  const [element, suffix] = nodes(node) as [Node, Node];
  const sizes = all(suffix, "dimExprs", "dimExpr");
  for (const inner of [...sizes, ...all(suffix, "arrayInitializer")]) readExpression(inner, context);
  return {
    kind: "typed",
    type: [...sizes, find(suffix, "dims")].reduce(withDimensions, readType(element, context.scope)),
  };
}

function readCast(node: Node, context: Context): Expression {
  const children = nodes(node);
  const operand = readExpression(children.pop()!, context);
  const parts = children.map((part) => readType(part, context.scope));
  const type: TypeReference = parts.length === 1 ? parts[0]! : { kind: "intersection", parts };
  aim(operand, { kind: "like", expression: { kind: "typed", type } });
  return { kind: "typed", type, operand };
}

function literalType(node: Node, context: Context): TypeReference {
  const primitive = (name: string): TypeReference => ({ kind: "primitive", name });
  if (has(node, "booleanLiteral")) return primitive("boolean");
  if (has(node, "CharLiteral")) return primitive("char");
  if (has(node, "integerLiteral")) return primitive(/l$/i.test(codeOf(context, node)) ? "long" : "int");
  if (has(node, "floatingPointLiteral")) return primitive(/f$/i.test(codeOf(context, node)) ? "float" : "double");
  return javaLang("String");
}
