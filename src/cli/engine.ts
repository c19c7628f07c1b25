import { availableParallelism } from "node:os";
import type { Options } from "../analysis/index.js";
import { pipelined } from "../threads/pipelined.js";
import { createParserPool } from "../threads/pool.js";
import { withProgress } from "./terminal.js";
import { tuneForOneRun } from "./tuning.js";

interface Parsing {
  /** Each thread loads and trains a parser of its own, which pays only over hundreds of files. */
  threads?: number;
  /** Loads the parser at once, for an analysis that has other work to do before it parses. */
  warmUp?: boolean;
}

/**
 * Runs an analysis with progress on the terminal. The parser is on threads of its own, so that a file that takes too
 * much time or memory is skipped instead of ending the command.
 */
export async function withEngine<T>(
  analyse: (options: Options) => Promise<T>,
  { threads = 1, warmUp = false }: Parsing = {},
): Promise<T> {
  tuneForOneRun();
  const careful = createParserPool({ threads: Math.min(threads, availableParallelism()) });
  const pool = threads === 1 ? pipelined(careful) : careful;
  if (warmUp) pool.warmUp();
  try {
    return await withProgress((onProgress) => analyse({ onProgress, parse: pool.parser() }));
  } finally {
    await pool.close();
  }
}
