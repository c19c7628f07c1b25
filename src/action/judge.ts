import { REVIEW_OUTCOMES } from "../cli/commands/pr.js";
import { httpStatusOf } from "../github/api.js";
import { withLatestDescription } from "../github/description/read.js";
import { explainFailure, isRateLimit } from "../github/failure.js";
import { inputsOfPull, judge, type Judgement } from "../github/judge.js";
import { holdInQueue, inputsOfEntry } from "../github/merge-queue.js";
import { Superseded, type Pull } from "../github/pulls.js";
import { withRetries } from "../github/retry.js";
import { publishReview } from "../github/review/publish.js";
import type { Remote } from "../github/session.js";
import { createOwnCache } from "../github/source/cache.js";
import type { Hold } from "../report/markdown/check.js";
import type { Trigger } from "./workflow.js";

/** The App's judgement, and in a merge queue the failing entry ahead, if there is one. It only reads. */
export function judgeTrigger(base: Remote, trigger: Trigger): Promise<Judgement & { hold?: Hold }> {
  const blobs = createOwnCache();
  return withRetries(base, async (failures) => {
    const remote = { ...base, blobs, failures };
    if (trigger.kind === "pull-request") {
      return judge(remote, await inputsOfPull(remote, await withLatestDescription(remote, trigger.pull)));
    }

    const judgement = await judge(remote, await inputsOfEntry(remote, trigger.entry));
    return { ...judgement, hold: await holdInQueue(remote, trigger.entry, judgement.config) };
  });
}

/** Says what came of it, and never throws: the verdict does not depend on the review. */
export async function review(remote: Remote, pull: Pull, judgement: Judgement): Promise<string> {
  if (pull.draft && !judgement.config.drafts) return "Posted no review, because this is a draft.";
  try {
    const outcome = await withRetries(remote, (failures) =>
      publishReview({ ...remote, failures }, pull, judgement, undefined),
    );
    return REVIEW_OUTCOMES[outcome];
  } catch (error) {
    if (error instanceof Superseded) return "Posted no review, because the pull request has moved on.";
    if (lacksPermission(error)) {
      return "Posted no review. That takes `pull-requests: write`, which a run for a fork or for Dependabot does not get.";
    }
    return `Posted no review. ${explainFailure(error)}`;
  }
}

export function lacksPermission(error: unknown): boolean {
  return httpStatusOf(error) === 403 && !isRateLimit(error);
}
