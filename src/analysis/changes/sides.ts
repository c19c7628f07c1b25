import { unitAt, type ClassSymbol, type Program } from "../../types/program.js";
import { keyOf, type Key } from "./keys.js";
import { pairDeclarations, symbolNamed, symbolsIn } from "./counterparts.js";
import { pairConstants, plainSpelling, replacementsIn, type WasReplaced } from "./renames.js";

/** The two trees, and the way from a declaration in one to the same declaration in the other. */
export interface Sides {
  base: Program;
  head: Program;
  files: ChangedFiles;
  /** The declarations of those files. */
  before: ClassSymbol[];
  after: ClassSymbol[];
  atHead(old: ClassSymbol): ClassSymbol | undefined;
  atBase(current: ClassSymbol): ClassSymbol | undefined;
  /** The key that a class or a constant of base has at head. */
  headKey: (old: Key) => Key;
}

/** The changed files that were parsed, on each side. */
export interface ChangedFiles {
  base: string[];
  head: string[];
  /** Those that parse at base and no longer do. They are in neither list. */
  broken: string[];
  /** Those that parse at head only, and are read from there for both sides. They are in both lists. */
  mended: string[];
  /** Every Java file that is in both trees and differs, parsed or not. */
  modified: string[];
}

/** It may throw `Pending`. */
export function sidesOf(base: Program, head: Program, changed: ChangedFiles): Sides {
  const before = changed.base.flatMap((path) => symbolsIn(unitAt(base, path)));
  const after = changed.head.flatMap((path) => symbolsIn(unitAt(head, path)));
  let replacements: WasReplaced | undefined;
  const wasReplaced: WasReplaced = (old, current) =>
    (replacements ??= replacementsBetween(base, head, changed.modified))(old, current);
  const forward = pairDeclarations(before, after, wasReplaced);
  const backward = new Map([...forward].map(([old, current]) => [current, old]));
  const paired = new Set([...before, ...after]);

  const keys = new Map<Key, Key>();
  for (const [old, current] of forward) {
    if (old.declaration.name !== "") keys.set(keyOf(old), keyOf(current));
    for (const [from, to] of pairConstants(old.declaration.constants, current.declaration.constants, wasReplaced)) {
      keys.set(keyOf(old, from.name), keyOf(current, to.name));
    }
    if (old.declaration.kind === current.declaration.kind) continue;
    // `enum State { OPEN }` becomes `sealed interface State { record Open() implements State {} }`, or the reverse.
    const variants = variantsByName(current, after);
    for (const [name, key] of variantsByName(old, before))
      if (variants.has(name) && !keys.has(key)) keys.set(key, variants.get(name)!);
  }
  const across = (pairs: Map<ClassSymbol, ClassSymbol>, other: Program) => (symbol: ClassSymbol) => {
    if (paired.has(symbol)) return pairs.get(symbol);
    if (symbol.unit.isStub) return undefined;
    const { path } = symbol.unit;
    const twin = other.sources.blobs.get(path) === symbol.unit.program.sources.blobs.get(path) && unitAt(other, path);
    const index = symbol.unit.file.declarations.indexOf(symbol.declaration);
    return twin ? symbolsIn(twin)[index] : symbolNamed(other, path, symbol.name);
  };
  return {
    base,
    head,
    files: changed,
    before,
    after,
    atHead: across(forward, head),
    atBase: across(backward, base),
    headKey: (old) => keys.get(old) ?? old,
  };
}

function variantsByName(type: ClassSymbol, candidates: ClassSymbol[]): Map<string, Key> {
  const { name, constants } = type.declaration;
  const subtypes = candidates.filter(({ declaration }) =>
    declaration.supertypes.some(({ names }) => names.at(-1) === name),
  );
  return new Map([
    ...subtypes.map((it) => [plainSpelling(it.declaration.name), keyOf(it)] as const),
    ...constants.map((it) => [plainSpelling(it.name), keyOf(type, it.name)] as const),
  ]);
}

function replacementsBetween(base: Program, head: Program, paths: string[]): WasReplaced {
  const [before, after] = [base.sources.texts(paths), head.sources.texts(paths)];
  return replacementsIn(before.map((text, index) => [text, after[index]!]));
}
