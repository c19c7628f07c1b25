import type { Config } from "../analysis/contract/config.js";
import type { Result } from "../analysis/contract/result.js";
import { verdictOf } from "../analysis/contract/verdict.js";

export const PASSED = 0;
export const FAILED = 1;
/** Wrong usage, or an incomplete result. */
export const UNDECIDED = 2;
export type Status = typeof PASSED | typeof FAILED | typeof UNDECIDED;

/** Ends a command with this message and no stack trace. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function statusOf(result: Result, config: Config): Status {
  switch (verdictOf(result, config)) {
    case "pass":
      return PASSED;
    case "fail":
      return FAILED;
    case "incomplete":
      return incompleteStatus(config);
  }
}

export function incompleteStatus(config: Config): Status {
  return config.onIncomplete === "neutral" ? PASSED : UNDECIDED;
}
