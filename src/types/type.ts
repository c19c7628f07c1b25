import type { ClassSymbol } from "./program.js";

export type Type =
  | ClassType
  | ForeignType
  | TypeVariable
  | { kind: "primitive"; name: string }
  | { kind: "array"; element: Type }
  | { kind: "wildcard"; direction: "extends" | "super"; bound: Type }
  | { kind: "intersection"; parts: Type[] }
  | { kind: "null" }
  | { kind: "unknown" };

/** A generic class with no arguments is raw. */
export interface ClassType {
  kind: "class";
  symbol: ClassSymbol;
  arguments: Type[];
}

/** A type that we know by name only: it comes from a jar or a code generator. The name may lack its package. */
export interface ForeignType {
  kind: "foreign";
  name: string;
  arguments: Type[];
}

/** A declared parameter, or a captured wildcard. Compared by identity. */
export interface TypeVariable {
  kind: "variable";
  name: string;
  /** Lazy, because a bound may mention the variable. Empty for `Object`. */
  bounds(): Type[];
}

/** Without a classpath, some questions have no sure answer. */
export type Answer = "yes" | "no" | "maybe";

export const UNKNOWN: Type = { kind: "unknown" };
export const OBJECT: ForeignType = { kind: "foreign", name: "java.lang.Object", arguments: [] };
export const WILDCARD: Type = { kind: "wildcard", direction: "extends", bound: OBJECT };

export function classType(symbol: ClassSymbol, typeArguments: Type[] = []): ClassType {
  return { kind: "class", symbol, arguments: typeArguments };
}

export function someOf(answers: Answer[]): Answer {
  return answers.includes("yes") ? "yes" : answers.includes("maybe") ? "maybe" : "no";
}

export function allOf(answers: Answer[]): Answer {
  return answers.includes("no") ? "no" : answers.includes("maybe") ? "maybe" : "yes";
}

export function surely(holds: boolean): Answer {
  return holds ? "yes" : "no";
}

/** The types that a type is written with. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "class" || type.kind === "foreign") return type.arguments;
  if (type.kind === "array") return [type.element];
  if (type.kind === "wildcard") return [type.bound];
  return type.kind === "intersection" ? type.parts : [];
}

/** The classes, arrays and so on that a value of this type surely is: variables and intersections are looked through. */
export function upperBounds(type: Type, seen = new Set<Type>()): Type[] {
  if (seen.has(type)) return [UNKNOWN];
  const through = (bounds: Type[]): Type[] => bounds.flatMap((bound) => upperBounds(bound, new Set(seen).add(type)));
  if (type.kind === "variable") return type.bounds().length > 0 ? through(type.bounds()) : [OBJECT];
  if (type.kind === "wildcard") return type.direction === "extends" ? through([type.bound]) : [OBJECT];
  return type.kind === "intersection" ? through(type.parts) : [type];
}

export function isSameName(left: ForeignType, right: ForeignType): boolean {
  return `.${left.name}`.endsWith(`.${right.name}`) || `.${right.name}`.endsWith(`.${left.name}`);
}

export function isSameType(left: Type, right: Type): boolean {
  if (left.kind === "unknown" || right.kind === "unknown") return false;
  if (left === right) return true;
  const [ours, theirs] = [partsOf(left), partsOf(right)];
  return (
    hasSameHead(left, right) &&
    ours.length === theirs.length &&
    ours.every((part, index) => isSameType(part, theirs[index]!))
  );
}

/** Whether two types are the same but for their parts. */
export function hasSameHead(left: Type, right: Type): boolean {
  switch (left.kind) {
    case "class":
      return right.kind === "class" && left.symbol === right.symbol;
    case "foreign":
      return right.kind === "foreign" && isSameName(left, right);
    case "primitive":
      return right.kind === "primitive" && left.name === right.name;
    case "wildcard":
      return right.kind === "wildcard" && left.direction === right.direction;
    case "variable":
      return left === right;
    case "array":
    case "intersection":
    case "null":
      return left.kind === right.kind;
    case "unknown":
      return false;
  }
}

/** With qualified names, so that the same type reads the same in two trees. */
export function typeName(type: Type, nameOf = (symbol: ClassSymbol): string => symbol.name): string {
  const parts = partsOf(type).map((part) => typeName(part, nameOf));
  switch (type.kind) {
    case "class":
    case "foreign":
      return (
        (type.kind === "class" ? nameOf(type.symbol) : type.name) + (parts.length > 0 ? `<${parts.join(", ")}>` : "")
      );
    case "variable":
    case "primitive":
      return type.name;
    case "array":
      return `${parts.join()}[]`;
    case "wildcard":
      return `? ${type.direction} ${parts.join()}`;
    case "intersection":
      return parts.join(" & ");
    case "null":
    case "unknown":
      return type.kind;
  }
}
