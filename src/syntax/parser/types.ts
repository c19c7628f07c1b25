import type { NamedReference, Scope, TypeParameter, TypeReference } from "../model.js";
import { enter, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, type Node } from "./cst.js";
import { NO_PARAMETER } from "./mend.js";

const CLASS_TYPES = new Set(["classType", "unannClassType", "typeName", "classOrInterfaceTypeToInstantiate"]);

/** Reads any of the grammar's many rules for a type. Those not named here hold one type, and perhaps brackets. */
export function readType(node: Node, scope: Scope): TypeReference {
  if (CLASS_TYPES.has(node.name)) return readClassType(node, scope);
  if (node.name === "wildcard") {
    const bounds = find(node, "wildcardBounds");
    const bound = bounds && readType(get(bounds, "referenceType"), scope);
    return { kind: "wildcard", direction: has(bounds, "Super") ? "super" : "extends", bound };
  }
  const inner = nodes(node).find(({ name }) => name !== "annotation") ?? node.children.at(-1)!;
  if (inner.image) return { kind: "primitive", name: inner.image };
  return withDimensions(readType(inner, scope), find(node, "dims"));
}

export function readClassType(node: Node, scope: Scope): NamedReference {
  if (!CLASS_TYPES.has(node.name)) return readClassType(nodes(node)[0]!, scope);
  const last = node.children.at(-1)!;
  const own = find(last, "typeArguments") ?? last;
  return { kind: "named", names: identifiers(node), arguments: readTypeArguments(own, scope), scope };
}

export function readTypeArguments(node: Node | undefined, scope: Scope): TypeReference[] {
  return all(node, "typeArgumentList", "typeArgument").map((argument) => readType(argument, scope));
}

/** Undefined for `var`, and for Lombok's `val`. */
export function readVariableType(node: Node, scope: Scope): TypeReference | undefined {
  if (has(node, "Var")) return undefined;
  const type = readType(node, scope);
  return type.kind === "named" && /^(lombok\.)?va[rl]$/.test(type.names.join(".")) ? undefined : type;
}

export function withDimensions(type: TypeReference, dims: Node | undefined): TypeReference {
  return all(dims, "LSquare").reduce<TypeReference>((element) => ({ kind: "array", element }), type);
}

/** A bound may name any of the parameters, so they come into scope before the bounds are read. */
export function readTypeParameters(owner: Node, context: Context): { parameters: TypeParameter[]; context: Context } {
  const nameOf = (parameter: Node): string => identifiers(get(parameter, "typeIdentifier")).join();
  const listed = all(owner, "typeParameters", "typeParameterList", "typeParameter");
  const written = listed.filter((parameter) => nameOf(parameter) !== NO_PARAMETER);
  if (written.length === 0) return { parameters: [], context };
  const parameters: TypeParameter[] = [];
  const inner = enter(context, { kind: "type-parameters", parameters });
  for (const parameter of written) {
    const bounds = all(parameter, "typeBound").flatMap(nodes);
    parameters.push({ name: nameOf(parameter), bounds: bounds.map((bound) => readType(bound, inner.scope)) });
  }
  return { parameters, context: inner };
}
