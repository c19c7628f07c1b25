import type { Options } from "../analysis/index.js";
import { withProgress } from "./terminal.js";

/** Runs an analysis with progress on the terminal. */
export function withEngine<T>(analyse: (options: Options) => Promise<T>): Promise<T> {
  return withProgress((onProgress) => analyse({ onProgress }));
}
