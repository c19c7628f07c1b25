import type { Job } from "../job.js";

/** Does one job, and never rejects. `attempt` counts from 1, and goes up only after a failure. */
export type Work = (job: Job, attempt: number) => Promise<Retry | undefined>;

export interface Retry {
  afterMs: number;
  /** Absent when the job was only put off. */
  failed?: boolean;
}

export interface Queue {
  /** Queues a job in place of a waiting one with its key. It starts only after a running one with that key ends. */
  add(job: Job): Promise<void>;
  /** Queues a job unless one with its key is waiting or running. */
  addIfAbsent(job: Job): Promise<void>;
  /** Undefined while the queue cannot be reached. */
  waiting(): Promise<number | undefined>;
  /** Resolves when this process has no job left that only it can finish. */
  drain(): Promise<void>;
  /** Starts no further job. */
  close(): void;
}
