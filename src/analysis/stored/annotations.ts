/** The annotations of the libraries in `frameworks.ts`, whether they are written in Java or in XML. */
import type { Expression, Modifiers, Scope } from "../../syntax/model.js";
import { javaLang } from "../../syntax/names.js";
import { codeTokensOf, nesting, type Token } from "../../syntax/tokens.js";
import { perUnit } from "../../types/memo.js";
import { resolveName } from "../../types/names.js";
import type { ClassSymbol, Unit } from "../../types/program.js";
import { typeName } from "../../types/type.js";
import { meaningOf } from "../../types/values.js";
import { LIBRARIES, type NameElements } from "./frameworks.js";

export interface MappingAnnotation {
  /** `jpa.Entity` */
  name: string;
  /** The text between its parentheses, without spaces. */
  arguments: string;
}

export function annotationsOn(unit: Unit, { annotations }: Modifiers): MappingAnnotation[] {
  return annotations.flatMap((written) =>
    libraryNames(unit, written.names).map((name) => ({ name, arguments: written.arguments })),
  );
}

/** A name from a jar that is imported on demand could be from any of the packages that are. */
export function libraryNames(unit: Unit, names: readonly string[]): string[] {
  const resolved = typeName(resolveName(unit, undefined, names)).split(".");
  const simpleName = resolved.pop();
  const onDemand = unit.file.imports.filter(({ kind }) => kind === "on-demand").map((it) => it.names);
  const packages = (resolved.length > 0 ? [resolved] : onDemand).map((it) => it.join("."));
  return packages.filter((it) => Object.hasOwn(LIBRARIES, it)).map((it) => `${LIBRARIES[it]}.${simpleName}`);
}

export function isAnnotated(annotations: readonly MappingAnnotation[], ...names: readonly string[]): boolean {
  return annotations.some(({ name }) => names.includes(name));
}

export function elementsOfAnnotation(annotations: readonly MappingAnnotation[], name: string): string {
  return annotations.find((it) => it.name === name)?.arguments ?? "";
}

/**
 * The name of a table or a column, as the annotations in a class give it. Undefined if they give none, and empty if it
 * cannot be worked out.
 */
export function nameGiven(
  owner: ClassSymbol,
  annotations: readonly MappingAnnotation[],
  naming: NameElements,
): string | undefined {
  const values = naming.map(([name, it]) => elementOf(codeTokensOf(elementsOfAnnotation(annotations, name)), it));
  return valueOf(owner, values.find(Boolean));
}

/** The name that `@AttributeOverride(name = "glaze", column = @Column(name = "lid_glaze"))` gives a field's column. */
export function overriddenColumn(
  owner: ClassSymbol,
  annotations: readonly MappingAnnotation[],
  field: string,
): string | undefined {
  const override = annotations
    .filter(({ name }) => /^jpa\.AttributeOverrides?$/.test(name))
    .flatMap(({ arguments: text }) => text.split(/@[\w.]*AttributeOverride\(/))
    .map((text) => codeTokensOf(text))
    .find((tokens) => elementOf(tokens, "name")?.[0]?.text.split(/[."]/).at(-2) === field);
  const column = (override && elementOf(override, "column")) ?? [];
  return valueOf(owner, elementOf(column.slice(column.findIndex(({ text }) => text === "(") + 1), "name"));
}

function valueOf(owner: ClassSymbol, value: Token[] | undefined): string | undefined {
  if (!value) return undefined;
  const scope: Scope = { kind: "body", declaration: owner.declaration, parent: undefined };
  const terms = splitAt(value, "+").map((term) => stringOf(owner.unit, expressionOf(term, scope)));
  return terms.includes(undefined) ? "" : unquoted(terms.join(""));
}

/** SQL and Hibernate quote a name in several ways. */
export function unquoted(name: string): string {
  return name.replace(/&quot;|[\\"`[\]]/g, "");
}

/** The value of one element, and not that of an annotation inside: `"pot"` in `indexes=@Index(name="i"),name="pot"`. */
function elementOf(tokens: readonly Token[], element: string): Token[] | undefined {
  const pairs = splitAt(tokens, ",");
  return pairs.find(([name, sign]) => name?.text === element && sign?.text === "=")?.slice(2);
}

/** It stops at a parenthesis that closes what the tokens stand in. */
function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (depth + nesting(token) < 0) break;
    if (token.text === separator && depth === 0) parts.push([]);
    else parts.at(-1)!.push(token);
    depth += nesting(token);
  }
  return parts;
}

/** A string, or a dotted name. */
function expressionOf([first, ...rest]: Token[], scope: Scope): Expression {
  if (first?.kind === "string") return { kind: "literal", type: javaLang("String"), text: first.text, line: 0 };
  const start: Expression = { kind: "name", name: first?.text ?? "", scope, line: 0 };
  const names = rest.filter(({ text }) => text !== ".");
  return names.reduce<Expression>((target, { text }) => ({ kind: "select", target, name: text, line: 0 }), start);
}

const stringOf: (unit: Unit, expression: Expression) => string | undefined = perUnit((unit, expression: Expression) => {
  if (expression.kind === "literal") return expression.text.replace(/^"|"$/g, "");
  if (expression.kind === "operation") {
    const terms = expression.operands.map((operand) => stringOf(unit, operand));
    return terms.includes(undefined) ? undefined : terms.join("");
  }
  const meaning = meaningOf(unit, expression);
  const initializer = meaning.kind === "field" ? meaning.field.declaration.initializer : undefined;
  return meaning.kind === "field" && initializer ? stringOf(meaning.field.owner.unit, initializer) : undefined;
});
