import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import type { Probot } from "probot";
import { createAttempts } from "./attempts.js";
import { watchBursts } from "./bursts.js";
import { createInstallations } from "./installations.js";
import type { Job } from "./job.js";
import { serviceLog } from "./log.js";
import { createMetrics, type Metrics } from "./metrics.js";
import { checkTemporaryFolder } from "../pool/folder.js";
import { createParserPool } from "../pool/pool.js";
import { createPerform } from "./perform.js";
import { openQueue } from "./queue/open.js";
import type { Queue } from "./queue/queue.js";
import type { Settings } from "./settings.js";
import { SetupError } from "./setup-error.js";
import { createSweeper } from "./sweep.js";

export type Health = "ok" | "redis-unreachable" | "stopping";

/** The queue and all that works on it. Without Redis, an idle service does not keep the process alive. */
export interface Service {
  metrics: Metrics;
  queue(job: Job): Promise<void>;
  /** Sweeps now, and then at intervals. */
  startSweeps(): void;
  /** For a process that is Sealwatch's own. */
  warmUp(): void;
  health(): Promise<Health>;
  /** Finishes the jobs in hand. Past the time for that, it concludes their checks as cancelled, which no gate passes. */
  stop(): Promise<void>;
}

const CANCEL_MS = 4000;

export function createService(probot: Probot, settings: Settings): Service {
  if (settings.concurrency > 0) demandTemporaryFolder();
  const log = serviceLog(probot.log);
  let stopping = false;
  let sweeps: NodeJS.Timeout | undefined;

  const metrics = createMetrics(() => queue.waiting());
  const pool = createParserPool({ ...settings.parser, onEvent: (event) => metrics.parser.inc({ event }) });
  const installations = createInstallations(probot, {
    timeoutMs: settings.requestTimeoutMs,
    onAnswer: (status) => metrics.requests.inc({ status: status ?? "none" }),
  });
  const queue: Queue = openQueue((job, number) => attempts.work(job, number), {
    url: settings.redisUrl,
    concurrency: settings.concurrency,
    leaseMs: settings.leaseMs,
    log,
    onReconnect: () => sweeps && sweep(),
  });
  const sweeper = createSweeper(installations, queue, settings.sweepWindowMs);
  const perform = createPerform({ queue, sweeper, pool, cacheBytes: settings.cacheBytes });
  const bursts = watchBursts();
  const timeoutMs = settings.runTimeoutMs;
  const attempts = createAttempts({ installations, sweeper, perform, bursts, timeoutMs, metrics, log });

  function sweep(): void {
    queue.addIfAbsent({ kind: "sweep-app" }).catch((err: unknown) => log.error({ err }, "A sweep could not be queued"));
  }

  return {
    metrics,
    queue(job) {
      bursts.webhookArrived();
      return queue.add(job);
    },
    startSweeps() {
      if (settings.sweepIntervalMs === 0) return;
      sweeps = setInterval(sweep, settings.sweepIntervalMs).unref();
      sweep();
    },
    warmUp() {
      // V8 would let the heap grow to four times what is live before it collects, and the caches are mostly live.
      setFlagsFromString("--heap-growing-percent=100");
      if (settings.concurrency > 0) pool.warmUp();
    },
    async health() {
      if (stopping) return "stopping";
      return (await queue.waiting()) === undefined ? "redis-unreachable" : "ok";
    },
    async stop() {
      stopping = true;
      clearInterval(sweeps);
      attempts.windDown();
      const drained = queue.drain();
      if (!(await endsWithin(settings.drainMs, drained))) {
        log.warn("Cancelling the jobs that are left. They run again after the next start, or on another worker.");
        queue.close();
        await endsWithin(CANCEL_MS, Promise.all([attempts.cancel(), drained]));
      }
      queue.close();
      pool.close();
    },
  };
}

/** Without it the service would start, and then fail every check. */
function demandTemporaryFolder(): void {
  try {
    checkTemporaryFolder();
  } catch (cause) {
    throw new SetupError((cause as Error).message, { cause });
  }
}

export async function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  const timer = new AbortController();
  const ended = Promise.allSettled([work]).then(() => true);
  return Promise.race([ended, sleep(milliseconds, false, { signal: timer.signal })]).finally(() => timer.abort());
}
