#!/usr/bin/env node
import { run } from "./program.js";

// A reader that leaves early, as `head` does, has not changed the verdict.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(2);
  });
}

// Not `process.exit`, which would cut off output that a pipe has not taken yet.
process.exitCode = await run(process.argv.slice(2));
