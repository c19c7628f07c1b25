#!/usr/bin/env node
import { run } from "./program.js";
import { UNDECIDED } from "./status.js";
import { tell } from "./terminal.js";

// A reader that leaves early, as `head` does, has not changed the verdict.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) tell(`sealwatch: Cannot write the output: ${error.message}.`);
    process.exit(UNDECIDED);
  });
}

// Node's own status for a crash is 1, which would read as a verdict.
process.on("uncaughtException", (error) => {
  tell(`sealwatch: This is a bug. ${error.stack ?? String(error)}`);
  process.exit(UNDECIDED);
});

process.exitCode = await run(process.argv.slice(2));
// Not at once, which would cut off output that a pipe has not taken yet. Left alone, Node would first take its heap apart.
process.once("beforeExit", () => process.exit());
