/**
 * V8 spends a third of a command's processor time on optimizing code that has nearly finished running. This makes it
 * wait for code that is eight times as hot. Only Node 20 has the flag, and any other version would print an error.
 */
export const SHORT_RUN_FLAGS = process.versions.v8.startsWith("11.") ? ["--interrupt-budget=1000000"] : [];

/** The parser recurses many times for each level of nesting, so it gets half of the 8 MB that systems give a stack. */
export function parserFlags(memoryMb: number): string[] {
  return [...SHORT_RUN_FLAGS, `--max-old-space-size=${memoryMb}`, "--stack-size=3900"];
}
