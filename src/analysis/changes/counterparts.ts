/** Which declaration at head is which at base, across moves and renames. */
import { distance } from "fastest-levenshtein";
import type { EnumConstant, TypeDeclaration } from "../../syntax/model.js";
import { referenceText } from "../../syntax/names.js";
import { projectOf } from "../../types/layout.js";
import { symbolOf, unitAt, type ClassSymbol, type Program, type Unit } from "../../types/program.js";
import { nestedNames } from "../../types/spelling.js";
import { bestPairs, overlap, pairInPasses, samePairs, type Pass } from "../matching.js";

export function symbolsIn(unit: Unit): ClassSymbol[] {
  return unit.file.declarations.map((declaration) => symbolOf(unit, declaration));
}

export function symbolNamed(program: Program, path: string, name: string): ClassSymbol | undefined {
  if (!program.sources.blobs.has(path)) return undefined;
  return symbolsIn(unitAt(program, path)).find((symbol) => symbol.name === name && symbol.declaration.name !== "");
}

/** Pairs the declarations of the changed files, from base to head. */
export function pairDeclarations(before: ClassSymbol[], after: ClassSymbol[]): Map<ClassSymbol, ClassSymbol> {
  const byKey = (keyOf: (symbol: ClassSymbol) => string) => (left: ClassSymbol[], right: ClassSymbol[]) =>
    samePairs(left, right, (symbol) => `${keyOf(symbol)} ${symbol.declaration.name || supertypeNames(symbol).join()}`);
  const project = ({ unit }: ClassSymbol): string => projectOf(unit.program.layout, unit.path) ?? "";
  const renames: Pass<ClassSymbol> = (left, right, pairs) => {
    const newNames = new Map([...pairs].map(([old, current]) => [old.declaration.name, current.declaration.name]));
    return bestPairs(left.filter(canBeRenamed), right.filter(canBeRenamed), (a, b) => likeness(a, b, newNames));
  };
  const moves: Pass<ClassSymbol> = (left, right) =>
    bestPairs(left.filter(canBeRenamed), right.filter(canBeRenamed), (old, current) => {
      if (old.declaration.name !== current.declaration.name) return 0;
      const shared = overlap(supertypeNames(old), supertypeNames(current));
      return shared > 0 || old.unit.path === current.unit.path ? 1 + shared : 0;
    });
  return pairInPasses(before, after, [
    byKey((symbol) => `${symbol.unit.path} ${symbol.name}`),
    byKey((symbol) => `${project(symbol)} ${symbol.name}`),
    byKey((symbol) => symbol.name),
    byKey((symbol) => nestedNames(symbol).join(".")),
    // Twice, since a renamed type makes its renamed subtypes recognizable.
    ...[renames, moves, renames],
  ]);
}

function canBeRenamed({ declaration }: ClassSymbol): boolean {
  const { name, supertypes, kind, modifiers } = declaration;
  return name !== "" && (supertypes.length > 0 || kind === "enum" || kind === "record" || modifiers.includes("sealed"));
}

/** A renamed type keeps its kind, its supertypes, its components' types and most of its members. */
function likeness(old: ClassSymbol, current: ClassSymbol, newNames: ReadonlyMap<string, string>): number {
  const [before, after] = [old.declaration, current.declaration];
  if (before.kind !== after.kind || before.components.length !== after.components.length) return 0;
  const renamed = (text: string): string =>
    text.replace(/[\p{L}\p{N}_$]+/gu, (word) => (word === before.name ? after.name : (newNames.get(word) ?? word)));
  if (supertypeNames(old).map(renamed).join() !== supertypeNames(current).join()) return 0;
  if (renamed(componentTypes(before)) !== componentTypes(after)) return 0;
  const shared = overlap(memberNames(before), memberNames(after));
  return shared < 0.5 ? 0 : shared + nameLikeness(before.name, after.name) / 2;
}

function supertypeNames({ declaration }: ClassSymbol): string[] {
  return declaration.supertypes.map(({ names }) => names.at(-1)!);
}

function componentTypes({ components }: TypeDeclaration): string {
  return components.map(({ type }) => referenceText(type)).join();
}

function memberNames({ fields, methods, members, constants, components, permits = [] }: TypeDeclaration): string[] {
  const names = [...fields, ...methods, ...members, ...constants, ...components].map(({ name }) => name);
  return [...names, ...permits.map((type) => type.names.at(-1)!)];
}

function nameLikeness(left: string, right: string): number {
  return 1 - distance(left.toLowerCase(), right.toLowerCase()) / Math.max(left.length, right.length);
}

/** A renamed constant keeps its arguments and its place: it follows the same surviving constant. */
export function pairConstants(before: EnumConstant[], after: EnumConstant[]): Map<EnumConstant, EnumConstant> {
  const survivors = samePairs(before, after, ({ name }) => name);
  const kept = new Set([...survivors.keys()].map(({ name }) => name));
  const follows = new Map<EnumConstant, string>();
  for (const constants of [before, after]) {
    let last = "";
    for (const constant of constants) follows.set(constant, kept.has(constant.name) ? (last = constant.name) : last);
  }
  const renames = (left: EnumConstant[], right: EnumConstant[]): Map<EnumConstant, EnumConstant> =>
    bestPairs(left, right, (old, current) => {
      const spelling = nameLikeness(old.name, current.name);
      const isInPlace = follows.get(old) === follows.get(current);
      const isAlike =
        old.arguments === current.arguments ? isInPlace || old.arguments !== "" : isInPlace && spelling > 0.6;
      return isAlike || spelling >= 0.8 ? 1 + spelling : 0;
    });
  return pairInPasses(before, after, [() => survivors, renames]);
}
