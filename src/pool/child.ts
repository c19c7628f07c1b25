/** What a parser process runs. It answers one job at a time, and ends when its parent does. */
import { getHeapStatistics, serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { parseInProcess, TOO_DEEP, type Parsed, type ParseJob } from "../analysis/parsing.js";

/** The tree comes as bytes, because the channel would throw where nobody can catch it if one is too deep to read. */
export type Reply = { tree: Uint8Array; heapBytes: number } | { error: Error };

// Ctrl-C and systemd signal every process of a group, while the App still has jobs to finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

// This thread hears nothing while it parses, so another one looks out for the end of the parent.
const WATCH_PARENT = `setInterval(() => process.ppid === ${Number(process.argv[2])} || process.kill(process.pid, "SIGKILL"), 100)`;
new Worker(WATCH_PARENT, { eval: true }).unref();

async function answer(job: ParseJob): Promise<Reply> {
  try {
    return { tree: bytesOf(await parseInProcess(job)), heapBytes: getHeapStatistics().used_heap_size };
  } catch (error) {
    return { error: error as Error };
  }
}

function bytesOf(parsed: Parsed): Uint8Array {
  try {
    return serialize(parsed);
  } catch (error) {
    if (error instanceof RangeError) return serialize(TOO_DEEP);
    throw error;
  }
}

function send(message: Reply): Promise<void> {
  return new Promise((resolve) =>
    process.send!(message, (error: Error | null) => (error ? process.exit() : resolve())),
  );
}

// Each answer is out before the next file is begun. So if this process dies, the parent knows which file is to blame.
let work = Promise.resolve();
process.on("message", (job: ParseJob) => void (work = work.then(() => answer(job)).then(send)));
