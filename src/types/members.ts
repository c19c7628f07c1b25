/** The members that a class declares or inherits (JLS 8.2). */
import type { Field, Method, Modifiers } from "../syntax/model.js";
import { javaLang } from "../syntax/names.js";
import { declaredSupertypes, directSupertypes, symbolsOf } from "./hierarchy.js";
import { implicit, self } from "./implicit.js";
import { lombokAccessors } from "./lombok/accessors.js";
import { builderClasses, builderFactories, builderMethod } from "./lombok/builders.js";
import { memoized } from "./memo.js";
import { symbolOf, type ClassSymbol } from "./program.js";

export interface Member<Declaration> {
  owner: ClassSymbol;
  declaration: Declaration;
}

export function findMemberType(symbol: ClassSymbol, name: string): ClassSymbol | undefined {
  const found = findMember(symbol, (owner) => memberTypesOf(owner).get(name));
  return found && symbolOf(found.owner.unit, found.declaration);
}

export function findField(symbol: ClassSymbol, name: string): Member<Field> | undefined {
  return findMember(symbol, (owner) => fieldsOf(owner).get(name));
}

/** A declaration hides those above it, even where it is not itself inherited. */
function findMember<Declaration extends Modifiers>(
  symbol: ClassSymbol,
  declaredIn: (owner: ClassSymbol) => Declaration | undefined,
): Member<Declaration> | undefined {
  const owners = new Set([symbol]);
  for (const owner of owners) {
    const declaration = declaredIn(owner);
    if (!declaration) for (const parent of symbolsOf(declaredSupertypes(owner))) owners.add(parent);
    else if (isInherited({ owner, declaration }, symbol)) return { owner, declaration };
  }
  return undefined;
}

/** Nearest first, so that an overriding method comes before the one it overrides. */
export function findMethods(symbol: ClassSymbol, name?: string): Member<Method>[] {
  const owners = new Set([symbol]);
  for (const owner of owners) for (const parent of symbolsOf(directSupertypes(owner))) owners.add(parent);
  const staysInItsInterface = ({ owner, declaration }: Member<Method>): boolean =>
    owner !== symbol && owner.declaration.kind === "interface" && declaration.modifiers.includes("static");
  const methods = [...owners]
    .flatMap((owner) =>
      methodsOf(owner)
        .filter((method) => name === undefined || method.name === name)
        .map((declaration) => ({ owner, declaration })),
    )
    .filter((member) => isInherited(member, symbol) && !staysInItsInterface(member));
  const generated = name === undefined || methods.length > 0 ? undefined : builderMethod(symbol, name);
  return generated ? [{ owner: symbol, declaration: generated }] : methods;
}

export function constructorsOf({ declaration }: ClassSymbol): Method[] {
  if (declaration.kind !== "record") return declaration.constructors;
  const parameters = declaration.components.map((component) => component.type);
  return [implicit(declaration.name, self(declaration), parameters), ...declaration.constructors];
}

function isInherited({ owner, declaration: { modifiers } }: Member<Modifiers>, heir: ClassSymbol): boolean {
  if (owner === heir || owner.unit.isStub || modifiers.includes("public") || modifiers.includes("protected"))
    return true;
  return !modifiers.includes("private") && owner.unit.file.package === heir.unit.file.package;
}

/** Of two with one name, the first counts. */
function byName<Named extends { name: string }>(all: Named[]): Map<string, Named> {
  return new Map(all.toReversed().map((it) => [it.name, it]));
}

const memberTypesOf = memoized((symbol: ClassSymbol) =>
  byName([...symbol.declaration.members, ...builderClasses(symbol)]),
);

const constantsOf = memoized(({ declaration }: ClassSymbol) => byName(declaration.constants));

export function hasConstant(symbol: ClassSymbol, name: string): boolean {
  return constantsOf(symbol).has(name);
}

const fieldsOf = memoized(({ declaration }: ClassSymbol): Map<string, Field> => {
  const modifiers = ["public", "static", "final"];
  const type = self(declaration);
  const constants = declaration.constants.map(({ name }) => ({ name, type, modifiers, annotations: [] }));
  return byName<Field>([...declaration.fields, ...declaration.components, ...constants]);
});

const methodsOf = memoized((symbol: ClassSymbol): Method[] => {
  const { declaration } = symbol;
  const accessors = declaration.components.map(({ name, type }) => implicit(name, type));
  const methods = [...declaration.methods, ...accessors, ...lombokAccessors(symbol), ...builderFactories(symbol)];
  if (declaration.kind !== "enum") return methods;
  const values = implicit("values", { kind: "array", element: self(declaration) });
  return [...methods, values, implicit("valueOf", self(declaration), [javaLang("String")])];
});
