/** The type of an expression (JLS 15). Where the sources do not tell it for sure, it is unknown. */
import type { Expression, Origin, RecordPattern, Scope, Variable } from "../syntax/model.js";
import { namesOf } from "../syntax/names.js";
import { lambdaParameterType, resultOf } from "./calls.js";
import { downcast } from "./downcast.js";
import { asSupertype, capture, viewFrom } from "./generics.js";
import { declaredSupertypes } from "./hierarchy.js";
import { perUnit } from "./memo.js";
import { resolveName, resolveQualified, resolveType, selfType } from "./names.js";
import { symbolOf, type Unit } from "./program.js";
import { leastUpperBound } from "./subtyping.js";
import { OBJECT, UNKNOWN, upperBounds, type Type } from "./type.js";
import { meaningOf } from "./values.js";
import { componentTypes } from "./variants.js";

const BOOLEAN: Type = { kind: "primitive", name: "boolean" };

export const typeOf: (unit: Unit, expression: Expression) => Type = perUnit((unit, expression: Expression): Type => {
  switch (expression.kind) {
    case "name":
    case "select":
      return typeOfName(unit, expression);
    case "this":
    case "super":
      return typeOfSelf(unit, expression.kind, expression.qualifier, expression.scope);
    case "call":
    case "new":
      return resultOf(unit, expression);
    case "literal":
    case "typed":
      return resolveType(unit, expression.type);
    case "null":
      return { kind: "null" };
    case "index":
      return elementOf(unit, typeOf(unit, expression.array));
    case "assignment":
      return typeOf(unit, expression.target);
    case "choice":
      return leastUpperBound(expression.options.map((option) => typeOf(unit, option)));
    case "operation":
      return expression.isComparison ? BOOLEAN : typeOfArithmetic(expression.operands.map((it) => typeOf(unit, it)));
    case "and":
    case "or":
    case "not":
    case "instanceof":
    case "equals":
      return BOOLEAN;
    case "lambda":
    case "method-reference":
    case "opaque":
      return UNKNOWN;
  }
}, UNKNOWN);

function typeOfName(unit: Unit, name: Expression): Type {
  const meaning = meaningOf(unit, name);
  if (meaning.kind === "local") return typeOfVariable(unit, meaning.variable);
  if (meaning.kind === "field") {
    const { owner, declaration } = meaning.field;
    const receiver = declaration.modifiers.includes("static") ? undefined : meaning.receiver;
    return viewFrom(receiver, owner)(resolveType(owner.unit, declaration.type));
  }
  const isLength = name.kind === "select" && name.name === "length" && typeOf(unit, name.target).kind === "array";
  return isLength ? { kind: "primitive", name: "int" } : UNKNOWN;
}

function typeOfVariable(unit: Unit, { type, origin }: Variable): Type {
  return type ? resolveType(unit, type) : origin ? typeOfOrigin(unit, origin) : UNKNOWN;
}

const typeOfOrigin: (unit: Unit, origin: Origin) => Type = perUnit((unit, origin: Origin): Type => {
  switch (origin.kind) {
    case "value":
      return typeOf(unit, origin.value);
    case "element":
      return elementOf(unit, typeOf(unit, origin.of));
    case "parameter":
      return lambdaParameterType(unit, origin.lambda, origin.index);
    case "component":
      return componentTypesOf(unit, origin.pattern)[origin.index] ?? UNKNOWN;
  }
}, UNKNOWN);

export function componentTypesOf(unit: Unit, pattern: RecordPattern): Type[] {
  const written = resolveType(unit, pattern.type);
  if (written.kind !== "class") return [];
  const isInferred = written.arguments.length === 0 && written.symbol.declaration.typeParameters.length > 0;
  return componentTypes(isInferred ? downcast(written.symbol, typeOfOrigin(unit, pattern.subject)).type : written);
}

/** `this`, `Outer.this`, `super`, `Outer.super` and `Interface.super` (JLS 15.8.4, 15.11.2, 15.12.1). */
function typeOfSelf(unit: Unit, keyword: "this" | "super", qualifier: Expression | undefined, scope: Scope): Type {
  let body = scope;
  while (body && body.kind !== "body") body = body.parent;
  if (!body) return UNKNOWN;
  const own = symbolOf(unit, body.declaration);
  const named = qualifier && resolveName(unit, scope, namesOf(qualifier) ?? []);
  if (named && named.kind !== "class") return UNKNOWN;
  const symbol = named?.symbol ?? own;
  if (keyword === "this") return selfType(symbol);
  if (symbol.declaration.kind === "interface") return asSupertype(selfType(own), symbol) ?? UNKNOWN;
  const [first] = declaredSupertypes(symbol);
  return first?.kind === "class" && first.symbol.declaration.kind === "interface" ? OBJECT : (first ?? OBJECT);
}

/** Of an array or an `Iterable`. */
function elementOf(unit: Unit, container: Type): Type {
  const array = upperBounds(container).find((bound) => bound.kind === "array");
  if (array) return array.element;
  const iterable = resolveQualified(unit, ["java", "lang", "Iterable"]);
  const view = iterable.kind === "class" ? asSupertype(container, iterable.symbol) : undefined;
  return view ? (capture(view).arguments[0] ?? OBJECT) : UNKNOWN;
}

/** Just enough to tell overloads apart. */
function typeOfArithmetic(operands: Type[]): Type {
  const string = operands.find((type) => type.kind === "class" && type.symbol.name === "java.lang.String");
  const names = operands.map((type) => (type.kind === "primitive" ? type.name : ""));
  if (string || names.includes("")) return string ?? UNKNOWN;
  return { kind: "primitive", name: ["boolean", "double", "float", "long"].find((it) => names.includes(it)) ?? "int" };
}
