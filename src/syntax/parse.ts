import type { SourceFile } from "./model.js";

/**
 * Which code to parse, beside the declarations: that of the members whose sites and local types name one of some
 * words, of `all` members that have a site or a local type, or the `whole` file. The words must hold the names of the
 * variants in question, since code that names none of them may be left out.
 */
export type Focus = readonly string[] | "all" | "whole";

/** Up to this many tokens, a file with sites is parsed whole: pruning would save little, and hide syntax errors. */
export const SMALL_FILE = 400;

/** The callers of a private method are parsed with it, and those of a private caller in turn, to this many levels. */
export const CALLER_LEVELS = 3;

export interface ParseJob {
  bytes: Uint8Array;
  focus: Focus;
}

export type Parsed = { file: SourceFile } | { fault: Fault };

export interface Fault {
  line: number;
  /** A clause that can follow the file's name and a colon. */
  reason: string;
  /** Another try may succeed, so the fault is not cached. */
  transient?: boolean;
}

export const TOO_DEEP: Parsed = { fault: { line: 1, reason: "its code is nested too deeply to parse" } };

export type Parse = (job: ParseJob) => Promise<Parsed>;

/** Parses on this thread. java-parser is slow to load, so that waits for the first job. */
export const parseInProcess: Parse = async (job) => {
  const { parseFile } = await import("./pipeline.js");
  return parseFile(job);
};

/** The answer for a job that was given up, past a limit of time or memory. */
export function refusedParse(reason: string): Parsed {
  return { fault: { line: 1, reason, transient: true } };
}
