import { z } from "zod";
import { get, items } from "./api.js";
import { remoteOf, type Session, type Remote, type Repository } from "./session.js";

const pullSchema = z.object({
  number: z.number(),
  state: z.string().default("open"),
  draft: z.boolean().default(false),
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
export async function* openPullRequests(session: Session, repository: Repository): AsyncGenerator<OpenPullRequest> {
  const query = { state: "open", sort: "updated", direction: "desc" };
  for await (const pull of items(remoteOf(session, repository), z.array(pullSchema), "/pulls", query)) {
    yield { number: pull.number, headSha: pull.head.sha, draft: pull.draft, updatedAt: pull.updated_at };
  }
}

/** The pull request has a new head or another base, so what was found no longer describes it. */
export class Superseded extends Error {
  /** As for any conflict, sending the same again is of no use. */
  readonly status = 409;
  override readonly name = "Superseded";
}

export async function confirmUnmoved(remote: Remote, pull: Pull): Promise<void> {
  const now = await readPull(remote, pull.number);
  if (now.head.sha !== pull.head.sha || now.base.ref !== pull.base.ref) {
    throw new Superseded("The pull request changed while it was being judged.");
  }
}
