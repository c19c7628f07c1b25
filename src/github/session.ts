import type { Options } from "../analysis/index.js";
import type { BlobCache } from "./source/cache.js";

/** The little that we need of an Octokit, whether Probot's or @octokit/rest's. */
export interface GitHub {
  request(route: string, parameters?: Record<string, unknown>): Promise<{ data: unknown; headers: { link?: string } }>;
}

export interface Session {
  github: GitHub;
  /** Absent when the client holds a plain token. */
  appId?: number;
  /** Absent when nothing is kept between runs. */
  blobs?: BlobCache;
  /** The signal stops our reads as well, but never the concluding of a check. */
  engine?: Omit<Options, "config">;
  log?: { warn(fields: object, message: string): void };
}

export interface Repository {
  owner: string;
  repo: string;
}

/** A session that is bound to one repository. */
export type Remote = Session & Repository;

export function remoteOf(session: Session, { owner, repo }: Repository): Remote {
  return { ...session, owner, repo };
}

/** For the requests that must go out although the run was stopped. */
export function unstoppable(remote: Remote): Remote {
  return { ...remote, engine: {} };
}
