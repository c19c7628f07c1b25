import type { Call, Creation, Method, Scope } from "../syntax/model.js";
import { typeOf } from "./expressions.js";
import { substitute, viewFrom } from "./generics.js";
import { symbolsOf } from "./hierarchy.js";
import { constructorsOf, findMethods, type Member } from "./members.js";
import { parametersOf, resolveType, selfType, typeVariableOf } from "./names.js";
import { symbolOf, type Unit } from "./program.js";
import { classType, UNKNOWN, upperBounds, type Type, type TypeVariable } from "./type.js";
import { meaningOf, staticImporters } from "./values.js";

/** A method or constructor as one receiver sees it. Its types are worked out when asked for, as that may cost reads. */
export interface Signature extends Member<Method> {
  /** Those to infer at a call. */
  variables: TypeVariable[];
  parameter(index: number): Type;
  result(): Type;
}

export function signatureOf(member: Member<Method>, receiver: Type | undefined): Signature {
  const { owner, declaration } = member;
  const view = viewFrom(declaration.modifiers.includes("static") ? undefined : receiver, owner);
  // Fresh variables keep a generic method's own `T` apart from the `T` of a call to itself.
  const fresh = new Map<TypeVariable, TypeVariable>();
  const adapt = (type: Type): Type => view(substitute(type, fresh));
  for (const parameter of declaration.typeParameters) {
    const declared = typeVariableOf(owner.unit, parameter);
    fresh.set(declared, { ...declared, bounds: () => declared.bounds().map(adapt) });
  }
  const resolve = (type: Method["result"] | undefined): Type => (type ? adapt(resolveType(owner.unit, type)) : UNKNOWN);
  return {
    ...member,
    variables: [...fresh.values()],
    parameter: (index) => resolve(declaration.parameters[index]),
    result: () => resolve(declaration.result),
  };
}

export function methodsOf(receiver: Type, name: string): Signature[] {
  const members = symbolsOf(upperBounds(receiver)).flatMap((symbol) => findMethods(symbol, name));
  return members.map((member) => signatureOf(member, receiver));
}

/** Everything of the right name that a call could mean (JLS 15.12.1). */
export function candidatesOf(unit: Unit, call: Call | Creation): Signature[] {
  if (call.kind === "new") return constructorCandidates(unit, call);
  if (!call.target) return methodsInScope(unit, call.scope, call.name);
  const target = meaningOf(unit, call.target);
  const candidates = methodsOf(target.kind === "type" ? target.type : typeOf(unit, call.target), call.name);
  return candidates.filter(
    ({ owner, declaration }) => owner.unit === unit || !declaration.modifiers.includes("private"),
  );
}

function methodsInScope(unit: Unit, scope: Scope, name: string): Signature[] {
  for (; scope; scope = scope.parent) {
    if (scope.kind !== "body") continue;
    const symbol = symbolOf(unit, scope.declaration);
    const members = findMethods(symbol, name);
    const receiverOf = ({ owner }: Member<Method>): Type | undefined =>
      owner === symbol ? undefined : selfType(symbol);
    if (members.length > 0) return members.map((member) => signatureOf(member, receiverOf(member)));
  }
  return staticImporters(unit, name).flatMap((symbol) => methodsOf(classType(symbol), name));
}

/** With a diamond, a constructor is a generic method whose variables are the class's (JLS 15.9.3). */
function constructorCandidates(unit: Unit, creation: Creation): Signature[] {
  const written = resolveType(unit, creation.type);
  if (written.kind !== "class") return [];
  const { symbol: owner } = written;
  const variables = creation.isDiamond ? parametersOf(owner).map((parameter) => ({ ...parameter })) : [];
  const created = creation.isDiamond ? classType(owner, variables) : written;
  return constructorsOf(owner).map((declaration) => {
    const signature = signatureOf({ owner, declaration }, created);
    return { ...signature, variables: [...variables, ...signature.variables], result: () => created };
  });
}
