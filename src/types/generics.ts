import { ancestorsOf, directSupertypes } from "./hierarchy.js";
import { parametersOf } from "./names.js";
import { ownerOf, type ClassSymbol } from "./program.js";
import {
  classType,
  OBJECT,
  partsOf,
  UNKNOWN,
  upperBounds,
  type ClassType,
  type Type,
  type TypeVariable,
} from "./type.js";

export type Substitution = ReadonlyMap<TypeVariable, Type>;

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  const apply = (part: Type): Type => substitute(part, substitution);
  switch (type.kind) {
    case "variable":
      return substitution.get(type) ?? type;
    case "class":
    case "foreign":
      return type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(apply) };
    case "array":
      return { kind: "array", element: apply(type.element) };
    case "wildcard":
      return { ...type, bound: apply(type.bound) };
    case "intersection":
      return { kind: "intersection", parts: type.parts.map(apply) };
    case "primitive":
    case "null":
    case "unknown":
      return type;
  }
}

export function substitutionOf(type: ClassType): Substitution {
  return new Map(parametersOf(type.symbol).map((parameter, index) => [parameter, type.arguments[index] ?? UNKNOWN]));
}

export function mentions(type: Type, sought: Type): boolean {
  return type === sought || partsOf(type).some((part) => mentions(part, sought));
}

export function isRaw(type: ClassType): boolean {
  return type.symbol.declaration.typeParameters.length > 0 && type.arguments.length === 0;
}

/** JLS 4.6 */
export function erasure(type: Type): Type {
  const [first = OBJECT] = upperBounds(type);
  if (first.kind === "array") return { kind: "array", element: erasure(first.element) };
  if (first.kind === "class") return classType(first.symbol);
  return first.kind === "foreign" && first !== OBJECT ? { kind: "foreign", name: first.name, arguments: [] } : first;
}

/** Gives each wildcard a fresh variable, bounded by the wildcard and by the parameter it stands for (JLS 5.1.10). */
export function capture(type: ClassType): ClassType {
  if (!type.arguments.some((argument) => argument.kind === "wildcard")) return type;
  const parameters = parametersOf(type.symbol);
  const captured: ClassType = classType(
    type.symbol,
    type.arguments.map((argument, index): Type => {
      if (argument.kind !== "wildcard") return argument;
      const own = argument.direction === "extends" && argument.bound !== OBJECT ? [argument.bound] : [];
      const declared = (): Type[] => parameters[index]?.bounds() ?? [];
      const bounds = (): Type[] => [...own, ...declared().map((bound) => substitute(bound, substitutionOf(captured)))];
      return { kind: "variable", name: "?", bounds };
    }),
  );
  return captured;
}

/** A type as an instance of one of its supertypes: `ArrayList<Shape>` as `Iterable` is `Iterable<Shape>`. */
export function asSupertype(type: Type, target: ClassSymbol): ClassType | undefined {
  const leadsThere = (candidate: Type): candidate is ClassType =>
    candidate.kind === "class" && (candidate.symbol === target || ancestorsOf(candidate.symbol).classes.has(target));
  const seen = new Set<ClassSymbol>();
  let current = upperBounds(type).find(leadsThere);
  while (current && current.symbol !== target) {
    if (isRaw(current)) return classType(target);
    seen.add(current.symbol);
    const next = directSupertypes(current.symbol).find((parent) => leadsThere(parent) && !seen.has(parent.symbol));
    current = next && (substitute(next, substitutionOf(capture(current))) as ClassType);
  }
  return current;
}

/**
 * Turns the types in a member's declaration into what they are for a receiver (JLS 4.5.2, 4.8). Without a receiver
 * the member is static.
 */
export function viewFrom(receiver: Type | undefined, owner: ClassSymbol): (declared: Type) => Type {
  const view = receiver && asSupertype(receiver, owner);
  if (!view) return (declared) => declared;
  if (isRaw(view)) return erasure;
  const substitution = new Map(substitutionOf(capture(view)));
  // We do not track the `T` of an `Outer<T>.Inner`, and its bound would be too wide an answer.
  for (let outer = ownerOf(owner); outer && owner.declaration.placement === "member"; outer = ownerOf(outer)) {
    for (const parameter of parametersOf(outer)) {
      if (!view.arguments.some((argument) => mentions(argument, parameter))) substitution.set(parameter, UNKNOWN);
    }
  }
  return (declared) => substitute(declared, substitution);
}
