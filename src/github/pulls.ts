import { z } from "zod";
import { get, items, type PageCache } from "./api.js";
import { remoteOf, type Remote, type Repository, type Session } from "./session.js";

const pullSchema = z.object({
  number: z.number(),
  state: z.string().default("open"),
  draft: z.boolean().default(false),
  locked: z.boolean().default(false),
  html_url: z.string().optional(),
  updated_at: z.string().default(() => new Date().toISOString()),
  head: z.object({ sha: z.string() }),
  base: z.object({ ref: z.string(), sha: z.string() }),
});
export type Pull = z.infer<typeof pullSchema>;

export interface OpenPullRequest {
  number: number;
  headSha: string;
  draft: boolean;
  updatedAt: string;
}

export function readPull(remote: Remote, number: number): Promise<Pull> {
  return get(remote, pullSchema, "/pulls/{number}", { number });
}

/** The most recently updated first. */
export async function* openPullRequests(
  session: Session,
  repository: Repository,
  cache?: PageCache,
): AsyncGenerator<OpenPullRequest> {
  const query = { state: "open", sort: "updated", direction: "desc" };
  for await (const pull of items(remoteOf(session, repository), z.array(pullSchema), "/pulls", query, cache)) {
    yield { number: pull.number, headSha: pull.head.sha, draft: pull.draft, updatedAt: pull.updated_at };
  }
}

/** What a webhook said of a pull request. `before` is the head that its push replaced. */
export const announcementSchema = z.object({
  head: z.string(),
  before: z.string().optional(),
  base: z.string().optional(),
  state: z.string().optional(),
  draft: z.boolean().optional(),
  locked: z.boolean().optional(),
  updatedAt: z.string().optional(),
});
export type Announcement = z.infer<typeof announcementSchema>;

/** A read that disagrees with a webhook is either behind it or, when the webhook came late, ahead of it. */
export function lagsBehind(pull: Pull, announced: Announcement): boolean {
  const read = { head: pull.head.sha, base: pull.base.ref, state: pull.state, draft: pull.draft, locked: pull.locked };
  const agrees = Object.entries(read).every(([key, value]) => (announced[key as keyof typeof read] ?? value) === value);
  return !agrees && (read.head === announced.before || !isLater(pull.updated_at, announced.updatedAt));
}

function isLater(time: string, than = ""): boolean {
  return Date.parse(time) > Date.parse(than);
}

/** The pull request has a new head or another base, so what was found no longer describes it. */
export class Superseded extends Error {
  override readonly name = "Superseded";
}

export async function confirmUnmoved(remote: Remote, pull: Pull): Promise<void> {
  const now = await readPull(remote, pull.number);
  const differs = now.head.sha !== pull.head.sha || now.base.ref !== pull.base.ref;
  // No webhook would follow a read that only lags, and the cancelled check would stay.
  if (differs && !isLater(pull.updated_at, now.updated_at)) {
    throw new Superseded("The pull request changed while it was being judged.");
  }
}
