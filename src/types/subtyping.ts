import { asSupertype, erasure } from "./generics.js";
import { ancestorsOf, isFinal, isSealed, subtypesOf, symbolsOf } from "./hierarchy.js";
import { parametersOf } from "./names.js";
import type { ClassSymbol } from "./program.js";
import { allOf, classType, isSameName, isSameType, OBJECT, someOf, surely, UNKNOWN, upperBounds } from "./type.js";
import type { Answer, Type } from "./type.js";

/** Subtyping between erasures, which is what patterns test (JLS 4.10, 14.30.3). */
export function isSubtype(type: Type, supertype: Type): Answer {
  if (type === supertype && type.kind !== "unknown") return "yes";
  if (supertype.kind === "intersection") return allOf(supertype.parts.map((part) => isSubtype(type, part)));
  const target = erasure(supertype);
  return someOf(upperBounds(type).map((bound) => extendsErased(bound, target)));
}

function extendsErased(type: Type, target: Type): Answer {
  if (type.kind === "primitive" || target.kind === "primitive") {
    return type.kind === "unknown" || target.kind === "unknown" ? "maybe" : surely(isSameType(type, target));
  }
  if (target === OBJECT || type.kind === "null") return "yes";
  if (type.kind === "unknown" || target.kind === "unknown") return "maybe";
  if (type === OBJECT) return "no";
  if (type.kind === "array") {
    if (target.kind === "array") return isSubtype(type.element, target.element);
    return surely(
      target.kind === "class" && ["java.io.Serializable", "java.lang.Cloneable"].includes(target.symbol.name),
    );
  }
  if (type.kind === "class") return classExtends(type.symbol, target);
  if (target.kind === "foreign") return type.kind === "foreign" && isSameName(type, target) ? "yes" : "maybe";
  return target.kind === "class" && !isFinal(target.symbol) ? "maybe" : "no";
}

/** A jar is built before the repository is, so a foreign supertype does not lead back to a class of the repository. */
function classExtends(symbol: ClassSymbol, target: Type): Answer {
  if (target.kind === "class" && target.symbol === symbol) return "yes";
  if (target.kind === "array" || (target.kind === "class" && isFinal(target.symbol))) return "no";
  const { classes, foreign } = ancestorsOf(symbol);
  if (target.kind === "class") {
    if (classes.has(target.symbol)) return "yes";
    return foreign.length > 0 && target.symbol.unit.isStub ? "maybe" : "no";
  }
  if (target.kind === "foreign" && foreign.some((ancestor) => isSameName(ancestor, target))) return "yes";
  return foreign.length > 0 ? "maybe" : "no";
}

/** Whether no value can belong to both classes (JLS 5.1.6.1). */
export function areDisjoint(left: ClassSymbol, right: ClassSymbol, depth = 0): boolean {
  const isRelated = (a: ClassSymbol, b: ClassSymbol): boolean => isSubtype(classType(a), classType(b)) !== "no";
  if (isRelated(left, right) || isRelated(right, left) || depth > 20) return false;
  if (isFinal(left) || isFinal(right)) return true;
  if (left.declaration.kind !== "interface" && right.declaration.kind !== "interface") return true;
  const excludes = (sealed: ClassSymbol, other: ClassSymbol): boolean =>
    isSealed(sealed) &&
    subtypesOf(sealed).every((type) => type.kind === "class" && areDisjoint(type.symbol, other, depth + 1));
  return excludes(left, right) || excludes(right, left);
}

/** The least upper bound (JLS 4.10.4). Type arguments on which the types differ become unknown. */
export function leastUpperBound(all: readonly Type[]): Type {
  const types = all.filter((type) => type.kind !== "null");
  const [first] = types;
  if (!first) return all[0] ?? UNKNOWN;
  if (types.slice(1).every((type) => isSameType(type, first))) return first;
  if (types.flatMap((type) => upperBounds(type)).some((bound) => bound.kind !== "class" && bound !== OBJECT))
    return UNKNOWN;

  const above = (type: Type): ClassSymbol[] =>
    symbolsOf(upperBounds(type)).flatMap((it) => [...ancestorsOf(it).classes]);
  const shared = [...new Set(above(first))].filter((symbol) => types.every((type) => above(type).includes(symbol)));
  const least = shared.filter((symbol) => !shared.some((it) => it !== symbol && ancestorsOf(it).classes.has(symbol)));
  const parts = least.map((symbol): Type => {
    const views = types.map((type) => asSupertype(type, symbol));
    const agreed = parametersOf(symbol).map((_, index) => {
      const options = views.map((view) => view?.arguments[index] ?? UNKNOWN);
      return options.every((option) => isSameType(option, options[0]!)) ? options[0]! : UNKNOWN;
    });
    return classType(symbol, agreed);
  });
  return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? OBJECT);
}
