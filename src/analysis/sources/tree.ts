import { digestOf, outlineOfFile, type Digest } from "../../syntax/digest.js";
import type { SourceFile } from "../../syntax/model.js";
import type { Focus, Parsed } from "../../syntax/parse.js";
import { prefilterFor } from "../../syntax/prefilter.js";
import { CUES } from "../../syntax/sites/find.js";
import { createProgram, unitAt, type Program, type Sources, type Unit } from "../../types/program.js";
import type { Analysis } from "./analysis.js";
import type { Snapshot } from "../contract/snapshot.js";
import { hashOf } from "./cache.js";
import { javaPaths, readFiles, type Derivation } from "./search.js";
import { inTurns, settle, Unreadable } from "./settle.js";

/** Which bodies to parse in which files. Any other file is read for its declarations alone. */
export type FocusByFile = ReadonlyMap<string, Focus>;

export function openProgram(
  { store, options }: Analysis,
  snapshot: Snapshot,
  focusByFile: FocusByFile,
  thorough: boolean,
): Program {
  const fileOf = (path: string, parsed: Parsed): SourceFile => {
    if ("fault" in parsed) throw new Unreadable(path, parsed.fault);
    return parsed.file;
  };
  const isWhole = options.shortcuts === false;
  const sources: Sources = {
    blobs: snapshot.files,
    topLevels: (paths) => store.topLevels(snapshot, paths),
    file: (path) => fileOf(path, store.parsed(snapshot, path, isWhole ? "whole" : (focusByFile.get(path) ?? []))),
    texts: (paths) => store.texts(snapshot, paths),
    stub: (text) => fileOf("a JDK stub", store.stub(text)),
  };
  const program = createProgram(sources, thorough);
  const file = (path: string): SourceFile => fileOf(path, store.types(snapshot, path));
  if (!isWhole) unparsed.set(program, createProgram({ ...sources, file }, true));
  return program;
}

const unparsed = new WeakMap<Program, Program>();

/** The same tree, for questions about the names of types alone. An open type may have too many subtypes to parse. */
export function typesOnlyOf(program: Program): Program {
  return unparsed.get(program) ?? program;
}

/** Has the parser start on some files that a program will ask for. That program meets any failure again. */
export async function parseAhead(
  { store, options }: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  focusByFile: FocusByFile,
): Promise<void> {
  if (options.shortcuts === false) return;
  const files = [...focusByFile].flatMap(([path, focus]) =>
    (base.files.get(path) === head.files.get(path) ? [head] : [base, head])
      .filter(({ files }) => files.has(path))
      .map((snapshot) => () => store.parsed(snapshot, path, focus)),
  );
  await inTurns(files, settle, options.signal).catch(() => {});
}

/** Asks a question of each of some files, and joins the answers. A file that cannot be read is skipped. */
export function eachUnit<Answer>(
  analysis: Analysis,
  program: Program,
  paths: readonly string[],
  question: (unit: Unit) => Answer[],
): Promise<Answer[]> {
  return analysis.each(
    paths,
    (path) => question(unitAt(program, path)),
    (path) => ({ path, line: 1 }),
  );
}

export const DIGEST: Derivation<Digest> = {
  cacheKey: () => "digest",
  derive: (_, bytes) => digestOf(outlineOfFile(bytes)),
};

/** The digests of some files, or of all. */
export function digestsOf(analysis: Analysis, snapshot: Snapshot, paths?: string[]): Promise<Map<string, Digest>> {
  return readFiles(analysis, snapshot, paths ?? javaPaths(snapshot), paths ? "changed" : "search", DIGEST);
}

export interface SearchWords {
  labels: ReadonlySet<string>;
  supertypes: ReadonlySet<string>;
}

/**
 * The files that use one of the words as a label or as a supertype. The words are their focus. `onFound` hears of each
 * that has to be read, as the search comes to it.
 */
export async function filesUsing(
  analysis: Analysis,
  snapshot: Snapshot,
  words: SearchWords,
  onFound?: (path: string, focus: Focus) => void,
): Promise<Map<string, Focus>> {
  const focus = [...words.labels, ...words.supertypes];
  const keywords = words.supertypes.size > 0 ? undefined : Object.values(CUES).map(({ keyword }) => keyword);
  const key = `uses ${hashOf([[...words.labels].sort(), [...words.supertypes].sort()])}`;
  const prefilter = prefilterFor(focus, keywords);
  const uses: Derivation<true> = {
    cacheKey: () => key,
    prefilter,
    derive(path, bytes) {
      if (focusOn(digestOf(outlineOfFile(bytes, prefilter.placesIn)), words).length === 0) return undefined;
      if (analysis.reportsOn(path)) onFound?.(path, focus);
      return true;
    },
  };
  const all = javaPaths(snapshot);
  const found = await readFiles(analysis, snapshot, all, "search", uses);
  const paths = analysis.options.shortcuts === false ? all : [...found.keys()];
  return new Map(paths.filter((path) => analysis.reportsOn(path)).map((path) => [path, focus]));
}

/** Those of the words that a file uses. */
export function focusOn({ labels, supertypes }: Digest, words: SearchWords): string[] {
  return [...labels.filter((it) => words.labels.has(it)), ...supertypes.filter((it) => words.supertypes.has(it))];
}
