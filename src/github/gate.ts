/** The App's checks. Each is safe to repeat, and throws when the job should be tried again. */
import { httpStatusOf } from "./api.js";
import { runCheck, type CheckOutcome, type Wishes } from "./check/check.js";
import { isFailing } from "./check/conclusion.js";
import { closeLeftovers, listRuns, runsFor, type CheckRun } from "./check/runs.js";
import { alignOthers, holdOnCommit } from "./check/same-head.js";
import { externalIdOf, type QueueEntry, type CheckSubject } from "./check/subject.js";
import { inputsOfPull } from "./judge.js";
import { holdInQueue, inputsOfEntry, statesOfPull } from "./merge-queue.js";
import { lagsBehind, readPull, type Announcement, type Pull } from "./pulls.js";
import { hasQuickRetries, isWorthRetrying, Lagging } from "./retry.js";
import { publishReview } from "./review/publish.js";
import { remoteOf, unstoppable, type Remote, type GitHubRepository, type Session } from "./session.js";

export interface PullTarget extends GitHubRepository, Wishes {
  number: number;
  /** Where to report that the pull request cannot be read. */
  headSha?: string;
  announced?: Announcement;
  /** Leave the conversation alone. */
  checkOnly?: boolean;
}

/** Judges a pull request's current head, reviews it and concludes its check. */
export function checkPullRequest(session: Session, target: PullTarget): Promise<CheckOutcome> {
  const remote = remoteOf(session, target);
  const { number, headSha, announced } = target;
  const subject: CheckSubject = { kind: "pull-request", number };
  return unlessGone(remote, async () => {
    let pull: Pull;
    try {
      pull = await readPull(remote, number);
    } catch (error) {
      const isEarly = hasQuickRetries(remote) && isWorthRetrying(error, remote);
      if (!headSha || isEarly || isGone(error) || remote.engine?.signal?.aborted) throw error;
      return runCheck(remote, { subject, sha: headSha, inputs: () => Promise.reject(error as Error) });
    }
    if (announced && hasQuickRetries(remote) && lagsBehind(pull, announced)) {
      throw new Lagging("GitHub does not yet show what its webhook announced.");
    }
    if (pull.state === "open") return checkOpenPull(remote, pull, subject, target);

    const runs = await listRuns(remote, pull.head.sha);
    await closeLeftovers(remote, runsFor(externalIdOf(subject), runs));
    await alignOthers(remote, runs, number);
    return "closed";
  });
}

function checkOpenPull(remote: Remote, pull: Pull, subject: CheckSubject, target: PullTarget): Promise<CheckOutcome> {
  const { number, draft, head } = pull;
  const lasting = unstoppable(remote);
  // Another pull request with this head may be concluding at this moment. A run that passes looks just before it
  // concludes, and one that fails just after, so that at least one of the two sees the other.
  let beforePassing: CheckRun[] | undefined;
  return runCheck(remote, {
    subject,
    sha: head.sha,
    draft,
    force: target.force,
    acceptance: target.acceptance,
    inputs: () => inputsOfPull(remote, pull),
    review: target.checkOnly ? undefined : (judgement, run) => publishReview(remote, pull, judgement, run),
    hold: async () => holdOnCommit(lasting, (beforePassing = await listRuns(lasting, head.sha)), number),
    async concluded(conclusion) {
      const isShared = beforePassing?.some((run) => run.external_id !== externalIdOf(subject));
      if (isShared || isFailing(conclusion)) await alignOthers(lasting, await listRuns(lasting, head.sha), number);
    },
  });
}

/** Judges what a merge queue is about to merge. There is no diff to comment on, so the check says it all. */
export function checkMergeGroup(
  session: Session,
  target: GitHubRepository & QueueEntry & Wishes,
): Promise<CheckOutcome> {
  const remote = remoteOf(session, target);
  const { baseSha, headSha, headRef, force, acceptance } = target;
  const entry = { baseSha, headSha, headRef };
  return unlessGone(remote, () =>
    runCheck(remote, {
      subject: { kind: "merge-group", ...entry },
      sha: headSha,
      force,
      acceptance,
      inputs: () => inputsOfEntry(remote, entry),
      relatedStates: () => statesOfPull(remote, entry),
      hold: (config) => holdInQueue(remote, entry, config),
    }),
  );
}

function isGone(error: unknown): boolean {
  return [404, 410, 451].includes(httpStatusOf(error) ?? 0);
}

async function unlessGone(remote: Remote, check: () => Promise<CheckOutcome>): Promise<CheckOutcome> {
  try {
    return await check();
  } catch (error) {
    if (isGone(error) && !isWorthRetrying(error, remote)) return "gone";
    throw error;
  }
}
