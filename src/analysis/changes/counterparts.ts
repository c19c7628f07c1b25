/** Which declaration at head is which at base, across moves and renames. */
import type { TypeDeclaration } from "../../syntax/model.js";
import { referenceText } from "../../syntax/names.js";
import { folderOf, projectOf, sourceRoot } from "../../types/layout.js";
import { ownerOf, symbolOf, unitAt, type ClassSymbol, type Program, type Unit } from "../../types/program.js";
import { nestedNames } from "../../types/spelling.js";
import { keyOf } from "./keys.js";
import { bestPairs, overlap, pairInPasses, samePairs, within, type Pass } from "./matching.js";
import { areSpelledAlike, nameLikeness, type WasReplaced } from "./renames.js";

export function symbolsIn(unit: Unit): ClassSymbol[] {
  return unit.file.declarations.map((declaration) => symbolOf(unit, declaration));
}

export function symbolNamed(program: Program, path: string, name: string): ClassSymbol | undefined {
  if (!program.sources.blobs.has(path)) return undefined;
  return symbolsIn(unitAt(program, path)).find((symbol) => symbol.name === name && symbol.declaration.name !== "");
}

type Pairs = ReadonlyMap<ClassSymbol, ClassSymbol>;

/** Pairs the declarations of the changed files, from base to head. */
export function pairDeclarations(
  before: ClassSymbol[],
  after: ClassSymbol[],
  wasReplaced: WasReplaced,
): Map<ClassSymbol, ClassSymbol> {
  const renamed: Pass<ClassSymbol> = (left, right, pairs) => renames(left, right, pairs, wasReplaced);
  // Types that mention each other may be renamed together. Until they are paired, one such name is as good as another.
  const renamedTogether: Pass<ClassSymbol> = (left, right, pairs) =>
    renames(left, right, pairs, wasReplaced, new Set([...left, ...right].map(({ declaration }) => declaration.name)));
  const project = ({ unit }: ClassSymbol): string => projectOf(unit.program.layout, unit.path) ?? "";
  // Each rename that is found makes the types that mention it recognizable, so these passes run several times.
  const passes = (byShape: Pass<ClassSymbol>): Pass<ClassSymbol>[] => {
    const inexact = [withTheirOwners, byShape, moved];
    return [byKey((symbol) => nestedNames(symbol).join(".")), ...inexact, ...inexact, ...inexact];
  };
  return pairInPasses(before, after, [
    byKey((symbol) => `${symbol.unit.path} ${symbol.name}`),
    byKey((symbol) => `${project(symbol)} ${symbol.name}`),
    byKey((symbol) => symbol.name),
    // Names such as `Result` and `Ok` recur all over a repository, so a type is sought close to home first.
    ...passes(renamedTogether).map((pass) =>
      within((symbol) => `${project(symbol)} ${symbol.unit.file.package}`, pass),
    ),
    ...passes(renamed).map((pass) =>
      within(({ unit }) => sourceRoot(unit.path, unit.file.package), unlessStrangers(pass)),
    ),
    ...passes(renamed).map(unlessStrangers),
  ]);
}

/** A type that joins a hierarchy which was there before is not one that left a hierarchy in another package. */
function unlessStrangers(pass: Pass<ClassSymbol>): Pass<ClassSymbol> {
  const areStrangers = (old: ClassSymbol, current: ClassSymbol): boolean => {
    const [before, after] = [parentFiles(old), parentFiles(current)];
    const isAnother = (path: string): boolean => old.unit.program.sources.blobs.has(path) && !before.includes(path);
    return before.length > 0 && after.length > 0 && after.every(isAnother);
  };
  return (...given) => new Map([...pass(...given)].filter((pair) => !areStrangers(...pair)));
}

/** Where a type's supertypes are declared, if that is in its own file or beside it. It costs no reads. */
function parentFiles({ unit, declaration }: ClassSymbol): string[] {
  return declaration.supertypes.flatMap(({ names: [first] }) => {
    if (unit.file.declarations.some(({ name }) => name === first)) return [unit.path];
    return (unit.program.layout.byName.get(first!) ?? []).filter((path) => folderOf(path) === folderOf(unit.path));
  });
}

/** Anonymous classes are told apart by their supertype. */
function byKey(key: (symbol: ClassSymbol) => string): Pass<ClassSymbol> {
  return (left, right) =>
    samePairs(left, right, (symbol) => `${key(symbol)} ${symbol.declaration.name || supertypeNames(symbol).join()}`);
}

function withTheirOwners(left: ClassSymbol[], right: ClassSymbol[], pairs: Pairs): Map<ClassSymbol, ClassSymbol> {
  const isNested = ({ declaration }: ClassSymbol): boolean => declaration.owner !== undefined;
  const ownerAtHead = (symbol: ClassSymbol): string => {
    const owner = ownerOf(symbol)!;
    return keyOf(pairs.get(owner) ?? owner);
  };
  return byKey(ownerAtHead)(left.filter(isNested), right.filter(isNested), pairs);
}

