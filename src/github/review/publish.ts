import { z } from "zod";
import { reaches } from "../../analysis/contract/verdict.js";
import { persist, send, statusOf, unlessMissing } from "../api.js";
import type { CheckRun } from "../check/runs.js";
import type { Remote } from "../session.js";
import { isRateLimit } from "../failure.js";
import type { Judgement } from "../judge.js";
import { confirmUnmoved, type Pull } from "../pulls.js";
import { readDiff } from "./anchors.js";
import { notesOf } from "./notes.js";
import { plan, type Situation, type Step } from "./plan.js";
import { readPosted, type IsAuthor } from "./posted.js";

export type ReviewOutcome = "posted" | "updated" | "unchanged";

/**
 * Brings our comments in line with a judgement, or throws `Superseded`. Each attempt plans anew from what GitHub
 * holds, so a write that failed and yet landed is not made twice.
 */
export async function publishReview(
  remote: Remote,
  pull: Pull,
  judgement: Judgement,
  run: CheckRun | undefined,
): Promise<ReviewOutcome> {
  const { result, config, range } = judgement;
  const findings = result.findings.filter(({ level }) => reaches(level, config.commentOn));
  const notes = findings.length > 0 ? notesOf(judgement, findings, await readDiff(remote, pull.number)) : [];
  const checksUrl = run && `${range.url}/pull/${pull.number}/checks`;
  const isAuthor = await identify(remote, run);
  const taken = new Set<Step["kind"]>();
  let known: Set<number> | undefined;

  async function attempt(anchorsRefused: boolean): Promise<void> {
    const posted = await readPosted(remote, pull.number, isAuthor);
    const earlier = (known ??= new Set(posted.reviews.map(({ id }) => id)));
    const leftover = posted.reviews.find(({ id, pending }) => !pending && !earlier.has(id));
    const refused: Situation["refused"] = anchorsRefused ? { reviewId: leftover?.id } : undefined;
    const steps = plan({ judgement, findings, notes, posted, checksUrl, refused });
    if (steps.length > 0 || judgement.changesJava) await confirmUnmoved(remote, pull);
    for (const step of steps) {
      taken.add(step.kind);
      await take(remote, pull, step);
    }
  }

  try {
    await persist(remote, () => attempt(false));
  } catch (error) {
    if (statusOf(error) !== 422) throw error;
    remote.log?.warn({ number: pull.number }, "GitHub refused the review's anchors, so its body lists the findings");
    await persist(remote, () => attempt(true));
  }
  return taken.has("post-review") ? "posted" : taken.size > 0 ? "updated" : "unchanged";
}

/** What somebody has deleted in the meantime needs no edit. */
function take(remote: Remote, { number, head }: Pull, step: Step): Promise<unknown> {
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

/** An App comments as its slug's bot, and a personal token as its user. A workflow's token may ask for neither. */
async function identify(remote: Remote, run: CheckRun | undefined): Promise<IsAuthor> {
  const bot = (slug: string | undefined): string | undefined => slug && `${slug}[bot]`;
  const ours =
    remote.appId === undefined
      ? ((await whoAmI(remote, "GET /user")).login ?? bot(run?.app?.slug ?? "github-actions"))
      : bot(run?.app?.slug ?? (await whoAmI(remote, "GET /app")).slug);
  return (login) => (ours ? login.toLowerCase() === ours.toLowerCase() : login.endsWith("[bot]"));
}

async function whoAmI(remote: Remote, route: string): Promise<{ login?: string; slug?: string }> {
  const schema = z.object({ login: z.string().optional(), slug: z.string().optional() });
  return persist(remote, async () => {
    try {
      return schema.parse((await remote.github.request(route)).data);
    } catch (error) {
      if ([401, 403, 404].includes(statusOf(error) ?? 0) && !isRateLimit(error)) return {};
      throw error;
    }
  });
}
