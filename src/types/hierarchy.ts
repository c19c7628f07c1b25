import { isFinalByLombok } from "./lombok/annotations.js";
import { memoized } from "./memo.js";
import { resolveQualified, resolveType } from "./names.js";
import { symbolOf, type ClassSymbol } from "./program.js";
import { classType, OBJECT, type ClassType, type ForeignType, type Type } from "./type.js";

export type NamedType = ClassType | ForeignType;

export function hasModifier(symbol: ClassSymbol, modifier: string): boolean {
  return symbol.declaration.modifiers.includes(modifier);
}

export function isSealed(symbol: ClassSymbol): boolean {
  return hasModifier(symbol, "sealed");
}

export function isClosed(symbol: ClassSymbol): boolean {
  return !symbol.unit.isStub && (isSealed(symbol) || symbol.declaration.kind === "enum");
}

/** An enum counts, since only its own constants can extend it. */
export function isFinal(symbol: ClassSymbol): boolean {
  const { kind } = symbol.declaration;
  return kind === "record" || kind === "enum" || hasModifier(symbol, "final") || isFinalByLombok(symbol);
}

export function isAbstract(symbol: ClassSymbol): boolean {
  return symbol.declaration.kind === "interface" || hasModifier(symbol, "abstract");
}

/** What follows `extends` and `implements`, without `Object`. */
export const declaredSupertypes = memoized(
  ({ unit, declaration }: ClassSymbol): NamedType[] =>
    declaration.supertypes.map((reference) => resolveType(unit, reference)).filter(isNamedType),
  [],
);

/** Also those that being an enum or a record implies. */
export const directSupertypes = memoized((symbol: ClassSymbol): NamedType[] => {
  const { kind } = symbol.declaration;
  if (kind !== "enum" && kind !== "record") return declaredSupertypes(symbol);
  const implied = resolveQualified(symbol.unit, ["java", "lang", kind === "enum" ? "Enum" : "Record"]) as NamedType;
  return [...declaredSupertypes(symbol), { ...implied, arguments: kind === "enum" ? [classType(symbol)] : [] }];
});

/** A class and all above it, nearest first, and the foreign types at which our knowledge ends. */
export const ancestorsOf = memoized((symbol: ClassSymbol): { classes: Set<ClassSymbol>; foreign: ForeignType[] } => {
  const classes = new Set([symbol]);
  const foreign: ForeignType[] = [];
  for (const current of classes) {
    for (const type of directSupertypes(current)) {
      if (type.kind === "class") classes.add(type.symbol);
      else foreign.push(type);
    }
  }
  return { classes, foreign };
});

export function sealedParents(symbol: ClassSymbol): ClassSymbol[] {
  return symbolsOf(declaredSupertypes(symbol)).filter((parent) => isSealed(parent) && isClosed(parent));
}

export function extendsDirectly(symbol: ClassSymbol, parent: ClassSymbol): boolean {
  return symbolsOf(declaredSupertypes(symbol)).includes(parent);
}

/** The `permits` clause, or without one the direct subtypes in the same file (JLS 8.1.6, 9.1.4). */
export const permittedTypes = memoized((sealed: ClassSymbol): NamedType[] => {
  const { unit, declaration } = sealed;
  if (declaration.permits) return askOfAll(declaration.permits, (name) => resolveType(unit, name)).filter(isNamedType);
  const candidates = unit.file.declarations.filter(
    (type) => hasCanonicalName(type) && type.supertypes.some(({ names }) => names.at(-1) === declaration.name),
  );
  const symbols = candidates.map((candidate) => symbolOf(unit, candidate));
  return symbols.filter((symbol) => extendsDirectly(symbol, sealed)).map((symbol) => classType(symbol));
});

/** The types right below a sealed type: those that it permits, and that do extend it. */
export function subtypesOf(symbol: ClassSymbol): NamedType[] {
  return isSealed(symbol) && isClosed(symbol) ? subtypesOfSealed(symbol) : [];
}

const subtypesOfSealed = memoized((sealed: ClassSymbol): NamedType[] =>
  askOfAll(permittedTypes(sealed), (type) =>
    type.kind === "foreign" || extendsDirectly(type.symbol, sealed) ? type : [],
  ).flat(),
);

/**
 * Goes on past an item whose file has yet to be loaded, and throws at the end. So the files of `permits A, B, C` load
 * together, and the question is not asked again for each of them.
 */
function askOfAll<Item, Answer>(items: readonly Item[], question: (item: Item) => Answer): Answer[] {
  const answers: Answer[] = [];
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      answers.push(question(item));
    } catch (error) {
      errors.push(error);
    }
  }
  // Files load in order, so the last is the one to wait for.
  if (errors.length > 0) throw errors.at(-1);
  return answers;
}

/** The topmost sealed types above a class, or the class itself. */
export function rootsOf(symbol: ClassSymbol): ClassSymbol[] {
  const above = new Set([symbol]);
  for (const current of above) for (const parent of sealedParents(current)) above.add(parent);
  const roots = [...above].filter((candidate) => sealedParents(candidate).length === 0);
  return roots.length > 0 ? roots : [symbol];
}

/** A class and all below it, as far as types are sealed. */
export const descendantsOf = memoized((symbol: ClassSymbol): Set<ClassSymbol> => {
  const below = new Set([symbol]);
  for (const current of below) for (const subtype of symbolsOf(subtypesOf(current))) below.add(subtype);
  return below;
});

export function symbolsOf(types: readonly Type[]): ClassSymbol[] {
  return types.filter((type) => type.kind === "class").map((type) => type.symbol);
}

/** False for a local or anonymous class, and for the members of one (JLS 6.7). */
export function hasCanonicalName({ placement, owner }: ClassSymbol["declaration"]): boolean {
  return placement === "top-level" || (placement === "member" && hasCanonicalName(owner!));
}

function isNamedType(type: Type): type is NamedType {
  return type.kind === "class" || (type.kind === "foreign" && type !== OBJECT);
}