function renames(
  left: ClassSymbol[],
  right: ClassSymbol[],
  pairs: Pairs,
  wasReplaced: WasReplaced,
  unsettled = new Set<string>(),
): Map<ClassSymbol, ClassSymbol> {
  if (left.length === 0 || right.length === 0) return new Map();
  const newNames = newNamesIn(pairs);
  const blur = (text: string): string =>
    text.replace(/[\p{L}\p{N}_$]+/gu, (word) => (unsettled.has(word) ? "?" : (newNames.get(word) ?? word)));
  const shapes = new Map([...left, ...right].filter(canBeRenamed).map((symbol) => [symbol, blur(shapeOf(symbol))]));
  return bestPairs(left.filter(canBeRenamed), right.filter(canBeRenamed), (old, current) => {
    const [before, after] = [old.declaration, current.declaration];
    const keepsVariants = keepsItsVariants(before, after);
    if (shapes.get(old) !== shapes.get(current) && !keepsVariants) return 0;
    const [had, has] = [memberNames(before).map(blur), memberNames(after).map(blur)];
    const shared = overlap(had, has);
    const onlyGrew = had.length > 1 && memberNames(before).every((name) => memberNames(after).includes(name));
    if (shared < 0.5 && !onlyGrew && !keepsVariants) return 0;
    const isShown =
      before.kind === "enum" ||
      before.modifiers.includes("sealed") ||
      keepsOwnMember(old, current, pairs) ||
      areSpelledAlike(before.name, after.name) ||
      wasReplaced(before.name, after.name);
    return isShown ? shared + nameLikeness(before.name, after.name) : 0;
  });
}

/**
 * A closed type is known by its variants, whatever else it gains or loses on the way:
 *
 *     - class Ferry { enum Deck { CAR, FOOT; int fare() { … } } }
 *     + enum FerryDeck implements Priced { CAR, FOOT, CYCLE }
 */
function keepsItsVariants(before: TypeDeclaration, after: TypeDeclaration): boolean {
  const variantsIn = ({ name, constants, members, permits = [] }: TypeDeclaration): string[] => [
    ...constants.map((it) => it.name),
    ...permits.map(({ names }) => names.at(-1)!),
    ...members.filter((it) => it.supertypes.some(({ names }) => names.at(-1) === name)).map((it) => it.name),
  ];
  if (before.kind !== after.kind) return false;
  const [had, has] = [new Set(variantsIn(before)), new Set(variantsIn(after))];
  return had.size > 1 && [...had].every((name) => has.has(name));
}

/**
 * The shape of a variant proves nothing if its siblings have it too. These two are no rename:
 *
 *     - record Cheque() implements Payment {}
 *     + record Crypto() implements Payment {}
 */
function keepsOwnMember(old: ClassSymbol, current: ClassSymbol, pairs: Pairs): boolean {
  const parents = supertypeNames(old).join();
  const siblings = parents ? [...pairs.keys()].filter((it) => supertypeNames(it).join() === parents) : [];
  const overridden = old.declaration.methods.filter(({ annotations }) =>
    annotations.some(({ names }) => names.at(-1) === "Override"),
  );
  const common = new Set([
    ...siblings.flatMap(({ declaration }) => memberNames(declaration)),
    ...overridden.map(({ name }) => name),
  ]);
  return memberNames(old.declaration).some(
    (name) => !common.has(name) && memberNames(current.declaration).includes(name),
  );
}

function moved(left: ClassSymbol[], right: ClassSymbol[], pairs: Pairs): Map<ClassSymbol, ClassSymbol> {
  const newNames = newNamesIn(pairs);
  return bestPairs(left.filter(canBeRenamed), right.filter(canBeRenamed), (old, current) => {
    if (old.declaration.name !== current.declaration.name) return 0;
    const shared = overlap(
      supertypeNames(old).map((name) => newNames.get(name) ?? name),
      supertypeNames(current),
    );
    return shared > 0 || old.unit.path === current.unit.path ? 1 + shared : 0;
  });
}

function newNamesIn(pairs: Pairs): Map<string, string> {
  const names = [...pairs].map(([old, current]) => [old.declaration.name, current.declaration.name] as const);
  return new Map(names.filter(([old, current]) => old !== current));
}

function canBeRenamed({ declaration }: ClassSymbol): boolean {
  const { name, supertypes, kind, modifiers } = declaration;
  return name !== "" && (supertypes.length > 0 || kind === "enum" || kind === "record" || modifiers.includes("sealed"));
}

/**
 * What a rename keeps, besides most of the members: the kind, the supertypes and the components' types. A sealed type
 * that names its variants is known by them, whatever it extends.
 */
function shapeOf(symbol: ClassSymbol): string {
  const { kind, components, modifiers, members, permits = [] } = symbol.declaration;
  const namesVariants = modifiers.includes("sealed") && members.length + permits.length > 1;
  return JSON.stringify([
    kind,
    namesVariants ? "sealed" : supertypeNames(symbol),
    components.map(({ type }) => referenceText(type)),
  ]);
}

function supertypeNames({ declaration }: ClassSymbol): string[] {
  return declaration.supertypes.map(({ names }) => names.at(-1)!);
}

export function memberNames({
  fields,
  methods,
  members,
  constants,
  components,
  permits = [],
}: TypeDeclaration): string[] {
  const names = [...fields, ...methods, ...members, ...constants, ...components].map(({ name }) => name);
  return [...names, ...permits.map((type) => type.names.at(-1)!)];
}
