import type { Digest } from "../../syntax/digest.js";
import type { SourceFile } from "../../syntax/model.js";
import type { Focus, Parsed } from "../../syntax/parse.js";
import { sieveFor, type Sieve } from "../../syntax/sieve.js";
import { CUES } from "../../syntax/sites/find.js";
import { createProgram, unitAt, type Program, type Unit } from "../../types/program.js";
import type { Analysis } from "./analysis.js";
import { isJava, type Purpose, type Snapshot } from "../contract/snapshot.js";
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
  return createProgram(
    {
      blobs: snapshot.files,
      topLevels: (paths) => store.topLevels(snapshot, paths),
      file: (path) =>
        fileOf(
          path,
          store.parsed(snapshot, path, options.shortcuts === false ? "whole" : (focusByFile.get(path) ?? [])),
        ),
      texts: (paths) => store.texts(snapshot, paths),
      stub: (text) => fileOf("a JDK stub", store.stub(text)),
    },
    thorough,
  );
}

/** Has the parser start on some files that a program will ask for. That program meets any failure again. */
export function parseAhead(
  { store, options }: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  focusByFile: FocusByFile,
): void {
  const files = [...focusByFile].flatMap(([path, focus]) =>
    (base.files.get(path) === head.files.get(path) ? [head] : [base, head])
      .filter(({ files }) => files.has(path))
      .map((snapshot) => () => store.parsed(snapshot, path, focus)),
  );
  inTurns(files, settle, options.signal).catch(() => {});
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

/** The digests of some files, or of all. A file that is withheld might matter, so it is skipped. */
export async function digestsOf(
  analysis: Analysis,
  snapshot: Snapshot,
  paths?: string[],
  purpose: Purpose = paths ? "changed" : "search",
): Promise<Map<string, Digest>> {
  const wanted = paths ?? [...snapshot.files.keys()].filter(isJava);
  const digests = new Map<string, Digest>();
  for (const [index, digest] of (await analysis.store.loadDigests(snapshot, wanted, purpose)).entries()) {
    const path = wanted[index]!;
    if ("refusal" in digest)
      analysis.skip(new Unreadable(path, { line: 1, reason: digest.refusal }), { path, line: 1 });
    else digests.set(path, digest);
  }
  return digests;
}

export interface Words {
  labels: ReadonlySet<string>;
  supertypes: ReadonlySet<string>;
}

/** For the files that `search` could find. */
export function sieveOfSearch({ labels, supertypes }: Words): Sieve {
  const keywords = supertypes.size > 0 ? undefined : Object.values(CUES).map(({ keyword }) => keyword);
  return sieveFor([...labels, ...supertypes], keywords);
}

/** Of some files or of all, those that use one of the words as a label or as a supertype. The words are their focus. */
export async function search(
  analysis: Analysis,
  snapshot: Snapshot,
  words: Words,
  paths?: string[],
): Promise<Map<string, Focus>> {
  const focus = [...words.labels, ...words.supertypes];
  const takesAll = analysis.options.shortcuts === false;
  const found = new Map<string, Focus>();
  for (const [path, digest] of await digestsOf(analysis, snapshot, paths, "search")) {
    if ((takesAll || focusOn(digest, words).length > 0) && analysis.reportsOn(path)) found.set(path, focus);
  }
  return found;
}

/** Those of the words that a file uses. */
export function focusOn({ labels, supertypes }: Digest, words: Words): string[] {
  return [...labels.filter((it) => words.labels.has(it)), ...supertypes.filter((it) => words.supertypes.has(it))];
}
