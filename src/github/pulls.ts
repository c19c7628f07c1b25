import { z } from "zod";
import { get, items, type PageCache } from "./api.js";
import { acceptLinesOf, digestOfLines } from "./description/lines.js";
import { remoteOf, type Remote, type GitHubRepository, type Session } from "./session.js";

const pullSchema = z.object({
  number: z.number(),
  state: z.string().default("open"),
  draft: z.boolean().default(false),
  locked: z.boolean().default(false),
  body: z.string().nullish(),
  html_url: z.string().optional(),
  updated_at: z.string().default(() => new Date().toISOString()),
  head: z.object({ sha: z.string() }),
  base: z.object({ ref: z.string(), sha: z.string(), repo: z.object({ private: z.boolean().optional() }).nullish() }),
});
export type Pull = z.infer<typeof pullSchema> & {
  /** Set only by a read. A workflow's event may be run again after the repository has gone public. */
  isInPrivateRepository?: boolean;
};

export interface OpenPullRequest {
  number: number;
  headSha: string;
  draft: boolean;
  updatedAt: string;
  /** The `acceptsOf` its description. */
  accepts?: string;
}

/** Sweeps keep these pages, so they hold no description. */
const openPullsSchema = z.array(
  pullSchema.transform(({ number, head, draft, updated_at: updatedAt, body }): OpenPullRequest => ({
    number,
    headSha: head.sha,
    draft,
    updatedAt,
    accepts: acceptsOf(body),
  })),
);

/** A digest of the lines that accept findings, which is all of a description that a check depends on. */
export function acceptsOf(description: string | null | undefined): string {
  return digestOfLines(acceptLinesOf(description));
}

export async function readPull(remote: Remote, number: number): Promise<Pull> {
  const pull = await get(remote, pullSchema, "/pulls/{number}", { number });
  return { ...pull, isInPrivateRepository: pull.base.repo?.private };
}

/** The most recently updated first. */
export function openPullRequests(
  session: Session,
  repository: GitHubRepository,
  cache?: PageCache,
): AsyncGenerator<OpenPullRequest> {
  const query = { state: "open", sort: "updated", direction: "desc" };
  return items(remoteOf(session, repository), openPullsSchema, "/pulls", query, cache);
}

/** What a webhook said of a pull request. `before` is the head that its push replaced. */
export const announcementSchema = z.object({
  head: z.string(),
  before: z.string().optional(),
  base: z.string().optional(),
  state: z.string().optional(),
  draft: z.boolean().optional(),
  locked: z.boolean().optional(),
  accepts: z.string().optional(),
  updatedAt: z.string().optional(),
});
export type Announcement = z.infer<typeof announcementSchema>;

/** A read that disagrees with a webhook is either behind it or, when the webhook came late, ahead of it. */
export function lagsBehind(pull: Pull, announced: Announcement): boolean {
  const { head, base, state, draft, locked, body } = pull;
  const read = { head: head.sha, base: base.ref, state, draft, locked, accepts: acceptsOf(body) };
  const agrees = Object.entries(read).every(([key, value]) => (announced[key as keyof typeof read] ?? value) === value);
  return !agrees && (read.head === announced.before || !isLater(pull.updated_at, announced.updatedAt));
}

export function isLater(time: string, than = ""): boolean {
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
