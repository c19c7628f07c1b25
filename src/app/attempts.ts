import { waitFor } from "../github/client/rate-limit.js";
import { isWorthRetrying, RETRY_WAITS_MS, retryAfterMs } from "../github/index.js";
import type { Bursts } from "./bursts.js";
import { isRefusal, type Installations } from "./installations.js";
import { isBackground, jobKey, type Job } from "./job.js";
import type { Log } from "./log.js";
import type { Metrics } from "./metrics.js";
import type { Attempt, Perform } from "./perform.js";
import type { Retry, Work } from "./queue/queue.js";
import type { Sweeper } from "./sweep.js";

/** Gives each attempt at a job its deadline, its log line and its metrics, and decides whether there is another. */
export interface Attempts {
  work: Work;
  /** Background jobs are left to another process from now on, or to the next start's sweep. */
  windDown(): void;
  /** Aborts the running jobs, and resolves when they have concluded their checks. */
  cancel(): Promise<void>;
}

export interface AttemptOptions {
  installations: Installations;
  sweeper: Sweeper;
  perform: Perform;
  bursts: Bursts;
  timeoutMs: number;
  metrics: Metrics;
  log: Log;
}

interface Ending {
  outcome: string;
  retry?: Retry;
}

export function createAttempts(options: AttemptOptions): Attempts {
  const { installations, sweeper, perform, bursts, timeoutMs, metrics } = options;
  const running = new Map<AbortController, Promise<Ending>>();
  let windingDown = false;

  async function carryOut(job: Job, attempt: Attempt): Promise<Ending> {
    if (windingDown && isBackground(job)) return { outcome: "postponed", retry: { afterMs: 1000 } };
    await bursts.over();
    if (job.kind === "sweep-app") return { outcome: await sweeper.app() };
    const installation = await installations.open(job.installationId);
    if (typeof installation === "string") {
      // Just after an install, GitHub may not know of it everywhere.
      const mayLag = installation === "uninstalled" && attempt.failures === 0;
      return mayLag
        ? { outcome: "retried", retry: { afterMs: RETRY_WAITS_MS[0]!, failed: true } }
        : { outcome: installation };
    }
    const waitMs = (): number => waitFor(installation.budget, isBackground(job));
    const postponed = (): Ending => ({ outcome: "postponed", retry: { afterMs: waitMs() } });
    if (waitMs() > 0) return postponed();
    try {
      const outcome = await perform(job, installation, attempt);
      if (outcome === "postponed") return postponed();
      // With Redis, another process takes up what this one was stopped in.
      return outcome === "cancelled" ? { outcome, retry: { afterMs: 0 } } : { outcome };
    } catch (error) {
      if (installation.budget.pausedUntil > Date.now()) return postponed();
      throw error;
    }
  }

  function afterError(err: unknown, { failures, log }: Attempt): Ending {
    if (isRefusal(err) && !isWorthRetrying(err, { failures })) {
      log.warn({ err }, "GitHub refused a job's request");
      return { outcome: "refused" };
    }
    const waitMs = RETRY_WAITS_MS[failures];
    if (waitMs === undefined) {
      log.error({ err }, "A job failed for good");
      return { outcome: "abandoned" };
    }
    const afterMs = Math.max(waitMs, retryAfterMs(err) ?? 0);
    log.warn({ err }, `A job failed, and is tried again in ${afterMs / 1000} s`);
    return { outcome: "retried", retry: { afterMs, failed: true } };
  }

  return {
    async work(job, number) {
      const log = options.log.child({ job: jobKey(job), attempt: number });
      const controller = new AbortController();
      const limit = new DOMException(`The run took longer than the limit of ${timeoutMs / 1000} s.`, "TimeoutError");
      const deadline = setTimeout(() => controller.abort(limit), timeoutMs).unref();
      const stopClock = metrics.jobSeconds.startTimer({ kind: job.kind });
      const attempt = { failures: number - 1, signal: controller.signal, endsAt: Date.now() + timeoutMs, log };
      const ending = carryOut(job, attempt).catch((error) => afterError(error, attempt));
      metrics.running.set(running.set(controller, ending).size);

      const { outcome, retry } = await ending;
      clearTimeout(deadline);
      running.delete(controller);
      metrics.running.set(running.size);
      metrics.jobs.inc({ kind: job.kind, outcome });
      const milliseconds = Math.round(stopClock() * 1000);
      log[outcome === "swept" ? "debug" : "info"]({ outcome, milliseconds }, `${job.kind}: ${outcome}`);
      return retry;
    },
    windDown() {
      windingDown = true;
    },
    async cancel() {
      for (const controller of running.keys()) controller.abort(new Error("Sealwatch was shut down during this run."));
      await Promise.all(running.values());
    },
  };
}
