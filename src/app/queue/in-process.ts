import { installationOf, isBackground, jobKey, supersede, type Job } from "../job.js";
import type { Queue, Work } from "./queue.js";

interface Entry {
  job: Job;
  attempt: number;
  /** Set while the job waits for a retry. */
  timer?: NodeJS.Timeout;
}

/** Installations take turns, and none gets the last free place, so a busy one never makes the others wait. */
export function createInProcessQueue(work: Work, concurrency: number): Queue {
  /** Waiting jobs by installation and key. Both maps are in the order of their turns. */
  const lines = new Map<number, Map<string, Entry>>();
  const running = new Map<string, Job>();
  const share = Math.max(1, concurrency - 1);
  let closed = false;
  let onIdle: (() => void) | undefined;

  function waitingEntry(job: Job): Entry | undefined {
    return lines.get(installationOf(job))?.get(jobKey(job));
  }

  function enqueue(entry: Entry): void {
    const installation = installationOf(entry.job);
    const line = lines.get(installation) ?? new Map<string, Entry>();
    lines.set(installation, line.set(jobKey(entry.job), entry));
    // Not at once: the webhook that brought the job is answered first.
    setImmediate(dispatch);
  }

  function takeNext(background: boolean): Entry | undefined {
    for (const [installation, line] of lines) {
      const own = [...running.values()].filter((job) => installationOf(job) === installation);
      // Background jobs write one at a time, so a second would only hold a place.
      if (own.length >= share || (background && own.some(isBackground))) continue;
      for (const [key, entry] of line) {
        if (entry.timer || isBackground(entry.job) !== background || running.has(key)) continue;
        line.delete(key);
        lines.delete(installation);
        if (line.size > 0) lines.set(installation, line);
        return entry;
      }
    }
    return undefined;
  }

  function dispatch(): void {
    while (!closed && running.size < concurrency) {
      const entry = takeNext(false) ?? takeNext(true);
      if (!entry) break;
      void run(entry);
    }
    if (running.size === 0) onIdle?.();
  }

  async function run({ job, attempt }: Entry): Promise<void> {
    running.set(jobKey(job), job);
    const retry = await work(job, attempt);
    running.delete(jobKey(job));
    if (retry) postpone({ job, attempt: retry.failed ? attempt + 1 : attempt }, retry.afterMs);
    dispatch();
  }

  function postpone(entry: Entry, afterMs: number): void {
    const newer = waitingEntry(entry.job);
    if (newer) {
      newer.job = supersede(entry.job, newer.job);
      return;
    }
    entry.timer = setTimeout(() => {
      delete entry.timer;
      dispatch();
    }, afterMs).unref();
    enqueue(entry);
  }

  return {
    add(job) {
      const older = waitingEntry(job);
      clearTimeout(older?.timer);
      enqueue({ job: supersede(older?.job, job), attempt: 1 });
      return Promise.resolve();
    },
    addIfAbsent(job) {
      if (!waitingEntry(job) && !running.has(jobKey(job))) enqueue({ job, attempt: 1 });
      return Promise.resolve();
    },
    waiting: () => Promise.resolve([...lines.values()].reduce((sum, line) => sum + line.size, 0)),
    drain: () =>
      new Promise((resolve) => {
        onIdle = resolve;
        dispatch();
      }),
    close() {
      closed = true;
    },
  };
}
