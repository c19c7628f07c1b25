/** What a parser process runs. It answers one job at a time, and ends when its parent does. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import type { ParseJob } from "../analysis/parsing.js";
import { loadParser } from "./compiled.js";
import { toWire, type Wire } from "./wire.js";

export type Answer = { tree: Wire; heapBytes: number } | { error: Error };

/** Says that the job at this place in the queue goes first. */
export interface Promotion {
  promotes: number;
}

// Ctrl-C and systemd signal every process of a group, while the App still has jobs to finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

const parseFile = loadParser();

function answer(job: ParseJob): Answer {
  try {
    return { tree: toWire(parseFile(job)), heapBytes: getHeapStatistics().used_heap_size };
  } catch (error) {
    return { error: error as Error };
  }
}

function send(message: Answer | Promotion): Promise<void> {
  return new Promise((resolve) =>
    process.send!(message, (error: Error | null) => (error ? process.exit() : resolve())),
  );
}

const queue: ParseJob[] = [];

/** Each message is out before a file is begun. So if this process dies, the parent knows which file is to blame. */
async function work(): Promise<void> {
  while (queue.length > 0) {
    // Declarations are quick to parse, and a question is waiting for them. Code is mostly parsed ahead of its use.
    const place = queue.findIndex(({ focus }) => focus.length === 0);
    if (place > 0) {
      queue.unshift(...queue.splice(place, 1));
      await send({ promotes: place });
    }
    await send(answer(queue[0]!));
    await nextTurn();
    queue.shift();
  }
}

process.on("message", (job: ParseJob) => void (queue.push(job) === 1 && work()));
