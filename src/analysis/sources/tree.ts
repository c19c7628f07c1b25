import { setImmediate as nextTurn } from "node:timers/promises";
import type { Digest } from "../../syntax/digest.js";
import type { SourceFile } from "../../syntax/model.js";
import type { Focus, Parsed } from "../../syntax/parse.js";
import { CUES } from "../../syntax/sites/find.js";
import { createProgram, unitAt, type Program, type Unit } from "../../types/program.js";
import type { Analysis } from "./analysis.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { Unreadable } from "./settle.js";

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
      digests: (paths) => store.digests(snapshot, paths).map((digest) => ("refusal" in digest ? undefined : digest)),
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
  words?: string[][],
): Promise<Map<string, Digest>> {
  const wanted = await analysis.store.loadDigests(
    snapshot,
    paths ?? [...snapshot.files.keys()].filter(isJava),
    paths ? "changed" : "search",
    words,
  );
  const digests = new Map<string, Digest>();
  for (const [index, digest] of analysis.store.digests(snapshot, wanted).entries()) {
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

/** The files that use one of the words as a label or as a supertype. The words are the focus of each. */
export async function search(analysis: Analysis, snapshot: Snapshot, words: Words): Promise<Map<string, Focus>> {
  const focus = [...words.labels, ...words.supertypes];
  const keywords = words.supertypes.size === 0 ? [Object.values(CUES).map(({ keyword }) => keyword)] : [];
  const isSieving = analysis.options.shortcuts !== false;
  const digests = await digestsOf(analysis, snapshot, undefined, isSieving ? [focus, ...keywords] : undefined);
  const found = new Map<string, Focus>();
  for (const [path, digest] of digests) {
    if ((!isSieving || focusOn(digest, words).length > 0) && analysis.reportsOn(path)) found.set(path, focus);
  }
  return found;
}

/** Those of the words that a file uses. */
export function focusOn({ labels, supertypes }: Digest, words: Words): string[] {
  return [...labels.filter((it) => words.labels.has(it)), ...supertypes.filter((it) => words.supertypes.has(it))];
}

/** Reads all Java files for nothing but to have a `remembered` snapshot keep them. A failure can wait for the real read. */
export async function readThrough(snapshot: Snapshot): Promise<void> {
  const paths = [...snapshot.files.keys()].filter(isJava).slice(0, MOST_READ_AHEAD);
  const contents = snapshot.read(paths, "search")[Symbol.asyncIterator]();
  const isDone = (): Promise<boolean | undefined> =>
    contents.next().then(
      ({ done }) => done,
      () => true,
    );
  for (let count = 1; !(await isDone()); count++) if (count % 64 === 0) await nextTurn();
}

/** About as many files as a snapshot remembers. */
const MOST_READ_AHEAD = 5000;
