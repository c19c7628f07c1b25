/** What a parser process runs. It answers its jobs in order, and ends when its parent does. */
import { getHeapStatistics, serialize } from "node:v8";
import type { ParseJob } from "../analysis/parsing.js";
import { loadParser } from "./compiled.js";

/** The tree is serialized by hand, because one that is too deep for that must not break the channel. */
export type Answer = { tree: Uint8Array; heapBytes: number } | { error: Error };

// Ctrl-C and systemd signal every process of a group, while the App still has jobs to finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

const parseFile = loadParser();

function answer(job: ParseJob): Answer {
  try {
    return { tree: serialize(parseFile(job)), heapBytes: getHeapStatistics().used_heap_size };
  } catch (error) {
    return { error: error as Error };
  }
}

function send(message: Answer): Promise<void> {
  return new Promise((resolve) =>
    process.send!(message, (error: Error | null) => (error ? process.exit() : resolve())),
  );
}

// Each answer is out before the next file is begun. So if this process dies, the first file without one is to blame.
let previous = Promise.resolve();
process.on("message", (job: ParseJob) => void (previous = previous.then(() => send(answer(job)))));
