import { z } from "zod";
import { collect, items, unlessMissing } from "../api.js";
import type { Remote } from "../session.js";
import { readMarker } from "../marker.js";
import type { Anchor } from "./anchors.js";
import { BY_TOKEN, isAuthor, type Author } from "./author.js";

const userSchema = z.object({ login: z.string() }).nullish();

const commentSchema = z.object({
  id: z.number(),
  user: userSchema,
  body: z.string(),
  path: z.string().default(""),
  line: z.number().nullish(),
  side: z.enum(["LEFT", "RIGHT"]).nullish(),
  in_reply_to_id: z.number().nullish(),
});

const reviewSchema = z.object({
  id: z.number(),
  user: userSchema,
  body: z.string().nullish(),
  state: z.string().optional(),
});

export interface PostedComment {
  id: number;
  key: string;
  body: string;
  path: string;
  /** Absent once GitHub calls the comment outdated. */
  anchor?: Anchor;
  addressed: boolean;
  hasReplies: boolean;
}

export interface PostedReview {
  id: number;
  body: string;
  pending: boolean;
  /** The keys of the findings that the body itself lists, or once did. */
  holds: string[];
}

/** What we have said on a pull request. */
export interface Conversation {
  comments: PostedComment[];
  reviews: PostedReview[];
}

export async function readPosted(remote: Remote, number: number, author: Author): Promise<Conversation> {
  const [comments, reviews = []] = await Promise.all([
    collect(items(remote, z.array(commentSchema), "/pulls/{number}/comments", { number })),
    unlessMissing(collect(items(remote, z.array(reviewSchema), "/pulls/{number}/reviews", { number }))),
  ]);
  const byToken = reviews.flatMap(({ user, body }) =>
    user && readMarker("review", body)?.fields.by === BY_TOKEN ? user.login : [],
  );
  const isOurs = (user: z.infer<typeof userSchema>): boolean => !!user && isAuthor(author, user.login, byToken);
  const answered = new Set(comments.map((comment) => comment.in_reply_to_id));
  return {
    comments: comments.flatMap(({ id, user, body, path, line, side, in_reply_to_id }) => {
      const { key, state } = readMarker("comment", body)?.fields ?? {};
      if (!key || in_reply_to_id || !isOurs(user)) return [];
      const anchor = line ? { path, line, side: side ?? "RIGHT" } : undefined;
      return [{ id, key, body, path, anchor, addressed: state === "addressed", hasReplies: answered.has(id) }];
    }),
    reviews: reviews.flatMap(({ id, user, body, state }) => {
      const marker = readMarker("review", body);
      if (!marker || !body || !isOurs(user)) return [];
      return [{ id, body, pending: state === "PENDING", holds: marker.fields.holds?.split(".") ?? [] }];
    }),
  };
}
