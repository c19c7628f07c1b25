/** Declarations for what javac or Lombok writes into a class. */
import type { Method, NamedReference, TypeDeclaration, TypeParameter, TypeReference } from "../syntax/model.js";
import { javaLang } from "../syntax/names.js";

export function implicit(name: string, result: TypeReference, parameters: TypeReference[] = []): Method {
  return { name, result, parameters, typeParameters: [], isVarargs: false, modifiers: ["public"], annotations: [] };
}

/** For a method of which only the result is known. */
export function takingAnything(name: string, result: TypeReference): Method {
  return { ...implicit(name, result, [{ kind: "array", element: javaLang("Object") }]), isVarargs: true };
}

export function asStatic(method: Method, typeParameters: TypeParameter[]): Method {
  return { ...method, typeParameters, modifiers: ["public", "static"] };
}

/** A reference that nothing can shadow, with some type parameters for its arguments. */
export function self(declaration: TypeDeclaration, parameters: TypeParameter[] = []): NamedReference {
  const variables = parameters.map(({ name }): NamedReference => {
    const scope = { kind: "type-parameters", parameters, parent: undefined } as const;
    return { kind: "named", names: [name], arguments: [], scope };
  });
  const scope = { kind: "local-type", declaration, parent: undefined } as const;
  return { kind: "named", names: [declaration.name], arguments: variables, scope };
}
