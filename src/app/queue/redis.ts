import { isDeepStrictEqual } from "node:util";
import { DelayedError, Queue as BullQueue, Worker, type Job as BullJob } from "bullmq";
import { Redis } from "ioredis";
import { installationOf, isBackground, jobKey, loadJob, storeJob, supersede, type Job } from "../job.js";
import type { Log } from "../log.js";
import { createOutbox } from "./outbox.js";
import type { Queue, Retry, Work } from "./queue.js";

export interface RedisOptions {
  url: string;
  /** 0 queues jobs and runs none. */
  concurrency: number;
  /** How long a dead worker keeps its jobs. */
  leaseMs: number;
  log: Log;
  /** Redis may have come back empty. */
  onReconnect(): void;
}

const NAME = "sealwatch";
const COMMAND_TIMEOUT_MS = 2000;
const FAIRNESS_WINDOW_SECONDS = 300;
/** BullMQ has about two million priorities. Background jobs take the second million. */
const PRIORITIES = 1_000_000;
/** Long enough for an upgrade to bring a worker that can read the job. */
const UNREADABLE_JOB_LIFE_MS = 60 * 60 * 1000;

const retryStrategy = (attempt: number): number => Math.min(attempt * 200, 2000);

export function createRedisQueue(work: Work, options: RedisOptions): Queue {
  // A webhook cannot wait for Redis to come back, so this connection fails at once and the outbox keeps the job.
  const redis = new Redis(options.url, {
    enableOfflineQueue: false,
    commandTimeout: COMMAND_TIMEOUT_MS,
    retryStrategy,
  });
  reportOutages(redis, options);
  const queue = new BullQueue<unknown>(NAME, {
    connection: redis,
    skipWaitingForReady: true,
    skipVersionCheck: true,
    skipMetasUpdate: true,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  });
  queue.on("error", (err) => options.log.debug({ err }, "Redis error"));
  const outbox = createOutbox((job, replace) => send(redis, queue, job, replace), options.log);
  redis.on("ready", () => void outbox.flush());
  const worker = options.concurrency > 0 ? startWorker(work, queue, options) : undefined;

  return {
    add: (job) => outbox.send(job, true),
    addIfAbsent: (job) => outbox.send(job, false),
    waiting: () => queue.count().catch(() => undefined),
    async drain() {
      await worker?.close();
      await outbox.emptied();
    },
    close() {
      // A job that is still running needs the connection to hand itself back.
      void Promise.allSettled([worker?.close()]).then(() => redis.removeAllListeners("close").disconnect());
    },
  };
}

async function send(redis: Redis, queue: BullQueue<unknown>, job: Job, replace: boolean): Promise<void> {
  const priority = await priorityOf(redis, job);
  const data = storeJob(replace ? await updateQueued(queue, job, priority) : job);
  await queue.add(job.kind, data, { priority, deduplication: { id: jobKey(job), replace, keepLastIfActive: replace } });
}

/** BullMQ replaces only a delayed job. It keeps a waiting one and drops the newer, so the waiting one is rewritten. */
async function updateQueued(queue: BullQueue<unknown>, job: Job, priority: number): Promise<Job> {
  const id = await queue.getDeduplicationJobId(jobKey(job));
  const queued = id === null ? undefined : await queue.getJob(id);
  if (!queued) return job;
  const merged = supersede(loadJob(queued.data), job);
  // These fail if the job has just ended, and then there is nothing to rewrite.
  await Promise.allSettled([
    queued.updateData(storeJob(merged)),
    priority < queued.priority ? queued.changePriority({ priority }) : undefined,
  ]);
  return merged;
}

/** An installation's first job in a while goes before another's hundredth. */
async function priorityOf(redis: Redis, job: Job): Promise<number> {
  const tier = isBackground(job) ? 1 : 0;
  const counter = `${NAME}:recent:${installationOf(job)}:${tier}`;
  const replies = await redis.multi().set(counter, 0, "EX", FAIRNESS_WINDOW_SECONDS, "NX").incr(counter).exec();
  return tier * PRIORITIES + Math.min(Number(replies?.[1]?.[1] ?? 1), PRIORITIES);
}

function startWorker(
  work: Work,
  queue: BullQueue<unknown>,
  { url, concurrency, leaseMs, log }: RedisOptions,
): Worker<unknown> {
  async function take(queued: BullJob<unknown>, lock?: string): Promise<void> {
    const job = loadJob(queued.data);
    if (!job) log.warn({ jobId: queued.id }, "Left a job that another release of Sealwatch queued");
    // BullMQ's own count of attempts includes those that were only put off, so the failures are kept as progress.
    const failures = Number(queued.progress) || 0;
    const retry: Retry | false | undefined = job
      ? await work(job, failures + 1)
      : Date.now() - queued.timestamp < UNREADABLE_JOB_LIFE_MS && { afterMs: leaseMs };
    if (!retry) return;
    // A push during this attempt has rewritten the job, and BullMQ starts that push's own job when this one ends.
    const current = await queue.getJob(queued.id ?? "").catch(() => queued);
    if (!isDeepStrictEqual(current?.data, queued.data)) return;
    if (retry.failed) await queued.updateProgress(failures + 1);
    await queued.moveToDelayed(Date.now() + retry.afterMs, lock);
    throw new DelayedError();
  }

  const worker = new Worker<unknown>(NAME, take, {
    connection: { url, retryStrategy },
    concurrency,
    lockDuration: leaseMs,
    stalledInterval: leaseMs / 2,
    maxStalledCount: 3,
    runRetryDelay: 1000,
  });
  return worker.on("error", (err) => log.debug({ err }, "Redis error"));
}

/** One line when Redis goes and one when it is back, not one for each attempt. */
function reportOutages(redis: Redis, options: RedisOptions): void {
  let down = false;
  const onDown = (err?: Error): void => {
    if (!down) options.log.error({ err }, "Redis cannot be reached. New jobs wait in this process until it is back.");
    down = true;
  };
  redis.on("error", onDown).on("close", onDown);
  redis.on("ready", () => {
    options.log.info("Connected to Redis");
    if (down) options.onReconnect();
    down = false;
  });
}
