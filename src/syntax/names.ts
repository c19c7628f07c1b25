import type { Expression, Label, NamedReference, Scope, TypeReference, Variable } from "./model.js";

/** The parts of an expression that is a dotted name. */
export function namesOf(expression: Expression): string[] | undefined {
  if (expression.kind === "name") return [expression.name];
  if (expression.kind !== "select") return undefined;
  const qualifier = namesOf(expression.target);
  return qualifier && [...qualifier, expression.name];
}

/** The last names of the types and constants in a label, at any depth. */
export function wordsOfLabel(label: Label): string[] {
  if (label.kind === "constant") return namesOf(label.value)?.slice(-1) ?? [];
  if (label.kind !== "type" && label.kind !== "record") return [];
  const own = label.type.kind === "named" ? label.type.names.slice(-1) : [];
  return label.kind === "record" ? [...own, ...label.components.flatMap(wordsOfLabel)] : own;
}

/** As written, but for spaces and annotations. */
export function referenceText(type: TypeReference): string {
  switch (type.kind) {
    case "named":
      return type.names.join(".") + (type.arguments.length > 0 ? `<${type.arguments.map(referenceText).join()}>` : "");
    case "primitive":
      return type.name;
    case "array":
      return `${referenceText(type.element)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.direction} ${referenceText(type.bound)}` : "?";
    case "intersection":
      return type.parts.map(referenceText).join("&");
  }
}

/** As written, but without bindings. Empty for a constant that is not a name. */
export function labelText(label: Label): string {
  switch (label.kind) {
    case "type":
      return referenceText(label.type);
    case "record":
      return `${referenceText(label.type)}(${label.components.map(labelText).join(", ")})`;
    case "constant":
      return namesOf(label.value)?.join(".") ?? "";
    case "any":
      return "_";
    case "null":
    case "default":
      return label.kind;
  }
}

/** The local variable or parameter of this name, unless a field of a nearer class hides it. */
export function variableNamed(scope: Scope, name: string): Variable | undefined {
  for (; scope; scope = scope.parent) {
    if (scope.kind === "body" && scope.declaration.fields.some((field) => field.name === name)) return undefined;
    const variable = scope.kind === "variables" ? scope.variables.find((it) => it.name === name) : undefined;
    if (variable) return variable;
  }
  return undefined;
}

const variables = new WeakMap<Expression, Variable | undefined>();

/** The answer is kept, as each local of a method lengthens the search. */
export function variableOf(expression: Expression): Variable | undefined {
  if (expression.kind !== "name") return undefined;
  if (!variables.has(expression)) variables.set(expression, variableNamed(expression.scope, expression.name));
  return variables.get(expression);
}

/** A use of a variable. */
export function useOf(variable: Variable): Expression {
  const scope: Scope = { kind: "variables", variables: [variable], parent: undefined };
  return { kind: "name", name: variable.name, line: 0, scope };
}

export function javaLang(name: string, ...typeArguments: TypeReference[]): NamedReference {
  return { kind: "named", names: ["java", "lang", name], arguments: typeArguments, scope: undefined };
}
