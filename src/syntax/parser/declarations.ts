import type { EnumConstant, Field, NamedReference, Span, TypeDeclaration } from "../model.js";
import { codeOf, enter, spanOf, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, type Node } from "./cst.js";
import { readArguments } from "./expressions.js";
import { addSignatures, readMember, readValue } from "./members.js";
import { readModifiers } from "./modifiers.js";
import { readClassType, readType, readTypeParameters } from "./types.js";

const KINDS: Record<string, TypeDeclaration["kind"]> = {
  normalClassDeclaration: "class",
  enumDeclaration: "enum",
  recordDeclaration: "record",
  normalInterfaceDeclaration: "interface",
  annotationInterfaceDeclaration: "interface",
};

/** Adds a declaration with nothing in it to the file. */
export function startDeclaration(
  placement: TypeDeclaration["placement"],
  span: Span,
  context: Context,
): TypeDeclaration {
  const declaration: TypeDeclaration = {
    kind: "class",
    name: "",
    placement,
    span,
    owner: context.owner,
    modifiers: [],
    annotations: [],
    typeParameters: [],
    supertypes: [],
    components: [],
    constants: [],
    fields: [],
    methods: [],
    constructors: [],
    members: [],
    bodies: [],
  };
  if (placement === "local" || placement === "anonymous") declaration.ownerMember = context.member;
  context.file.declarations.push(declaration);
  return declaration;
}

/** Reads a `classDeclaration` or `interfaceDeclaration`. The context after it holds a local type. */
export function readDeclaration(
  node: Node,
  placement: TypeDeclaration["placement"],
  before: Context,
): { declaration: TypeDeclaration; after: Context } {
  const form = nodes(node).at(-1)!;
  const name = get(form, "typeIdentifier");
  const declaration = startDeclaration(placement, spanOf(before, name), before);
  const after = placement === "local" ? enter(before, { kind: "local-type", declaration }) : before;
  const { parameters, context: header } = readTypeParameters(form, after);
  const classTypes = (written: Node[]): NamedReference[] => written.map((type) => readClassType(type, header.scope));
  const inInterface = placement === "member" && before.owner?.kind === "interface";

  Object.assign(declaration, readModifiers(node, before, inInterface ? ["public", "static"] : []));
  declaration.kind = KINDS[form.name]!;
  declaration.name = identifiers(name).join();
  declaration.typeParameters = parameters;
  declaration.supertypes = classTypes([
    ...all(form, "classExtends", "classType"),
    ...all(find(form, "classImplements") ?? find(form, "interfaceExtends"), "interfaceTypeList", "interfaceType"),
  ]);
  const permits = find(form, "classPermits") ?? find(form, "interfacePermits");
  if (permits) declaration.permits = classTypes(all(permits, "typeName"));
  if (placement === "member") before.owner?.members.push(declaration);

  const body = enterBody(declaration, header);
  const components = all(form, "recordHeader", "recordComponentList", "recordComponent");
  declaration.components = components.map((component) => readComponent(component, body));
  readBody(nodes(form).at(-1)!, declaration, body);
  return { declaration, after };
}

export function readAnonymous(body: Node, supertypes: NamedReference[], span: Span, context: Context): TypeDeclaration {
  const declaration = startDeclaration("anonymous", span, context);
  declaration.supertypes = supertypes;
  readBody(body, declaration, enterBody(declaration, context));
  return declaration;
}

export function enterBody(declaration: TypeDeclaration, { source, file, scope, body }: Context): Context {
  return enter({ source, file, scope, body, owner: declaration, member: "" }, { kind: "body", declaration });
}

function readBody(body: Node, declaration: TypeDeclaration, context: Context): void {
  for (const constant of all(body, "enumConstantList", "enumConstant")) readConstant(constant, declaration, context);
  const members = body.name === "enumBody" ? all(body, "enumBodyDeclarations", "classBodyDeclaration") : nodes(body);
  for (const member of members) readMember(member, declaration, context);
  addSignatures(context.source.signatures.get(spanOf(context, body).start) ?? [], declaration, context);
}

function readConstant(node: Node, owner: TypeDeclaration, outer: Context): void {
  const name = get(node, "Identifier");
  const span = spanOf(outer, name);
  const context = { ...outer, member: name.image };
  const values = find(node, "argumentList");
  const constant: EnumConstant = { name: name.image, span, arguments: values ? codeOf(context, values) : "" };
  owner.constants.push(constant);
  if (values) readValue(values, context, (inner) => ({ kind: "opaque", parts: readArguments(node, inner) }));
  if (!has(node, "classBody")) return;
  const supertype: NamedReference = { kind: "named", names: [owner.name], arguments: [], scope: context.scope };
  constant.body = readAnonymous(get(node, "classBody"), [supertype], span, context);
}

function readComponent(node: Node, context: Context): Field {
  const varargs = find(node, "variableArityRecordComponent");
  const written = readType(get(node, "unannType"), context.scope);
  const type = varargs ? ({ kind: "array", element: written } as const) : written;
  return { name: identifiers(varargs ?? node).join(), type, modifiers: ["private", "final"], annotations: [] };
}
