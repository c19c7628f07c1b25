/** A pull request as the command line sees it: with a plain token, which may be allowed little. */
import { statusOf } from "./api.js";
import { conclusionOf, failed, SUPERSEDED } from "./check/conclusion.js";
import { conclude, openRun } from "./check/runs.js";
import { externalIdOf } from "./check/subject.js";
import { comparePull } from "./range.js";
import { remoteOf, unstoppable, type Session, type Repository } from "./session.js";
import { isRateLimit } from "./failure.js";
import { judge, readInputs, type Judgement } from "./judge.js";
import { readPull, Superseded, type Pull } from "./pulls.js";
import { publishReview, type ReviewOutcome } from "./review/publish.js";

export type PullJudgement = Judgement & Repository & { pull: Pull };

export interface Posted {
  review: ReviewOutcome | "superseded" | "forbidden";
  check: "posted" | "superseded" | "forbidden";
}

/** Only reads. */
export async function judgePullRequest(
  session: Session,
  target: Repository & { number: number },
): Promise<PullJudgement> {
  const remote = remoteOf(session, target);
  const pull = await readPull(remote, target.number);
  const judgement = await judge(remote, await readInputs(remote, await comparePull(remote, pull)));
  return { ...judgement, owner: target.owner, repo: target.repo, pull };
}

/** Posts as much as the token may. Only an App's or a workflow's token can create a check run. */
export async function postJudgement(session: Session, judgement: PullJudgement): Promise<Posted> {
  const remote = remoteOf(session, judgement);
  const lasting = unstoppable(remote);
  const { pull } = judgement;
  const externalId = externalIdOf({ kind: "pull-request", number: pull.number });
  const run = await ifAllowed(openRun(lasting, pull.head.sha, externalId, []));
  try {
    const review = (await ifAllowed(publishReview(remote, pull, judgement, run))) ?? "forbidden";
    if (run) await conclude(lasting, run, conclusionOf(judgement));
    return { review, check: run ? "posted" : "forbidden" };
  } catch (error) {
    const superseded = error instanceof Superseded;
    if (run) await conclude(lasting, run, superseded ? SUPERSEDED : failed(error));
    if (!superseded) throw error;
    return { review: "superseded", check: run ? "superseded" : "forbidden" };
  }
}

/** GitHub answers some writes that a token may not make with 404. */
async function ifAllowed<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if ([403, 404].includes(statusOf(error) ?? 0) && !isRateLimit(error)) return undefined;
    throw error;
  }
}
