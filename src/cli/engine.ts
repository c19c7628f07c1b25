import { availableParallelism } from "node:os";
import type { Options } from "../analysis/index.js";
import { createParserPool } from "../pool/pool.js";
import { withProgress } from "./terminal.js";

interface Parsing {
  /** Each process loads and trains a parser of its own, which pays only over hundreds of files. */
  processes?: number;
  /** Loads the parser at once, for an analysis that has other work to do before it parses. */
  warmUp?: boolean;
}

/** Enough files for a parser not to run dry while this process works, and few enough for a declaration not to wait long. */
const BACKLOG = 8;

/**
 * Runs an analysis with progress on the terminal. The parser is a process of its own, so that a file that takes too
 * much time or memory is skipped instead of ending the command.
 */
export async function withEngine<T>(
  analyse: (options: Options) => Promise<T>,
  { processes = 1, warmUp = false }: Parsing = {},
): Promise<T> {
  const pool = createParserPool({ processes: Math.min(processes, availableParallelism()), backlog: BACKLOG });
  if (warmUp) pool.warmUp();
  try {
    return await withProgress((onProgress) => analyse({ onProgress, parse: pool.parser() }));
  } finally {
    pool.close();
  }
}
