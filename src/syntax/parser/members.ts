import type { Method, TypeDeclaration, TypeReference, Variable } from "../model.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, find, get, identifiers, nodes, unwrap, type Node } from "./cst.js";
import { readDeclaration } from "./declarations.js";
import { readArguments } from "./expressions.js";
import { aim } from "./lambdas.js";
import { readModifiers } from "./modifiers.js";
import { readBlock } from "./statements.js";
import { readType, readTypeParameters, withDimensions } from "./types.js";
import { couldBeConstant, readInitializer, readParameter } from "./variables.js";

const WRAPPERS = new Set([
  "typeDeclaration",
  "recordBodyDeclaration",
  "classBodyDeclaration",
  "classMemberDeclaration",
  "interfaceMemberDeclaration",
  "annotationInterfaceMemberDeclaration",
]);

const VOID: TypeReference = { kind: "primitive", name: "void" };

/** Reads one member of a class body into its owner. */
export function readMember(wrapped: Node, owner: TypeDeclaration, outer: Context): void {
  const node = unwrap(wrapped, WRAPPERS);
  const context = { ...outer, statementLine: spanOf(outer, node).line };
  const implied = owner.kind === "interface" ? ["public"] : [];
  switch (node.name) {
    case "classDeclaration":
    case "interfaceDeclaration":
      readDeclaration(node, "member", context);
      break;
    case "fieldDeclaration":
      return readFields(node, owner, context, []);
    case "constantDeclaration":
      return readFields(node, owner, context, ["public", "static", "final"]);
    case "methodDeclaration":
    case "interfaceMethodDeclaration":
      owner.methods.push(readMethod(node, context, implied));
      break;
    case "annotationInterfaceElementDeclaration":
      owner.methods.push(readAnnotationElement(node, context));
      break;
    case "constructorDeclaration":
      owner.constructors.push(readMethod(node, context, implied));
      break;
    case "compactConstructorDeclaration":
      return readCode(get(node, "constructorBody"), { ...declare(context, owner.components), member: owner.name });
    case "instanceInitializer":
    case "staticInitializer":
      return readCode(get(node, "block"), context);
  }
}

function readFields(node: Node, owner: TypeDeclaration, context: Context, implied: string[]): void {
  const modifiers = readModifiers(node, context, implied);
  const common = readType(get(node, "unannType"), context.scope);
  for (const declarator of all(node, "variableDeclaratorList", "variableDeclarator")) {
    const id = get(declarator, "variableDeclaratorId");
    const name = identifiers(id).join();
    const type = withDimensions(common, find(id, "dims"));
    const value = readInitializer(declarator, type, { ...context, member: name });
    const isCandidate = modifiers.modifiers.includes("final") && couldBeConstant(type);
    owner.fields.push({ ...modifiers, name, type, initializer: isCandidate ? value : undefined });
  }
}

/** Reads a method or a constructor. */
function readMethod(node: Node, outer: Context, implied: string[]): Method {
  const header = find(node, "methodHeader") ?? get(node, "constructorDeclarator");
  const declarator = find(header, "methodDeclarator") ?? header;
  const name = identifiers(find(declarator, "simpleTypeName", "typeIdentifier") ?? declarator).join();
  const { parameters: typeParameters, context } = readTypeParameters(header, outer);
  const written = all(declarator, "formalParameterList", "formalParameter").flatMap(nodes);
  const parameters: Variable[] = written.map((parameter) => readParameter(parameter, context));
  const returned = find(header, "result");
  const result = returned ? withDimensions(readType(returned, context.scope), find(declarator, "dims")) : VOID;

  const body = find(node, "methodBody", "block") ?? find(node, "constructorBody");
  if (body) {
    readCode(body, {
      ...declare(context, parameters),
      member: name,
      onReturn: (value) => aim(value, { kind: "like", expression: { kind: "typed", type: result } }),
    });
  }
  return {
    ...readModifiers(node, outer, implied),
    name,
    typeParameters,
    result,
    parameters: parameters.map((parameter) => parameter.type ?? VOID),
    isVarargs: written.at(-1)?.name === "variableArityParameter",
  };
}

function readAnnotationElement(node: Node, context: Context): Method {
  const result = withDimensions(readType(get(node, "unannType"), context.scope), find(node, "dims"));
  const modifiers = readModifiers(node, context, ["public"]);
  return { ...modifiers, name: identifiers(node).join(), typeParameters: [], parameters: [], isVarargs: false, result };
}

function readCode(body: Node, context: Context): void {
  for (const invocation of all(body, "explicitConstructorInvocation").flatMap(nodes))
    readArguments(invocation, context);
  readBlock(body, context);
}
