/** A pull request as the command line sees it: with a plain token, which may be allowed little. */
import { httpStatusOf } from "./api.js";
import { conclusionOf, held, isFailing, SUPERSEDED } from "./check/conclusion.js";
import { conclude, isFinished, listRuns, readRun, startRun, type CheckRun, type Conclusion } from "./check/runs.js";
import { holdOnCommit } from "./check/same-head.js";
import { externalIdOf } from "./check/subject.js";
import { isRateLimit } from "./failure.js";
import { inputsOfPull, judge, type Judgement } from "./judge.js";
import { readPull, Superseded, type Pull } from "./pulls.js";
import { withRetries } from "./retry.js";
import { publishReview, type ReviewOutcome } from "./review/publish.js";
import { remoteOf, unstoppable, type Remote, type GitHubRepository, type Session } from "./session.js";
import { createOwnCache } from "./source/cache.js";

export type PullJudgement = Judgement & GitHubRepository & { pull: Pull };

export interface Posted {
  review: ReviewOutcome | "superseded" | "forbidden";
  check: "posted" | "superseded" | "forbidden";
}

/** Only reads. */
export function judgePullRequest(
  session: Session,
  target: GitHubRepository & { number: number },
): Promise<PullJudgement> {
  const { owner, repo, number } = target;
  const blobs = session.blobs ?? createOwnCache();
  return withRetries(session, async (failures) => {
    const remote = remoteOf({ ...session, blobs, failures }, target);
    const pull = await readPull(remote, number);
    return { ...(await judge(remote, await inputsOfPull(remote, pull))), owner, repo, pull };
  });
}

/**
 * Posts as much as the token may. Only an App's or a workflow's token can create a check run. If the review fails, this
 * throws, but only after the check has its verdict.
 */
export async function postJudgement(session: Session, judgement: PullJudgement): Promise<Posted> {
  const remote = remoteOf(session, judgement);
  const lasting = unstoppable(remote);
  const { pull } = judgement;
  const run = await ifAllowed(openRun(lasting, pull));

  async function finish(own: Conclusion): Promise<void> {
    if (!run) return;
    await withRetries(lasting, async (failures) => {
      const mayPass = own !== SUPERSEDED && !isFailing(own);
      const hold = mayPass
        ? await holdOnCommit(lasting, await listRuns(lasting, pull.head.sha), pull.number)
        : undefined;
      await conclude(lasting, failures > 0 ? await readRun(lasting, run.id) : run, held(own, hold));
    });
  }

  let review: Posted["review"];
  try {
    const publish = (failures: number): Promise<ReviewOutcome> =>
      publishReview({ ...remote, failures }, pull, judgement, run);
    review = (await ifAllowed(withRetries(remote, publish))) ?? "forbidden";
  } catch (cause) {
    if (cause instanceof Superseded) {
      await finish(SUPERSEDED);
      return { review: "superseded", check: run ? "superseded" : "forbidden" };
    }
    await finish(conclusionOf(judgement, { missingReview: { cause, willRetry: false } }));
    throw cause;
  }
  await finish(conclusionOf(judgement));
  return { review, check: run ? "posted" : "forbidden" };
}

/** A request that failed may have made the run all the same. */
function openRun(remote: Remote, { number, head }: Pull): Promise<CheckRun> {
  const externalId = externalIdOf({ kind: "pull-request", number });
  return withRetries(remote, async (failures) => {
    const runs = failures > 0 ? await listRuns(remote, head.sha) : [];
    return (
      runs.find((it) => it.external_id === externalId && !isFinished(it)) ?? startRun(remote, head.sha, externalId)
    );
  });
}

/** GitHub answers some writes that a token may not make with 404. */
async function ifAllowed<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if ([403, 404].includes(httpStatusOf(error) ?? 0) && !isRateLimit(error)) return undefined;
    throw error;
  }
}
