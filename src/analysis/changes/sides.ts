import { unitAt, type ClassSymbol, type Program } from "../../types/program.js";
import { keyOf, type Key } from "./keys.js";
import { pairConstants, pairDeclarations, symbolNamed, symbolsIn } from "./counterparts.js";

/** The two trees, and the way from a declaration in one to the same declaration in the other. */
export interface Sides {
  base: Program;
  head: Program;
  /** The declarations of the changed files. */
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
}

export function sidesOf(base: Program, head: Program, changed: ChangedFiles): Sides {
  const before = changed.base.flatMap((path) => symbolsIn(unitAt(base, path)));
  const after = changed.head.flatMap((path) => symbolsIn(unitAt(head, path)));
  const forward = pairDeclarations(before, after);
  const backward = new Map([...forward].map(([old, current]) => [current, old]));
  const paired = new Set([...before, ...after]);

  const keys = new Map<Key, Key>();
  for (const [old, current] of forward) {
    if (old.declaration.name !== "") keys.set(keyOf(old), keyOf(current));
    for (const [from, to] of pairConstants(old.declaration.constants, current.declaration.constants)) {
      keys.set(keyOf(old, from.name), keyOf(current, to.name));
    }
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
    before,
    after,
    atHead: across(forward, head),
    atBase: across(backward, base),
    headKey: (old) => keys.get(old) ?? old,
  };
}
