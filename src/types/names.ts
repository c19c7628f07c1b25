/** What the name of a type means, by JLS 6.5.5. */
import type { NamedReference, Scope, TypeParameter, TypeReference } from "../syntax/model.js";
import { findMemberType } from "./members.js";
import { interned, perUnit } from "./memo.js";
import { importedByModule } from "./modules.js";
import { declaredIn, findTopLevel, hasOwnFile } from "./packages.js";
import { symbolOf, type ClassSymbol, type Unit } from "./program.js";
import { classType, OBJECT, UNKNOWN, type ClassType, type Type, type TypeVariable } from "./type.js";

export function resolveType(unit: Unit, reference: TypeReference): Type {
  switch (reference.kind) {
    case "named":
      return resolveNamed(unit, reference);
    case "primitive":
      return reference;
    case "array":
      return { kind: "array", element: resolveType(unit, reference.element) };
    case "wildcard":
      return { ...reference, bound: reference.bound ? resolveType(unit, reference.bound) : OBJECT };
    case "intersection":
      return { kind: "intersection", parts: reference.parts.map((part) => resolveType(unit, part)) };
  }
}

const resolveNamed = perUnit((unit, reference: NamedReference): Type => {
  const { names, scope, arguments: written } = reference;
  const type = resolveName(unit, scope, names);
  if (written.length === 0 || (type.kind !== "class" && type.kind !== "foreign")) return type;
  // Type arguments are seldom looked at, and resolving one may cost a read.
  return {
    ...type,
    get arguments() {
      return resolveArguments(unit, reference);
    },
  };
}, UNKNOWN);

const resolveArguments = perUnit(
  (unit, reference: NamedReference): Type[] => reference.arguments.map((argument) => resolveType(unit, argument)),
  [],
);

/** A name that cannot be found is foreign, and never absent: it may come from a jar. */
export function resolveName(unit: Unit, scope: Scope, names: readonly string[]): Type {
  const [first = "", ...rest] = names;
  const head = findType(unit, scope, first);
  return head ? rest.reduce(selectType, head) : resolveQualified(unit, names);
}

export function selectType(owner: Type, name: string): Type {
  if (owner.kind === "foreign") return foreign(`${owner.name}.${name}`);
  if (owner.kind !== "class") return UNKNOWN;
  const member = findMemberType(owner.symbol, name);
  return member ? classType(member) : foreign(`${owner.symbol.name}.${name}`);
}

/** Resolves a name that starts with a package. */
export function resolveQualified(unit: Unit, names: readonly string[]): Type {
  for (let length = 2; length <= names.length; length++) {
    const type = topLevelType(unit, names.slice(0, length).join("."));
    if (type) return names.slice(length).reduce(selectType, type);
  }
  return foreign(names.join("."));
}

/** The type that a simple name means in a scope. Inner declarations shadow outer ones, and those shadow imports. */
export function findType(unit: Unit, scope: Scope, name: string): Type | undefined {
  return findInScope(unit, scope, name) ?? findInFile(unit, name);
}

/** Whether a simple name means a type from anywhere but the package, which can be costly to search. */
export function isInScopeOrImported(unit: Unit, scope: Scope, name: string): boolean {
  const isImportedSingly = unit.file.imports.some(({ kind, names }) => kind === "single" && names.at(-1) === name);
  return isImportedSingly || (findInScope(unit, scope, name) ?? findOnDemand(unit, name)) !== undefined;
}

function findInScope(unit: Unit, scope: Scope, name: string): Type | undefined {
  for (; scope; scope = scope.parent) {
    if (scope.kind === "type-parameters") {
      const parameter = scope.parameters.find((candidate) => candidate.name === name);
      if (parameter) return typeVariableOf(unit, parameter);
    } else if (scope.kind === "local-type") {
      if (scope.declaration.name === name) return classType(symbolOf(unit, scope.declaration));
    } else if (scope.kind === "body") {
      const member = findMemberType(symbolOf(unit, scope.declaration), name);
      if (member) return classType(member);
    }
  }
  return undefined;
}

const findInFile = perUnit((unit, name: string): Type | undefined => {
  const own = declaredIn(unit, name);
  if (own) return classType(own);
  const { imports, package: packageName } = unit.file;
  for (const { kind, names, isStatic } of imports) {
    if (kind !== "single" || names.at(-1) !== name) continue;
    const imported = resolveQualified(unit, names);
    // A static import may bring in a field or a method instead.
    if (imported.kind === "class" || !isStatic || resolveQualified(unit, names.slice(0, -1)).kind !== "class")
      return imported;
  }
  const inPackage = (): Type | undefined => topLevelType(unit, packageName ? `${packageName}.${name}` : name);
  // The package shadows imports on demand. But to rule out a type that has no file of its own, all of it must be read.
  if (!unit.program.thorough && !hasOwnFile(unit, name)) return findOnDemand(unit, name) ?? inPackage();
  return inPackage() ?? findOnDemand(unit, name);
});

/** Module imports are shadowed by all the others (JLS 6.4.1). */
function findOnDemand(unit: Unit, name: string): Type | undefined {
  const { imports } = unit.file;
  const inPackage = (packageName: string): Type | undefined => {
    const type = topLevelType(unit, `${packageName}.${name}`);
    return type?.kind === "class" && !isImportable(type.symbol, unit) ? undefined : type;
  };
  for (const { kind, names } of imports) {
    if (kind !== "on-demand") continue;
    const owner = resolveQualified(unit, names);
    const member = owner.kind === "class" ? findMemberType(owner.symbol, name) : undefined;
    const found = member && isImportable(member, unit) ? classType(member) : inPackage(names.join("."));
    if (found) return found;
  }
  return inPackage("java.lang") ?? importedByModule(unit).map(inPackage).find(Boolean);
}

function isImportable({ declaration: { modifiers }, unit }: ClassSymbol, into: Unit): boolean {
  if (unit.isStub || modifiers.includes("public")) return true;
  return unit.file.package === into.file.package && !modifiers.includes("private");
}

function topLevelType(unit: Unit, qualified: string): Type | undefined {
  if (qualified === OBJECT.name) return OBJECT;
  const symbol = findTopLevel(unit, qualified);
  return symbol && classType(symbol);
}

function foreign(name: string): Type {
  return { kind: "foreign", name, arguments: [] };
}

export const typeVariableOf = interned((unit, { name, bounds }: TypeParameter): TypeVariable => ({
  kind: "variable",
  name,
  bounds: () => bounds.map((bound) => resolveType(unit, bound)),
}));

export function parametersOf({ unit, declaration }: ClassSymbol): TypeVariable[] {
  return declaration.typeParameters.map((parameter) => typeVariableOf(unit, parameter));
}

/** A class as it sees itself, with its parameters for arguments. */
export function selfType(symbol: ClassSymbol): ClassType {
  return classType(symbol, parametersOf(symbol));
}
