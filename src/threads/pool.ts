import pLimit from "p-limit";
import { Piscina } from "piscina";
import { refusedParse, type Parse, type Parsed, type ParseJob } from "../analysis/parsing.js";
import type { Answer } from "./thread.js";

export type Thread = Piscina<ParseJob | null, Answer>;

export type PoolEvent = "parsed" | "out-of-time" | "out-of-memory" | "recycled";

export interface PoolOptions {
  threads: number;
  /** The heap of one thread. */
  memoryMb?: number;
  /** For one file, counted from when a thread takes it. */
  timeoutMs?: number;
  onEvent?: (event: PoolEvent) => void;
}

/** Threads start when they are first needed, and idle ones do not keep the process alive. */
export interface ParserPool {
  /** For one analysis. Analyses take turns at the threads, and an aborted one gives up the turns it still has. */
  parser(signal?: AbortSignal): Parse;
  /** Loads the parser on one thread, so that the first file need not wait for that. */
  warmUp(): void;
  close(): Promise<void>;
}

export const DEFAULT_CAPS = { memoryMb: 2048, timeoutMs: 120_000 };

/** java-parser never frees what it learns while parsing, so a thread is replaced once it holds this share of its cap. */
const RECYCLE_AT = 0.25;

/** A thread can only run built code, even when a test runner has loaded this file from `src`. */
const THREAD = new URL("../../dist/threads/thread.js", import.meta.url).href;

export function createParserPool(options: PoolOptions): ParserPool {
  const { threads, memoryMb = DEFAULT_CAPS.memoryMb, timeoutMs = DEFAULT_CAPS.timeoutMs, onEvent } = options;
  const inTurn = pLimit(threads);
  // One Piscina a thread: it can neither time a task from its start nor replace a chosen thread of several.
  const alive = new Set<Thread>();
  const idle: Thread[] = [];
  let closed = false;

  function startThread(): Thread {
    if (closed) throw new Error("The parser pool is closed.");
    const thread = newThread(memoryMb, 1);
    alive.add(thread);
    return thread;
  }

  async function retire(thread: Thread): Promise<void> {
    alive.delete(thread);
    await thread.destroy();
  }

  async function parseOn(thread: Thread, job: ParseJob | null): Promise<Parsed> {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), timeoutMs);
    const wasFresh = thread.completed === 0;
    try {
      const { parsed, heapBytes } = await run(thread, job, deadline.signal);
      onEvent?.("parsed");
      if (heapBytes < memoryMb * 2 ** 20 * RECYCLE_AT) {
        idle.push(thread);
      } else {
        onEvent?.("recycled");
        await retire(thread);
      }
      return parsed;
    } catch (error) {
      await retire(thread);
      if (deadline.signal.aborted) {
        onEvent?.("out-of-time");
        return refusedParse(`parsing it takes longer than the limit of ${timeoutMs / 1000} s`);
      }
      // A tree that the parser can build may still be too deep to send.
      if (/call stack/i.test((error as Error).message)) return refusedParse("its code is nested too deeply to parse");
      if ((error as { code?: string }).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      // What earlier files left behind is not this file's fault.
      if (!wasFresh) return await parseOn(startThread(), job);
      onEvent?.("out-of-memory");
      return refusedParse(`parsing it needs more than the limit of ${memoryMb} MB of memory`);
    } finally {
      clearTimeout(timer);
    }
  }

  function parser(signal?: AbortSignal): Parse {
    const ownTurns = pLimit(threads);
    return (job) =>
      ownTurns(inTurn, () => {
        signal?.throwIfAborted();
        // A view is sent to a thread with all of the buffer behind it, which may be a whole archive.
        return parseOn(idle.pop() ?? startThread(), { ...job, bytes: new Uint8Array(job.bytes) });
      });
  }

  return {
    parser,
    // Whatever goes wrong here goes wrong again for the first real file, which reports it.
    warmUp: () => void inTurn(() => parseOn(idle.pop() ?? startThread(), null)).catch(() => {}),
    async close() {
      closed = true;
      idle.length = 0;
      await Promise.all([...alive].map(retire));
    },
  };
}

/** When a thread dies as it starts, Piscina emits an error and leaves the task waiting for ever. */
function run(thread: Thread, job: ParseJob | null, signal: AbortSignal): Promise<Answer> {
  return new Promise((resolve, reject) => {
    thread.once("error", reject);
    void thread
      .run(job, { signal })
      .then(resolve, reject)
      .finally(() => thread.off("error", reject));
  });
}

/** `queued` is how many files it is sent before it has answered the first. */
export function newThread(memoryMb: number, queued: number): Thread {
  const thread: Thread = new Piscina({
    filename: THREAD,
    minThreads: 0,
    maxThreads: 1,
    concurrentTasksPerWorker: queued,
    idleTimeout: Infinity,
    recordTiming: false,
    // A thread that waits on Atomics never collects its garbage.
    atomics: "disabled",
    resourceLimits: { maxOldGenerationSizeMb: memoryMb },
  });
  // An idle thread that dies is started again by the next file.
  return thread.on("error", () => {});
}
