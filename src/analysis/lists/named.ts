/** The types that a person means by a name, in a `sealwatch-enforce` comment or on the command line. */
import { decodeSource } from "../../syntax/encoding.js";
import { constantsOf } from "../../syntax/outline/members.js";
import { outlineOf } from "../../syntax/outline/outline.js";
import { prefilterFor } from "../../syntax/prefilter.js";
import { isClosed } from "../../types/hierarchy.js";
import { resolveName } from "../../types/names.js";
import { unitAt, type ClassSymbol, type Program } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { lastName } from "../changes/keys.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { closedHierarchy, type Hierarchy } from "./hierarchy.js";
import { indexSupertypes, isOpen, openHierarchy } from "./open.js";
import { askEach } from "./resolve.js";
import type { Analysis } from "../sources/analysis.js";
import { hashOf } from "../sources/cache.js";
import { javaPaths, searchFiles } from "../sources/search.js";

/** A tree, and its declarations. */
export interface Head {
  snapshot: Snapshot;
  program: Program;
}

/** Those of some types that a simple, nested or qualified name fits. `path#Name` picks one file. */
export function fitting(query: string, types: readonly ClassSymbol[]): ClassSymbol[] {
  const [path, name] = splitQuery(query);
  const matches = types.filter((it) => (path ?? it.unit.path) === it.unit.path && `.${it.name}`.endsWith(`.${name}`));
  const exact = matches.filter((it) => it.name === name);
  return exact.length > 0 ? exact : matches;
}

export function splitQuery(query: string): [path: string | undefined, name: string] {
  const mark = query.lastIndexOf("#");
  return [mark < 0 ? undefined : query.slice(0, mark), query.slice(mark + 1)];
}

/** Every type that has one of some simple names, at any depth, and every enum that has such a constant. */
export async function declaring(analysis: Analysis, head: Head, words: readonly string[]): Promise<ClassSymbol[]> {
  const wanted = new Set(words);
  const key = `declares ${hashOf([...wanted].sort())}`;
  const found = await searchFiles(analysis, head.snapshot, wanted.size > 0 ? javaPaths(head.snapshot) : [], "search", {
    cacheKey: () => key,
    prefilter: prefilterFor([...wanted]),
    derive: (_, bytes) => namesIn(decodeSource(bytes)).some((it) => wanted.has(it)) || undefined,
  });
  return askEach(analysis, [...found.keys()], (path) =>
    symbolsIn(unitAt(head.program, path)).filter(({ declaration }) =>
      [declaration, ...declaration.constants].some(({ name }) => wanted.has(name)),
    ),
  );
}

function namesIn(text: string): string[] {
  const { tokens, types } = outlineOf(text);
  const statements = types.flatMap(({ body }) => body.statements.filter(({ role }) => role === "constants"));
  return [...types, ...statements.flatMap((it) => constantsOf(tokens, it))].map(({ name }) => name);
}

/** For each comment, the types that it could mean. In a Java file, the one that the name means there comes first. */
export async function typesMeant(
  analysis: Analysis,
  head: Head,
  comments: readonly { path: string; type: string }[],
): Promise<ClassSymbol[][]> {
  const all = await declaring(
    analysis,
    head,
    comments.map(({ type }) => lastName(splitQuery(type)[1])),
  );
  const meant: ClassSymbol[][] = [];
  for (const { path, type } of comments) {
    const types = fitting(type, all);
    const inScope = await askEach(analysis, isJava(path) && types.length > 1 ? [path] : [], () => {
      const resolved = resolveName(unitAt(head.program, path), undefined, type.split("."));
      return types.filter((it) => it.unit.path === path || (resolved.kind === "class" && resolved.symbol === it));
    });
    meant.push(inScope.length > 0 ? inScope : types);
  }
  return meant;
}

/** The hierarchies below some types, leaving out those that have no variant or that the config switches off. */
export async function hierarchiesOf(
  analysis: Analysis,
  head: Snapshot,
  types: readonly ClassSymbol[],
): Promise<Hierarchy[]> {
  const wanted = types.filter(({ name }) => !analysis.ignoresType(name));
  const hierarchies = await askEach(analysis, wanted.filter(isClosed), (type) => [closedHierarchy(type)]);
  const open = analysis.config.openHierarchies ? wanted.filter(isOpen) : [];
  const index = open.length > 0 ? await indexSupertypes(analysis, head) : new Map<string, string[]>();
  for (const type of open) hierarchies.push(...[(await openHierarchy(analysis, index, type)) ?? []].flat());
  return hierarchies.filter(({ members }) => members.length > 0);
}

/** For each of some types, a name that `fitting` finds it by. */
export function distinctNames(types: readonly ClassSymbol[]): string[] {
  const hasTwin = (type: ClassSymbol): boolean => types.some((other) => other !== type && other.name === type.name);
  return types.map((type) => (hasTwin(type) ? `${type.unit.path}#${type.name}` : type.name));
}
