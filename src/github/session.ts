import type { Options } from "../analysis/index.js";
import type { BlobCache } from "./source/cache.js";

/** The little that we need of an Octokit, whether Probot's or @octokit/rest's. */
export interface GitHub {
  request(
    route: string,
    parameters?: Record<string, unknown>,
  ): Promise<{ data: unknown; headers: { link?: string; etag?: string } }>;
  graphql?(query: string, variables: Record<string, unknown>): Promise<unknown>;
}

/** What a caller brings to one piece of work on GitHub. */
export interface Session {
  github: GitHub;
  /** Absent when the client holds a plain token. */
  appId?: number;
  /** Absent when nothing is kept between runs. */
  blobs?: BlobCache;
  /** How many files a run may fetch one by one before it takes the archive, where requests are scarcer than usual. */
  singleFetches?: number;
  /** The signal stops our reads as well, but never the concluding of a check. */
  engine?: Omit<Options, "config">;
  log?: { warn(fields: object, message: string): void };
  /** How many attempts at this work have failed. Absent when the caller makes only one. */
  failures?: number;
  /** When the run's time is up, in milliseconds as `Date.now` gives them. Absent when it has no limit. */
  endsAt?: number;
  /** Resolves when it is a write's turn. */
  pace?(target: "check" | "review"): Promise<void>;
  /** Has another pull request of the repository checked, later. */
  checkAgain?(number: number): Promise<void>;
}

export interface GitHubRepository {
  owner: string;
  repo: string;
}

/** A session that is bound to one repository. */
export type Remote = Session & GitHubRepository;

export function remoteOf(session: Session, { owner, repo }: GitHubRepository): Remote {
  return { ...session, owner, repo };
}

/** For the requests that must go out although the run was stopped. */
export function unstoppable(remote: Remote): Remote {
  return { ...remote, engine: {} };
}
