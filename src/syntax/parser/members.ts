import type { Expression, Method, TypeDeclaration, TypeReference, Variable } from "../model.js";
import type { PlainSignature } from "../pruning/signatures.js";
import type { Body } from "../statements.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, unwrap, type Node } from "./cst.js";
import { readDeclaration } from "./declarations.js";
import { readArguments } from "./expressions.js";
import { aim } from "./lambdas.js";
import { readModifiers } from "./modifiers.js";
import { evaluation, readStatements } from "./statements.js";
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
export function readMember(wrapped: Node, owner: TypeDeclaration, context: Context): void {
  const node = unwrap(wrapped, WRAPPERS);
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
      return readCode(
        node,
        get(node, "constructorBody"),
        { ...declare(context, owner.components), member: owner.name },
        { ...readModifiers(node, context), parameters: owner.components },
      );
    case "instanceInitializer":
    case "staticInitializer":
      return readCode(node, get(node, "block"), context, {});
  }
}

/** Puts the methods that were read without the parser among the others. */
export function addSignatures(signatures: PlainSignature[], owner: TypeDeclaration, { scope }: Context): void {
  if (signatures.length === 0) return;
  for (const signature of signatures) {
    const method = signature.inScope(scope);
    if (owner.kind === "interface" && !method.modifiers.includes("private")) method.modifiers.push("public");
    (signature.isConstructor ? owner.constructors : owner.methods).push(method);
  }
  for (const methods of [owner.constructors, owner.methods]) methods.sort((a, b) => a.span!.start - b.span!.start);
}

function readFields(node: Node, owner: TypeDeclaration, context: Context, implied: string[]): void {
  const modifiers = readModifiers(node, context, implied);
  const common = readType(get(node, "unannType"), context.scope);
  for (const declarator of all(node, "variableDeclaratorList", "variableDeclarator")) {
    const id = get(declarator, "variableDeclaratorId");
    const name = identifiers(id).join();
    const type = withDimensions(common, find(id, "dims"));
    const read = (inner: Context): Expression => readInitializer(declarator, type, inner)!;
    const value = has(declarator, "variableInitializer")
      ? readValue(node, { ...context, member: name }, read, modifiers)
      : undefined;
    const initializer = modifiers.modifiers.includes("final") && couldBeConstant(type) ? value : undefined;
    owner.fields.push({ name, type, initializer, span: spanOf(context, declarator), ...modifiers });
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

  const method: Method = {
    ...readModifiers(node, outer, implied),
    name,
    span: spanOf(outer, declarator, node),
    typeParameters,
    result,
    parameters: parameters.map((parameter) => parameter.type ?? VOID),
    isVarargs: written.at(-1)?.name === "variableArityParameter",
  };
  const block = find(node, "methodBody", "block") ?? find(node, "constructorBody");
  const onReturn = (value: Expression): void =>
    aim(value, { kind: "like", expression: { kind: "typed", type: result } });
  const inner = { ...declare(context, parameters), member: name, onReturn };
  if (block) readCode(node, block, inner, { method, parameters, annotations: method.annotations });
  return method;
}

function readAnnotationElement(node: Node, context: Context): Method {
  const result = withDimensions(readType(get(node, "unannType"), context.scope), find(node, "dims"));
  const modifiers = readModifiers(node, context, ["public"]);
  return { ...modifiers, name: identifiers(node).join(), typeParameters: [], parameters: [], isVarargs: false, result };
}

type Header = Partial<Pick<Body, "method" | "parameters" | "annotations">>;

function readCode(member: Node, block: Node, outer: Context, header: Header): void {
  // Most bodies were emptied before parsing.
  if (!has(block, "blockStatements") && !has(block, "explicitConstructorInvocation")) return;
  const context = startBody(member, block, outer, header);
  const invocations = all(block, "explicitConstructorInvocation")
    .flatMap(nodes)
    .map((call) => evaluation(call, { kind: "opaque", parts: readArguments(call, context) }, context));
  context.body.statements = [...invocations, ...readStatements(block, context).statements];
}

/** Reads the code of a member that is one expression: a field's initializer, or the arguments of an enum constant. */
export function readValue(
  member: Node,
  outer: Context,
  read: (context: Context) => Expression,
  header: Header = {},
): Expression {
  const context = startBody(member, member, outer, header);
  const value = read(context);
  context.body.statements = [evaluation(member, value, context)];
  return value;
}

function startBody(member: Node, code: Node, context: Context, header: Header): Context & { body: Body } {
  const { method, parameters = [], annotations = [] } = header;
  const owner = context.owner!;
  const span = spanOf(context, member);
  const body = {
    owner,
    member: context.member,
    outer: context.body,
    method,
    parameters,
    annotations,
    span,
    codeSpan: spanOf(context, code),
    statements: [],
  };
  owner.bodies.push(body);
  return { ...context, body };
}
