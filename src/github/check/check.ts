import type { Config } from "../../analysis/contract/config.js";
import { verdictOf } from "../../analysis/contract/verdict.js";
import type { Hold } from "../../report/markdown/check.js";
import { httpStatusOf } from "../api.js";
import { isRateLimit } from "../failure.js";
import { judge, type Inputs, type Judgement } from "../judge.js";
import { Superseded } from "../pulls.js";
import { hasQuickRetries, isWorthRetrying } from "../retry.js";
import { unstoppable, type Remote } from "../session.js";
import type { Acceptance } from "./accept.js";
import {
  conclusionOf,
  digestOfInputs,
  DRAFT,
  failed,
  held,
  isAcceptable,
  isFailing,
  STOPPED,
  SUPERSEDED,
  TIMED_OUT,
  type MissingReview,
} from "./conclusion.js";
import {
  closeLeftovers,
  conclude,
  contradicts,
  isFinished,
  listRuns,
  runsFor,
  says,
  startRun,
  stateOf,
} from "./runs.js";
import type { CheckRun, Conclusion, State } from "./runs.js";
import { externalIdOf, type CheckSubject } from "./subject.js";

export type CheckOutcome =
  | "passed"
  | "failed"
  | "incomplete"
  | "accepted"
  /** It would pass, but another pull request with its head, or one ahead of it in the merge queue, fails. */
  | "held"
  /** The check failed with the cause of an error. */
  | "error"
  /** The newest check run on this head says it all already. */
  | "unchanged"
  | "superseded"
  | "cancelled"
  | "draft"
  | "closed"
  /** The repository or the pull request does not exist, or is no longer ours to see. */
  | "gone";

/** What the caller asks for. */
export interface Wishes {
  /** Make a new check run although nothing has changed. */
  force?: boolean;
  acceptance?: Acceptance;
}

/** What differs between the check of a pull request and that of a merge group. */
export interface Check extends Wishes {
  subject: CheckSubject;
  sha: string;
  draft?: boolean;
  inputs(): Promise<Inputs>;
  review?(judgement: Judgement, run: CheckRun): Promise<unknown>;
  /** The states of runs on other commits whose acceptance holds here too. */
  relatedStates?(): Promise<State[]>;
  /** Asked only when the check would pass. */
  hold?(config: Config): Promise<Hold | undefined>;
  /** Called once the check run has its conclusion. */
  concluded?(conclusion: Conclusion): Promise<void>;
}

interface Decision {
  outcome: CheckOutcome;
  conclusion: Conclusion;
  /** A finished run that judged the same inputs. */
  standing?: CheckRun;
  /** Set when the job must be tried again after concluding. */
  retry?: { cause: unknown };
}

const OUTCOMES = { pass: "passed", fail: "failed", incomplete: "incomplete" } as const;

