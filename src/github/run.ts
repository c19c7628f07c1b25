import { verdictOf } from "../analysis/contract/verdict.js";
import { statusOf, unlessMissing } from "./api.js";
import {
  conclusionOf,
  digestOfInputs,
  DRAFT,
  failed,
  isAcceptable,
  STOPPED,
  SUPERSEDED,
  TIMED_OUT,
} from "./check/conclusion.js";
import { closeLeftovers, conclude, listRuns, openRun, stateOf, type CheckRun, type Conclusion } from "./check/runs.js";
import { externalIdOf } from "./check/subject.js";
import { compareCommits, comparePull, type CommitRange } from "./range.js";
import { remoteOf, unstoppable, type Session, type Remote, type Repository } from "./session.js";
import { judge, readInputs, type Judgement } from "./judge.js";
import { readPull, Superseded, type Pull } from "./pulls.js";
import { publishReview } from "./review/publish.js";

export interface Run {
  outcome:
    | "passed"
    | "failed"
    | "incomplete"
    /** The check failed with the cause of an error. */
    | "error"
    /** The newest check on this head judged the same inputs. */
    | "unchanged"
    | "superseded"
    | "cancelled"
    | "draft"
    | "closed"
    /** The repository or the pull request does not exist, or is no longer ours to see. */
    | "gone";
}

interface Target extends Repository {
  /** Judge again although nothing has changed. */
  force?: boolean;
}

interface Job {
  sha: string;
  externalId: string;
  force?: boolean;
  draft?: boolean;
  compare(): Promise<CommitRange>;
  review?(judgement: Judgement, run: CheckRun): Promise<unknown>;
  /** Runs on other commits whose acceptance holds here too. */
  relatedRuns?(): Promise<CheckRun[]>;
}

const OUTCOMES = { pass: "passed", fail: "failed", incomplete: "incomplete" } as const;

/**
 * Judges a pull request's current head, reviews it and concludes its check. It is safe to repeat, and throws only
 * when it could not conclude the check either. `headSha` is where to report that the pull request cannot be read.
 */
export function checkPullRequest(
  session: Session,
  target: Target & { number: number; headSha?: string },
): Promise<Run> {
  const remote = remoteOf(session, target);
  const { number, headSha, force } = target;
  const externalId = externalIdOf({ kind: "pull-request", number });
  return unlessGone(async () => {
    let pull: Pull;
    try {
      pull = await readPull(remote, number);
    } catch (error) {
      if (!headSha || isGone(error) || remote.engine?.signal?.aborted) throw error;
      return check(remote, { sha: headSha, externalId, compare: () => Promise.reject(error as Error) });
    }
    if (pull.state !== "open") {
      await closeLeftovers(remote, await listRuns(remote, pull.head.sha, externalId));
      return { outcome: "closed" };
    }
    return check(remote, {
      sha: pull.head.sha,
      externalId,
      force,
      draft: pull.draft,
      compare: () => comparePull(remote, pull),
      review: (judgement, run) => publishReview(remote, pull, judgement, run),
    });
  });
}

/** Judges what a merge queue is about to merge. There is no diff to comment on, so the check says it all. */
export function checkMergeGroup(
  session: Session,
  target: Target & { baseSha: string; headSha: string; headRef?: string },
): Promise<Run> {
  const remote = remoteOf(session, target);
  const { baseSha, headSha, headRef, force } = target;
  return unlessGone(() =>
    check(remote, {
      sha: headSha,
      externalId: externalIdOf({ kind: "merge-group", baseSha, headSha, headRef }),
      force,
      compare: () => compareCommits(remote, baseSha, headSha),
      // Or the queue would throw out every pull request that was accepted as is. Only its branch names the number.
      async relatedRuns() {
        const number = Number(/\/pr-(\d+)-\w+$/.exec(headRef ?? "")?.[1]);
        const pull = number ? await unlessMissing(readPull(remote, number)) : undefined;
        return pull ? listRuns(remote, pull.head.sha, externalIdOf({ kind: "pull-request", number })) : [];
      },
    }),
  );
}

async function check(remote: Remote, job: Job): Promise<Run> {
  const lasting = unstoppable(remote);
  let earlier: CheckRun[] = [];
  let run: CheckRun | undefined;
  let judgement: Judgement | undefined;
  const open = async (): Promise<CheckRun> => (run ??= await openRun(lasting, job.sha, job.externalId, earlier));

  async function decide(): Promise<[Run["outcome"], Conclusion?]> {
    earlier = await listRuns(remote, job.sha, job.externalId);
    const [newest] = job.force ? [] : earlier;
    // A finished run may turn out to stand, and then a second one would only be noise.
    if (newest?.status !== "completed") await open();
    const inputs = await readInputs(remote, await job.compare());
    if (job.draft && !inputs.config.drafts) return newest?.conclusion === "skipped" ? ["draft"] : ["draft", DRAFT];

    // Even when it stands the comments may not: a force push may have come back to a head that was judged before.
    const standing = stateOf(newest).inputs === digestOfInputs(inputs) ? newest : undefined;
    const current = standing ?? (await open());
    judgement = await judge(remote, inputs);
    await job.review?.(judgement, current);
    if (standing) return ["unchanged"];

    // Somebody may have accepted an earlier run while this one was under way.
    const recheck = isAcceptable(judgement) && earlier.length > 0;
    const own = recheck ? await listRuns(remote, job.sha, job.externalId) : earlier;
    const related = (isAcceptable(judgement) && (await job.relatedRuns?.())) || [];
    return [OUTCOMES[verdictOf(judgement.result, inputs.config)], conclusionOf(judgement, [...own, ...related])];
  }

  const [outcome, conclusion] = await decide().catch((error: unknown) => afterError(remote, error, judgement));
  if (!conclusion) {
    await closeLeftovers(lasting, earlier);
    return { outcome };
  }
  const current = await open();
  try {
    await conclude(lasting, current, conclusion);
    return { outcome };
  } catch (error) {
    await conclude(lasting, current, failed(error));
    return { outcome: "error" };
  }
}

function afterError(remote: Remote, error: unknown, judgement?: Judgement): [Run["outcome"], Conclusion] {
  const signal = remote.engine?.signal;
  if (error instanceof Superseded) return ["superseded", SUPERSEDED];
  if (signal?.aborted) {
    const timedOut = (signal.reason as Partial<Error> | null)?.name === "TimeoutError";
    return timedOut ? ["error", TIMED_OUT] : ["cancelled", STOPPED];
  }
  // An error's message can quote source, which logs must not hold. The check has the whole cause.
  const { name, stack = "" } = error instanceof Error ? error : { name: typeof error };
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  remote.log?.warn({ error: name, status: statusOf(error), frames }, "A run could not finish");
  return ["error", failed(error, judgement)];
}

function isGone(error: unknown): boolean {
  return [404, 410, 451].includes(statusOf(error) ?? 0);
}

async function unlessGone(run: () => Promise<Run>): Promise<Run> {
  try {
    return await run();
  } catch (error) {
    if (isGone(error)) return { outcome: "gone" };
    throw error;
  }
}
