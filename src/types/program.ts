import type { TopLevel } from "../syntax/digest.js";
import type { SourceFile, TypeDeclaration } from "../syntax/model.js";
import { layoutOf, type Layout } from "./layout.js";
import { interned } from "./memo.js";

/**
 * The files of one tree. A call may throw to say that its file has yet to be loaded, and the whole question is then
 * asked again. So this layer stays synchronous, and must not catch.
 */
export interface Sources {
  /** Path to blob id. */
  readonly blobs: ReadonlyMap<string, string>;
  file(path: string): SourceFile;
  /** Undefined for a file that is withheld. */
  topLevels(paths: readonly string[]): (TopLevel | undefined)[];
  texts(paths: readonly string[]): string[];
  /** Parses source text of our own. */
  stub(text: string): SourceFile;
}

/** One tree, and what has been worked out about it so far. */
export interface Program {
  sources: Sources;
  layout: Layout;
  /**
   * Whether to make sure of a name at the cost of many reads: that no file of the package declares a second top-level
   * type of that name, and that the build files do not put the class out of reach.
   */
  thorough: boolean;
  units: Map<string, Unit>;
}

/** A file at its place in a tree. The same `file` may stand at several places, and mean something else at each. */
export interface Unit {
  program: Program;
  path: string;
  file: SourceFile;
  /** Our description of a type of the JDK or a library, and no file of the repository. */
  isStub: boolean;
}

/** There is one for each declaration of a unit, so symbols are compared by identity. */
export interface ClassSymbol {
  unit: Unit;
  declaration: TypeDeclaration;
  /** Qualified. A local class is named after the member that holds it. */
  name: string;
}

export function createProgram(sources: Sources, thorough: boolean): Program {
  return { sources, layout: layoutOf(sources.blobs), thorough, units: new Map() };
}

export function unitAt(program: Program, path: string, stub?: string): Unit {
  let unit = program.units.get(path);
  if (!unit) {
    const file = stub === undefined ? program.sources.file(path) : program.sources.stub(stub);
    program.units.set(path, (unit = { program, path, file, isStub: stub !== undefined }));
  }
  return unit;
}

export const symbolOf = interned((unit, declaration: TypeDeclaration): ClassSymbol => {
  const { owner, ownerMember, name } = declaration;
  const parts = [owner ? symbolOf(unit, owner).name : unit.file.package, ownerMember, name];
  return { unit, declaration, name: parts.filter(Boolean).join(".") };
});

export function ownerOf({ unit, declaration }: ClassSymbol): ClassSymbol | undefined {
  return declaration.owner && symbolOf(unit, declaration.owner);
}

export function outermost(symbol: ClassSymbol): ClassSymbol {
  const owner = ownerOf(symbol);
  return owner ? outermost(owner) : symbol;
}
