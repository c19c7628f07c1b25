import { createSourceCaches } from "../analysis/index.js";
import {
  acceptFindings,
  checkMergeGroup,
  checkPullRequest,
  createBlobCaches,
  subjectsOfCheck,
  type Session,
} from "../github/index.js";
import type { Installation } from "./installations.js";
import type { Job, JobOf } from "./job.js";
import type { Log } from "./log.js";
import type { ParserPool } from "../threads/pool.js";
import type { Queue } from "./queue/queue.js";
import type { Sweeper } from "./sweep.js";

export type InstallationJob = Exclude<Job, { kind: "sweep-app" }>;

/** Does what a job says, and answers with a word for how it ended. */
export type Perform = (
  job: InstallationJob,
  installation: Installation,
  signal: AbortSignal,
  log: Log,
) => Promise<string>;

export interface Tools {
  queue: Pick<Queue, "add">;
  sweeper: Sweeper;
  pool: ParserPool;
  cacheBytes: number;
}

export function createPerform({ queue, sweeper, pool, cacheBytes }: Tools): Perform {
  const blobCaches = createBlobCaches((cacheBytes * 2) / 3);
  const sourceCaches = createSourceCaches(cacheBytes / 3);

  /** A re-run becomes the subject's own job, so that it never runs beside a push to the same pull request. */
  async function rerun(session: Session, job: JobOf<"rerun">): Promise<string> {
    const { installationId, owner, repo, headSha } = job;
    const subjects = await subjectsOfCheck(session, job);
    for (const subject of subjects) await queue.add({ installationId, owner, repo, headSha, ...subject, force: true });
    return subjects.length > 0 ? "queued" : "gone";
  }

  return async (job, installation, signal, log) => {
    // Keyed by installation, so that knowing a blob's id never gives one installation another's source.
    const tenant = String(job.installationId);
    const session: Session = {
      github: installation.github,
      appId: installation.appId,
      blobs: blobCaches(tenant),
      engine: { parse: pool.parser(signal), cache: sourceCaches(tenant), signal },
      log,
    };
    switch (job.kind) {
      case "pull-request":
        return (await checkPullRequest(session, job)).outcome;
      case "merge-group":
        return (await checkMergeGroup(session, job)).outcome;
      case "rerun":
        return rerun(session, job);
      case "accept":
        return acceptFindings(session, job);
      case "sweep-installation":
        return sweeper.installation(job, installation);
      case "sweep-repository":
        return sweeper.repository(job, installation);
    }
  };
}