/** One attempt at a check. It is safe to repeat, and throws when it should be. */
export async function runCheck(remote: Remote, check: Check): Promise<CheckOutcome> {
  const lasting = unstoppable(remote);
  const externalId = externalIdOf(check.subject);
  const onCommit = await listRuns(lasting, check.sha);
  const earlier = runsFor(externalId, onCommit);
  const [newest] = earlier;
  // An earlier attempt, or a crash, may have left a run open.
  let current = newest && !isFinished(newest) ? newest : undefined;
  const open = async (): Promise<CheckRun> => (current ??= await startRun(lasting, check.sha, externalId));

  // A finished run may turn out to stand, and then a second one would only be noise.
  const isForced = check.force && !(remote.failures && stateOf(newest).retry);
  const previous = current || isForced ? undefined : newest;
  if (!previous) await open();

  async function decide(): Promise<Decision> {
    const inputs = await check.inputs();
    if (check.draft && !inputs.config.drafts) {
      const conclusion = held(DRAFT, await check.hold?.(inputs.config));
      return { outcome: "draft", conclusion, standing: previous && says(previous, conclusion) ? previous : undefined };
    }
    // Even when it stands the comments may not: a force push may have come back to a head that was judged before.
    const standing = stateOf(previous).inputs === digestOfInputs(inputs) ? previous : undefined;
    const run = standing ?? (await open());
    return { ...(await judgeAndReview(remote, check, inputs, run, earlier)), standing };
  }

  const { outcome, conclusion, standing, retry } = await decide().catch((error) => afterError(remote, check, error));
  // Only the commit's latest run counts, and that may be another pull request's.
  const [latest] = onCommit;
  const isUnchanged = standing && says(standing, conclusion) && !contradicts(latest, standing);
  if (!isUnchanged) {
    // Amending keeps a run's annotations in view.
    const run = standing && standing === latest ? standing : await open();
    try {
      await conclude(lasting, run, conclusion);
    } catch (error) {
      if (httpStatusOf(error) !== 422) throw error;
      await conclude(lasting, run, failed(error));
      return "error";
    }
  }
  await closeLeftovers(lasting, earlier.slice(1));
  await check.concluded?.(conclusion);
  if (retry) throw retry.cause;
  return isUnchanged && outcome !== "draft" ? "unchanged" : outcome;
}

async function judgeAndReview(
  remote: Remote,
  check: Check,
  inputs: Inputs,
  run: CheckRun,
  runs: CheckRun[],
): Promise<Decision> {
  const judgement = await judge(remote, inputs);
  // The review goes first: after a crash, only an open check run tells that there is work left.
  const missingReview = await check.review?.(judgement, run).then(
    () => undefined,
    (cause: unknown): MissingReview => {
      if (cause instanceof Superseded || isShutDown(remote)) throw cause;
      warn(remote, cause, "A review could not be posted");
      return { cause, willRetry: isWorthRetrying(cause, remote) };
    },
  );
  const earlier = [
    ...runs.map(stateOf),
    ...(check.acceptance?.headSha === check.sha ? [check.acceptance] : []),
    ...((isAcceptable(judgement) && (await check.relatedStates?.())) || []),
  ];
  const own = conclusionOf(judgement, { earlier, missingReview });
  const hold = isFailing(own) ? undefined : await check.hold?.(inputs.config);
  const verdict = own.state?.acceptedBy ? "accepted" : OUTCOMES[verdictOf(judgement.result, inputs.config)];
  return {
    outcome: hold ? "held" : verdict,
    conclusion: held(own, hold),
    retry: missingReview?.willRetry ? missingReview : undefined,
  };
}

/** Throws, and so leaves the check run open, when the next attempt is near or a failure would do harm. */
function afterError(remote: Remote, { subject }: Check, error: unknown): Decision {
  if (error instanceof Superseded) return { outcome: "superseded", conclusion: SUPERSEDED };
  if (isShutDown(remote)) return { outcome: "cancelled", conclusion: STOPPED };
  if (remote.engine?.signal?.aborted) return { outcome: "error", conclusion: TIMED_OUT };

  const willRetry = isWorthRetrying(error, remote);
  // A merge queue throws an entry out at its first failure.
  if (willRetry && (hasQuickRetries(remote) || isRateLimit(error) || subject.kind === "merge-group")) throw error;
  warn(remote, error, "A run could not finish");
  return { outcome: "error", conclusion: failed(error, willRetry), retry: willRetry ? { cause: error } : undefined };
}

function isShutDown({ engine }: Remote): boolean {
  return engine?.signal?.aborted === true && (engine.signal.reason as Partial<Error> | null)?.name !== "TimeoutError";
}

/** An error's message can quote source, which logs must not hold. The check has the whole cause. */
function warn(remote: Remote, error: unknown, message: string): void {
  const { name, stack = "" } = error instanceof Error ? error : { name: typeof error };
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  remote.log?.warn({ error: name, status: httpStatusOf(error), frames }, message);
}
