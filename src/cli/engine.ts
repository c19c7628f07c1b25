import type { Options } from "../analysis/index.js";
import { createParserPool } from "../app/parser/pool.js";
import { withProgress } from "./terminal.js";

/**
 * Runs an analysis with progress on the terminal. The parser is on threads of its own, so that a file that takes too
 * much time or memory is skipped instead of ending the command.
 */
export async function withEngine<T>(analyse: (options: Options) => Promise<T>, threads = 1): Promise<T> {
  const pool = createParserPool({ threads });
  try {
    return await withProgress((onProgress) => analyse({ onProgress, parse: pool.parser() }));
  } finally {
    await pool.close();
  }
}
