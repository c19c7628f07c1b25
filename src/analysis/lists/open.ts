/** An open hierarchy has no `permits` clause, so its subtypes must be searched for. */
import { decodeSource } from "../../syntax/encoding.js";
import { hasCanonicalName, hasModifier, isAbstract, isClosed, isFinal, symbolsOf } from "../../types/hierarchy.js";
import { append } from "../../types/layout.js";
import { resolveType } from "../../types/names.js";
import { unitAt, type ClassSymbol, type Unit } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { keyOf, lastName, placeOf, type Key } from "../changes/keys.js";
import type { Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Analysis } from "../sources/analysis.js";
import { javaPaths, searchFiles } from "../sources/search.js";
import { DIGEST, typesOnlyOf } from "../sources/tree.js";
import type { Hierarchy, HierarchyMember } from "./hierarchy.js";
import { askEach } from "./resolve.js";

/** Nobody keeps a list of all the subtypes of a type that has more. */
const MOST_SUBTYPES = 300;

export function isOpen(type: ClassSymbol): boolean {
  // In the JDK's own sources, `Record` and `Enum` are no stubs.
  const isImplied = type.name === "java.lang.Record" || type.name === "java.lang.Enum";
  return !type.unit.isStub && !isImplied && !isClosed(type) && !isFinal(type) && !isTestCode(type.unit.path);
}

/** For each word, the files of main code that may name it as a supertype. */
export type SupertypeIndex = ReadonlyMap<string, string[]>;

export async function indexSupertypes(analysis: Analysis, head: Snapshot): Promise<SupertypeIndex> {
  const paths = javaPaths(head).filter((path) => !isTestCode(path));
  const derive = analysis.options.shortcuts === false ? supertypesIn : wordsInHeaders;
  const found = await searchFiles(analysis, head, paths, "search", { cacheKey: () => "supertypes", derive });
  const index = new Map<string, string[]>();
  for (const [path, words] of found) for (const word of words) append(index, word, path);
  return index;
}

function supertypesIn(path: string, bytes: Uint8Array): string[] {
  return DIGEST.derive(path, bytes)!.supertypes;
}

/** Up to the brace, past any comment: `implements Cloneable, // cheap; no tracking`. */
const CLAUSE = /\b(?:extends|implements)\b(?:[^{;/]+|\/\/.*|\/\*[^]*?(?:\*\/|$)|\/)*/g;

/** A shortcut. It only chooses the files to read, so it may take a comment for code. */
function wordsInHeaders(_: string, bytes: Uint8Array): string[] | undefined {
  const words = decodeSource(bytes)
    .match(CLAUSE)
    ?.join(" ")
    .match(/[\p{L}\p{N}_$]+/gu);
  return words ? [...new Set(words)] : undefined;
}

/** The subtypes that main code declares, one level at a time. Undefined when there are too many. */
export async function openHierarchy(
  analysis: Analysis,
  index: SupertypeIndex,
  type: ClassSymbol,
): Promise<Hierarchy | undefined> {
  const program = typesOnlyOf(type.unit.program);
  const members = new Map<string, HierarchyMember>();
  const seen = new Set([keyOf(type)]);
  for (let level = [keyOf(type)]; level.length > 0;) {
    const [parents, words] = [new Set(level), new Set(level.map(simpleNameIn))];
    const paths = [...new Set([...words].flatMap((word) => index.get(word) ?? []))];
    const found = await askEach(analysis, paths, (path) => subtypesIn(unitAt(program, path), parents, words));
    const added = found.filter((symbol) => !seen.has(keyOf(symbol)));
    // The copies of a class in several modules are one variant.
    for (const symbol of added) if (!members.has(symbol.name)) members.set(symbol.name, memberOf(symbol));
    if (members.size > MOST_SUBTYPES) return undefined;
    level = added.map((symbol) => keyOf(symbol));
    for (const key of level) seen.add(key);
  }
  return { key: keyOf(type), name: type.name, ...placeOf(type), kind: "open", members: [...members.values()] };
}

function simpleNameIn(key: Key): string {
  return lastName(key.slice(key.lastIndexOf("#") + 1));
}

/** Only the supertypes that have a parent's simple name are resolved, as each costs a look-up. */
function subtypesIn(unit: Unit, parents: ReadonlySet<Key>, words: ReadonlySet<string>): ClassSymbol[] {
  return symbolsIn(unit).filter(({ declaration }) => {
    // No list outside its method can name a local class.
    const written = hasCanonicalName(declaration) ? declaration.supertypes : [];
    const types = written.filter(({ names }) => words.has(names.at(-1)!)).map((it) => resolveType(unit, it));
    return symbolsOf(types).some((parent) => parents.has(keyOf(parent)));
  });
}

function memberOf(symbol: ClassSymbol): HierarchyMember {
  const { kind, supertypes } = symbol.declaration;
  return {
    name: symbol.name,
    ...placeOf(symbol),
    kind: kind === "enum" || kind === "record" ? kind : hasModifier(symbol, "final") ? "final" : "open",
    isAbstract: isAbstract(symbol),
    isPrivate: hasModifier(symbol, "private"),
    supertypes: supertypes.map(({ names }) => names.at(-1)!),
  };
}
