/** What the name of a variable means, by JLS 6.5.2 and 6.5.6. */
import type { Expression, Field, Scope, Variable } from "../syntax/model.js";
import { namesOf } from "../syntax/names.js";
import { typeOf } from "./expressions.js";
import { symbolsOf } from "./hierarchy.js";
import { findField, type Member } from "./members.js";
import { perUnit } from "./memo.js";
import { findType, resolveName, resolveQualified, selectType, selfType } from "./names.js";
import { symbolOf, type ClassSymbol, type Unit } from "./program.js";
import { upperBounds, type Type } from "./type.js";

export type Meaning =
  | { kind: "local"; variable: Variable }
  | { kind: "field"; field: Member<Field>; receiver?: Type; isStaticAccess: boolean }
  | { kind: "type"; type: Type }
  /** A package, or something from a jar. */
  | { kind: "unresolved" }
  /** Any other value. */
  | { kind: "value" };

export const meaningOf = perUnit(
  (unit, expression: Expression): Meaning => {
    if (expression.kind === "name") {
      const variable = findVariable(unit, expression.scope, expression.name);
      return variable ?? asType(findType(unit, expression.scope, expression.name));
    }
    if (expression.kind !== "select") return { kind: "value" };
    const { target, name } = expression;
    const owner = meaningOf(unit, target);
    if (owner.kind === "unresolved") return asType(resolveName(unit, undefined, namesOf(expression) ?? []));

    const receiver = owner.kind === "type" ? owner.type : typeOf(unit, target);
    const [field] = symbolsOf(upperBounds(receiver)).flatMap((symbol) => findField(symbol, name) ?? []);
    if (field) return { kind: "field", field, receiver, isStaticAccess: owner.kind === "type" };
    return owner.kind === "type" ? asType(selectType(owner.type, name)) : { kind: "value" };
  },
  { kind: "value" },
);

function asType(type: Type | undefined): Meaning {
  return type?.kind === "class" || type?.kind === "variable" ? { kind: "type", type } : { kind: "unresolved" };
}

function findVariable(unit: Unit, scope: Scope, name: string): Meaning | undefined {
  for (; scope; scope = scope.parent) {
    if (scope.kind === "variables") {
      const variable = scope.variables.find((candidate) => candidate.name === name);
      if (variable) return { kind: "local", variable };
    } else if (scope.kind === "body") {
      const symbol = symbolOf(unit, scope.declaration);
      const field = findField(symbol, name);
      const receiver = field?.owner === symbol ? undefined : selfType(symbol);
      if (field) return { kind: "field", field, receiver, isStaticAccess: true };
    }
  }
  const imported = staticImporters(unit, name).flatMap((symbol) => findField(symbol, name) ?? []);
  const field = imported.find(({ declaration }) => declaration.modifiers.includes("static"));
  return field && { kind: "field", field, isStaticAccess: true };
}

/** The classes from which a static import could bring a member of this name. Single imports shadow the others. */
export function staticImporters(unit: Unit, name: string): ClassSymbol[] {
  const imports = unit.file.imports.filter(({ isStatic }) => isStatic);
  const single = imports.filter(({ kind, names }) => kind === "single" && names.at(-1) === name);
  const owners = single.map(({ names }) => resolveQualified(unit, names.slice(0, -1)));
  if (owners.some((owner) => owner.kind === "foreign")) return [];
  const onDemand = imports.filter(({ kind }) => kind === "on-demand");
  return symbolsOf(owners.length > 0 ? owners : onDemand.map(({ names }) => resolveQualified(unit, names)));
}
