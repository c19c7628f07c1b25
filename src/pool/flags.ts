/**
 * V8 spends a third of a command's processor time on optimizing code that has nearly finished running, and on threads
 * that help to collect garbage while no core is free. These make it optimize later and less, and collect on one thread.
 * They were measured on Node 20, and another version would print an error for a flag that it lacks.
 */
export const SHORT_RUN_FLAGS = process.versions.v8.startsWith("11.")
  ? [
      "--interrupt-budget=1000000",
      "--max-inlined-bytecode-size-cumulative=200",
      "--no-turbo-loop-peeling",
      "--no-turbo-escape",
      "--no-parallel-scavenge",
    ]
  : [];

/** The parser recurses many times for each level of nesting, so it gets half of the 8 MB that systems give a stack. */
export function parserFlags(memoryMb: number): string[] {
  return [...SHORT_RUN_FLAGS, `--max-old-space-size=${memoryMb}`, "--stack-size=3900"];
}
