import {
  checkMergeGroup,
  checkPullRequest,
  createBlobCaches,
  readAcceptance,
  subjectsOfCheck,
  type Session,
} from "../github/index.js";
import type { Installation } from "./installations.js";
import { isBackground, type Job, type JobOf } from "./job.js";
import type { Log } from "./log.js";
import type { ParserPool } from "../pool/pool.js";
import type { Queue } from "./queue/queue.js";
import type { Sweeper } from "./sweep.js";

export type InstallationJob = Exclude<Job, { kind: "sweep-app" }>;

/** Does what a job says, and answers with a word for how it ended. */
export type Perform = (job: InstallationJob, installation: Installation, attempt: Attempt) => Promise<string>;

export interface Attempt {
  /** Of the earlier attempts at this job. */
  failures: number;
  signal: AbortSignal;
  /** When `signal` aborts at the latest. */
  endsAt: number;
  log: Log;
}

export interface Tools {
  queue: Pick<Queue, "add">;
  sweeper: Sweeper;
  pool: ParserPool;
  cacheBytes: number;
}

export function createPerform({ queue, sweeper, pool, cacheBytes }: Tools): Perform {
  const caches = createBlobCaches(cacheBytes / 2);

  /** A re-run becomes the subject's own job, so that it never runs beside a push to the same pull request. */
  async function rerun(session: Session, job: JobOf<"rerun">): Promise<string> {
    const { installationId, owner, repo, headSha } = job;
    const subjects = await subjectsOfCheck(session, job);
    for (const subject of subjects) await queue.add({ installationId, owner, repo, headSha, ...subject, force: true });
    return subjects.length > 0 ? "queued" : "gone";
  }

  /** So does a click on "Accept as is". */
  async function accept(session: Session, job: JobOf<"accept">): Promise<string> {
    const click = await readAcceptance(session, job);
    if (typeof click === "string") return click;
    const { installationId, owner, repo } = job;
    const { subject, acceptance } = click;
    const manner = subject.kind === "pull-request" && { checkOnly: true };
    await queue.add({ installationId, owner, repo, ...subject, ...manner, acceptance });
    return "queued";
  }

  function checkAgain({ installationId, owner, repo, swept }: JobOf<"pull-request">, number: number): Promise<void> {
    return queue.add({ kind: "pull-request", installationId, owner, repo, number, swept, checkOnly: true });
  }

  return async (job, installation, { failures, signal, endsAt, log }) => {
    // Keyed by installation, so that knowing a blob's id never gives one installation another's source.
    const blobs = caches(String(job.installationId));
    const session: Session = {
      github: installation.github,
      appId: installation.appId,
      blobs,
      engine: { parse: pool.parser(signal), cache: blobs.derived, signal },
      log,
      failures,
      endsAt,
      async pace(target) {
        if (isBackground(job)) await installation.turnToWrite("background");
        else if (target === "review") await installation.turnToWrite("awaited");
      },
    };
    switch (job.kind) {
      case "pull-request":
        return checkPullRequest({ ...session, checkAgain: (number) => checkAgain(job, number) }, job);
      case "merge-group":
        return checkMergeGroup(session, job);
      case "rerun":
        return rerun(session, job);
      case "accept":
        return accept(session, job);
      case "sweep-installation":
        return sweeper.installation(job, installation);
      case "sweep-repository":
        return sweeper.repository(job, installation);
    }
  };
}
