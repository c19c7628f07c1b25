import type { SourceFile } from "./model.js";

/**
 * Which bodies of methods and initializers to parse: those with any site or local type, or only those whose sites and
 * local types name one of some words. No words give the declarations alone.
 */
export type Focus = "all" | readonly string[];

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

export type Parse = (job: ParseJob) => Promise<Parsed>;

/** Parses on this thread. java-parser is slow to load, so that waits for the first job. */
export const parseInProcess: Parse = async (job) => {
  const { parseFile } = await import("./parser/file.js");
  return parseFile(job);
};

/** The answer for a job that was given up, past a limit of time or memory. */
export function refusedParse(reason: string): Parsed {
  return { fault: { line: 1, reason, transient: true } };
}
