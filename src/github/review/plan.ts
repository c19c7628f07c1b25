import type { Finding } from "../../analysis/contract/result.js";
import { isShown } from "../../analysis/contract/verdict.js";
import { renderAddressed, renderReview } from "../../report/markdown/index.js";
import type { Judgement } from "../judge.js";
import { mark } from "../marker.js";
import type { Anchor } from "./anchors.js";
import { BY_TOKEN, type Author } from "./author.js";
import { findingKey, type Note } from "./notes.js";
import type { Conversation, PostedComment } from "./posted.js";

/** More would bury the conversation, and GitHub lets an App create only 80 a minute. The check has every finding. */
const MAX_COMMENTS = 30;

/** So that the marker leaves room for the body. */
const MAX_HELD = 800;

export type ReviewStep =
  | { kind: "post-review"; body: string; comments: (Anchor & { body: string })[] }
  | { kind: "edit-review" | "edit-comment"; id: number; body: string }
  | { kind: "delete-review" | "delete-comment"; id: number };

export interface Situation {
  judgement: Judgement;
  /** The findings that reach `comment-on`, the quiet ones included. */
  findings: readonly Finding[];
  notes: readonly Note[];
  posted: Conversation;
  author: Author;
  checksUrl?: string;
  /** Set once GitHub has refused the anchors. `reviewId` is a review that the refusal left behind. */
  refused?: { reviewId?: number };
}

/** The writes that take a pull request from what we have said to what is true now. None when they agree. */
export function plan(situation: Situation): ReviewStep[] {
  return [...reviewSteps(situation), ...commentSteps(situation)];
}

function commentSteps({ judgement, notes, posted }: Situation): ReviewStep[] {
  const unplaced = new Map(notes.map((note) => [note.key, note]));
  // Of two comments with one key, the one with a conversation stays.
  const comments = posted.comments.toSorted((a, b) => Number(b.hasReplies) - Number(a.hasReplies));
  return comments.flatMap((comment): ReviewStep[] => {
    const { id, key } = comment;
    const note = unplaced.get(key);
    if (note) {
      unplaced.delete(key);
      const body = mark("comment", { key }, note.render(comment.anchor));
      return saysTheSame(body, comment.body) ? [] : [{ kind: "edit-comment", id, body }];
    }
    if (comment.addressed || mayStillHold(comment, judgement)) return [];
    if (!comment.hasReplies) return [{ kind: "delete-comment", id }];
    const body = mark("comment", { key, state: "addressed" }, renderAddressed(judgement.range.head));
    return [{ kind: "edit-comment", id, body }];
  });
}

/** A finding that is gone because its file could not be judged is not mended. */
function mayStillHold({ path, body }: PostedComment, { result, link }: Judgement): boolean {
  return result.skipped.some((skipped) => {
    const file = link(skipped).url?.replace(/^.*?\/blob\/\w+|\d+$/g, "");
    return skipped.path === path || (file !== undefined && body.includes(file));
  });
}

function reviewSteps(situation: Situation): ReviewStep[] {
  const { judgement, notes, posted, author, checksUrl, refused } = situation;
  const findings = situation.findings.filter((finding) => isShown(finding, judgement.config));
  const commit = judgement.range.head;
  const reviews = posted.reviews.filter(({ pending }) => !pending);
  const held = new Set(reviews.flatMap(({ holds }) => holds));
  const isHeld = (finding: Finding): boolean => held.has(findingKey(finding));
  const commented = new Set(posted.comments.map(({ key }) => key));
  const standing = notes.filter(({ key }) => commented.has(key));

  function bodyFor(holds: readonly string[]): string {
    const keys = new Set(holds);
    const unanchored = findings.filter((finding) => keys.has(findingKey(finding)));
    const text =
      holds.length > 0 && unanchored.length === 0 && judgement.result.complete
        ? renderAddressed(commit)
        : renderReview(
            { commit, findings: situation.findings, unanchored, checksUrl },
            judgement.link,
            judgement.config,
          );
    return mark("review", { holds: holds.join("."), by: author === "some-token" ? BY_TOKEN : undefined }, text);
  }

  const edits = reviews.flatMap(({ id, body, holds }): ReviewStep[] => {
    const now = holds.length > 0 ? bodyFor(holds) : body;
    return saysTheSame(now, body) ? [] : [{ kind: "edit-review", id, body: now }];
  });

  const fresh = notes
    .filter((note) => !commented.has(note.key) && !note.findings.every(isHeld))
    .flatMap((note) => (note.anchor && !refused ? [{ note, anchor: note.anchor }] : []))
    .slice(0, Math.max(0, MAX_COMMENTS - standing.length));
  const said = new Set([...standing, ...fresh.map(({ note }) => note)].flatMap((note) => note.findings));
  const holds = findings
    .filter((finding) => !said.has(finding))
    .slice(0, MAX_HELD)
    .filter((finding) => !isHeld(finding))
    .map(findingKey);
  if (fresh.length === 0 && holds.length === 0) return edits;

  const body = bodyFor(holds);
  if (refused?.reviewId) return [{ kind: "edit-review", id: refused.reviewId, body }, ...edits];
  const comments = fresh.map(({ note, anchor }) => ({
    ...anchor,
    body: mark("comment", { key: note.key }, note.render(anchor)),
  }));
  // GitHub allows an author one pending review, and a refused one can be left in that state.
  const stuck = posted.reviews
    .filter(({ pending }) => pending)
    .map(({ id }): ReviewStep => ({ kind: "delete-review", id }));
  return [...stuck, { kind: "post-review", body, comments }, ...edits];
}

/** A permalink to an earlier commit is as good as a new one to the same line. */
function saysTheSame(a: string, b: string): boolean {
  const gist = (body: string): string =>
    body
      .replace(/\b[0-9a-f]{40,64}\b/g, "")
      .replaceAll("\r\n", "\n")
      .trim();
  return gist(a) === gist(b);
}
