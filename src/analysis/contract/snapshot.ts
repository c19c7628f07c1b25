import { isBuildFile, isJava } from "../../types/layout.js";

export { isJava };

/** One tree of a repository, wherever it comes from. */
export interface Snapshot {
  /** A commit id, or a word for a tree that has none. */
  readonly id: string;
  /**
   * Path to git blob id, for at least every regular file that `isSource` accepts. This listing is the truth. Lists
   * outside Java are sought in those of its files that `isOtherFile` accepts.
   */
  readonly files: ReadonlyMap<string, string>;
  /** The id of the bytes that `read` delivers, where that may differ from the listed one, as in a CRLF checkout. */
  contentId?(path: string): string | undefined;
  /**
   * Java files that `read` would deliver, and that surely have no match for a Perl regular expression over their bytes.
   * It is for a snapshot that can search faster than it can read, and may leave out any file.
   */
  lacking?(pattern: string): Promise<ReadonlySet<string>>;
  /**
   * Yields each of the given files once, in any order, and throws if it cannot. One call may name a single file or
   * the whole tree, so that the snapshot can choose how to fetch them.
   */
  read(paths: readonly string[], purpose?: Purpose): AsyncIterable<Content>;
}

/**
 * Why files are read: they are the `changed` ones, a `lookup` of a name leads to a few at a time, or a `search` goes
 * through the whole tree and is followed by reads of what it found.
 */
export type Purpose = "changed" | "lookup" | "search";

/** A file's bytes, or a clause that says why they are withheld. */
export type Content = { path: string; bytes: Uint8Array } | { path: string; refusal: string };

/** Whether an analysis may ask for this file. Build files tell which module sees which. */
export function isSource(path: string): boolean {
  return isJava(path) || isBuildFile(path);
}

/** The Java files that two listings differ in. */
export function changedPaths(base: Pick<Snapshot, "files">, head: Pick<Snapshot, "files">): string[] {
  const paths = new Set([...head.files.keys(), ...base.files.keys()]);
  return [...paths].filter((path) => isJava(path) && base.files.get(path) !== head.files.get(path));
}

const MEGABYTE = 1024 * 1024;

/** Snapshots withhold a larger file. The largest real ones are a quarter of this. */
export const MAX_FILE_BYTES = 16 * MEGABYTE;

export function tooLarge(size: number): string {
  return `it is ${Math.ceil(size / MEGABYTE)} MB, and the limit for one file is ${MAX_FILE_BYTES / MEGABYTE} MB`;
}
