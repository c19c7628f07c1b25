import type { Call, Creation, Expression, TypeReference } from "../model.js";
import { javaLang, namesOf } from "../names.js";
import { codeOf, lineOf, spanOf, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, type Node } from "./cst.js";
import { readAnonymous } from "./declarations.js";
import { readArguments, readExpression } from "./expressions.js";
import { aim } from "./lambdas.js";
import { readSwitchExpression } from "./switches.js";
import { readClassType, readType, readTypeArguments, withDimensions } from "./types.js";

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
  const [last, invocation] = nodes(primary).slice(-2) as [Node, Node];
  const operands = [
    { value: call.target, span: context.source.withoutLastName(spanOf(context, primary, last)) },
    { value: call.arguments[0]!, span: spanOf(context, get(invocation, "methodInvocationSuffix", "argumentList")) },
  ];
  return { kind: "equals", isCall: true, operands };
}

function readPrefix(prefix: Node, context: Context): Expression {
  const [node] = nodes(prefix);
  if (!node) return has(prefix, "This") ? { kind: "this", scope: context.scope } : OPAQUE;
  switch (node.name) {
    case "literal":
      return has(node, "Null")
        ? { kind: "null" }
        : {
            kind: "literal",
            type: literalType(node, context),
            text: codeOf(context, node),
            line: lineOf(context, node),
          };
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
  if (name) return { kind: "select", target, name, line: lineOf(context, suffix) };
  const [node] = nodes(suffix);
  if (!node) return { kind: "this", qualifier: target, scope: context.scope };
  switch (node.name) {
    case "arrayAccessSuffix":
      return { kind: "index", array: target, index: readExpression(node, context) };
    case "methodReferenceSuffix":
      return { kind: "method-reference", target, name: identifiers(node)[0] ?? "new" };
    case "classLiteralSuffix": {
      const names = has(node, "LSquare") ? undefined : namesOf(target);
      if (!names) return OPAQUE;
      const type = javaLang("Class", { kind: "named", names, arguments: [], scope: context.scope });
      return { kind: "typed", type, line: lineOf(context, suffix) };
    }
    case "unqualifiedClassInstanceCreationExpression":
      // In `outer.new Inner()` the name is not looked up in this scope, so the type stays unknown.
      return { kind: "opaque", parts: [target, readCreation(node, context)] };
  }
  return OPAQUE;
}

function readName(node: Node, context: Context): Expression {
  const [{ scope }, line] = [context, lineOf(context, node)];
  const parts = [get(node, "fqnOrRefTypePartFirst"), ...all(node, "fqnOrRefTypePartRest")];
  let value: Expression | undefined;
  for (const part of parts) {
    const [name] = identifiers(get(part, "fqnOrRefTypePartCommon"));
    if (!name) value = { kind: "super", qualifier: value, scope };
    else value = value ? { kind: "select", target: value, name, line } : { kind: "name", name, scope, line };
  }
  // The target of `Shape[]::new`.
  const [dims, names] = [find(node, "dims"), namesOf(value!)];
  if (!dims) return value!;
  return names ? { kind: "typed", type: withDimensions({ kind: "named", names, arguments: [], scope }, dims) } : OPAQUE;
}

function readCall(callee: Expression, invocation: Node, typeArguments: Node | undefined, context: Context): Expression {
  const values = readArguments(invocation, context);
  if (callee.kind !== "name" && callee.kind !== "select") return { kind: "opaque", parts: [callee, ...values] };
  return aimArguments({
    kind: "call",
    target: callee.kind === "select" ? callee.target : undefined,
    name: callee.name,
    typeArguments: readTypeArguments(typeArguments, context.scope),
    arguments: values,
    scope: context.scope,
    line: callee.line,
  });
}

function readCreation(node: Node, context: Context): Expression {
  const written = get(node, "classOrInterfaceTypeToInstantiate");
  const type = readClassType(written, context.scope);
  const isDiamond = find(written, "typeArgumentsOrDiamond", "diamond") !== undefined;
  const values = readArguments(node, context);
  const classBody = find(node, "classBody");
  const body = classBody && readAnonymous(classBody, [type], spanOf(context, get(node, "New"), written), context);
  return aimArguments({ kind: "new", type, line: lineOf(context, node), isDiamond, arguments: values, body });
}

function aimArguments(call: Call | Creation): Expression {
  for (const [index, argument] of call.arguments.entries()) aim(argument, { kind: "argument", call, index });
  return call;
}

function readArray(node: Node, context: Context): Expression {
  const [element, suffix] = nodes(node) as [Node, Node];
  const sizes = all(suffix, "dimExprs", "dimExpr");
  return {
    kind: "typed",
    parts: [...sizes, ...all(suffix, "arrayInitializer")].map((inner) => readExpression(inner, context)),
    type: [...sizes, find(suffix, "dims")].reduce(withDimensions, readType(element, context.scope)),
  };
}

function readCast(node: Node, context: Context): Expression {
  const children = nodes(node);
  const operand = readExpression(children.at(-1)!, context);
  const parts = children.slice(0, -1).map((part) => readType(part, context.scope));
  const type: TypeReference = parts.length === 1 ? parts[0]! : { kind: "intersection", parts };
  aim(operand, { kind: "like", expression: { kind: "typed", type } });
  return { kind: "typed", type, operand, line: lineOf(context, node) };
}

function literalType(node: Node, context: Context): TypeReference {
  const primitive = (name: string): TypeReference => ({ kind: "primitive", name });
  if (has(node, "booleanLiteral")) return primitive("boolean");
  if (has(node, "CharLiteral")) return primitive("char");
  if (has(node, "integerLiteral")) return primitive(/l$/i.test(codeOf(context, node)) ? "long" : "int");
  if (has(node, "floatingPointLiteral")) return primitive(/f$/i.test(codeOf(context, node)) ? "float" : "double");
  return javaLang("String");
}
