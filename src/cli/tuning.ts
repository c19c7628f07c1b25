import { setFlagsFromString } from "node:v8";

/**
 * V8 spends a third of a command's processor time on optimizing code that has nearly finished running. This makes it
 * wait for code that is eight times as hot. Only Node 20 has the flag, and any other version would print an error.
 */
export function tuneForOneRun(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
}
