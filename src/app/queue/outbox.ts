import { setTimeout as sleep } from "node:timers/promises";
import { jobKey, supersede, type Job } from "../job.js";
import type { Log } from "../log.js";

/** Keeps the jobs that could not be sent, and sends them when it can. */
export interface Outbox {
  /** Rejects only when the job could be neither sent nor kept. */
  send(job: Job, replace: boolean): Promise<void>;
  flush(): Promise<void>;
  emptied(): Promise<void>;
}

const CAPACITY = 100_000;
const RETRY_MS = 1000;

export function createOutbox(deliver: (job: Job, replace: boolean) => Promise<void>, log: Log): Outbox {
  const kept = new Map<string, { job: Job; replace: boolean }>();
  let flushing: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;

  function flushLater(err: unknown): void {
    log.debug({ err }, "Could not queue a job yet");
    timer ??= setTimeout(() => {
      timer = undefined;
      void flush();
    }, RETRY_MS).unref();
  }

  async function deliverKept(): Promise<void> {
    for (const [key, entry] of kept) {
      await deliver(entry.job, entry.replace);
      if (kept.get(key) === entry) kept.delete(key);
    }
  }

  function flush(): Promise<void> {
    return (flushing ??= deliverKept()
      .catch(flushLater)
      .finally(() => (flushing = undefined)));
  }

  function keep(job: Job, replace: boolean): void {
    const key = jobKey(job);
    const older = kept.get(key);
    if (older && !replace) return;
    if (!older && kept.size >= CAPACITY) throw new Error(`${CAPACITY} jobs are already waiting for Redis.`);
    // Deleted first, so that a flush that has passed this key meets it again.
    kept.delete(key);
    kept.set(key, { job: supersede(older?.job, job), replace });
  }

  return {
    async send(job, replace) {
      try {
        await deliver(job, replace);
      } catch (error) {
        keep(job, replace);
        flushLater(error);
      }
    },
    flush,
    async emptied() {
      while (kept.size > 0) await sleep(RETRY_MS / 10);
    },
  };
}
