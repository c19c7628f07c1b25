import { isShown, reaches } from "../../analysis/contract/verdict.js";
import { findingsEverywhere } from "../../report/consumers.js";
import { send, httpStatusOf, unlessMissing } from "../api.js";
import type { CheckRun } from "../check/runs.js";
import type { Remote } from "../session.js";
import { Obstacle } from "../failure.js";
import type { Judgement } from "../judge.js";
import { confirmUnmoved, type Pull } from "../pulls.js";
import { readDiff } from "./anchors.js";
import { identify } from "./author.js";
import { notesOf } from "./notes.js";
import { plan, type Situation, type ReviewStep } from "./plan.js";
import { readPosted, type Conversation } from "./posted.js";

export type ReviewOutcome = "posted" | "updated" | "unchanged";

const LOCKED = "The conversation is locked.";

/**
 * Brings our comments in line with a judgement, or throws `Superseded`. It plans from what GitHub holds, so a write
 * that failed and yet landed is not made twice.
 */
export async function publishReview(
  remote: Remote,
  pull: Pull,
  judgement: Judgement,
  run: CheckRun | undefined,
): Promise<ReviewOutcome> {
  const { result, config, range } = judgement;
  const findings = findingsEverywhere(result).filter(({ level }) => reaches(level, config.commentOn));
  const hasNews = findings.some((finding) => isShown(finding, config));
  const notes = hasNews ? notesOf(judgement, findings, await readDiff(remote, pull.number, range)) : [];
  const checksUrl = run && `${range.url}/pull/${pull.number}/checks`;
  const author = await identify(remote, run);
  const taken = new Set<ReviewStep["kind"]>();

  async function carryOut(posted: Conversation, refused?: Situation["refused"]): Promise<void> {
    const steps = plan({ judgement, findings, notes, posted, author, checksUrl, refused });
    if (steps.length > 0 || judgement.changesJava) await confirmUnmoved(remote, pull);
    if (steps.length > 0 && pull.locked) throw new Obstacle(LOCKED);
    for (const step of steps) {
      taken.add(step.kind);
      await take(remote, pull, step).catch((error: unknown) => {
        throw httpStatusOf(error) === 422 && /\block(ed)?\b/i.test(String(error)) ? new Obstacle(LOCKED) : error;
      });
    }
  }

  const before = await readPosted(remote, pull.number, author);
  try {
    await carryOut(before);
  } catch (error) {
    // The client has turned a 422 for spam into a 429, so what is left is about the anchors.
    if (httpStatusOf(error) !== 422) throw error;
    remote.log?.warn({ number: pull.number }, "GitHub refused the review's anchors, so its body lists the findings");
    const after = await readPosted(remote, pull.number, author);
    const leftover = after.reviews.find(({ id, pending }) => !pending && !before.reviews.some((it) => it.id === id));
    await carryOut(after, { reviewId: leftover?.id });
  }
  return taken.has("post-review") ? "posted" : taken.size > 0 ? "updated" : "unchanged";
}

/** What somebody has deleted in the meantime needs no edit. */
function take(remote: Remote, { number, head }: Pull, step: ReviewStep): Promise<unknown> {
  const { kind, ...fields } = step;
  switch (kind) {
    case "post-review":
      return send(remote, "POST /pulls/{number}/reviews", { number, commit_id: head.sha, event: "COMMENT", ...fields });
    case "edit-review":
      return unlessMissing(send(remote, "PUT /pulls/{number}/reviews/{id}", { number, ...fields }));
    case "delete-review":
      return unlessMissing(send(remote, "DELETE /pulls/{number}/reviews/{id}", { number, ...fields }));
    case "edit-comment":
      return unlessMissing(send(remote, "PATCH /pulls/comments/{id}", fields));
    case "delete-comment":
      return unlessMissing(send(remote, "DELETE /pulls/comments/{id}", fields));
  }
}
