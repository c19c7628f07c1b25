/** Decides whether a consumer may be read. A token often reaches more than the readers of a report do. */
import { z } from "zod";
import { get } from "../api.js";
import { readOwnConfig } from "../config.js";
import type { Remote, GitHubRepository } from "../session.js";

const repositorySchema = z.object({ private: z.boolean() });
const commitsSchema = z.array(z.object({ sha: z.string() }));

/** What a cached list of names is taken to cost. */
const NAMES_BYTES = 2_000;

/** The repository whose reports would show the consumer. */
export interface Library extends GitHubRepository {
  isPrivate(): Promise<boolean>;
}

/**
 * The tip of a consumer's default branch, if it is public or shares with a private library. It is asked afresh in each
 * run, before any cache. Every other outcome is `undefined`, a failure included, since to tell one from another would
 * tell that the repository exists.
 */
export async function admittedTip(consumer: Remote, library: Library): Promise<string | undefined> {
  try {
    const needsConsent = await isPrivate(consumer);
    if (needsConsent && !(await library.isPrivate())) return undefined;
    const [tip] = await get(consumer, commitsSchema, "/commits", { per_page: 1 });
    return tip && (!needsConsent || (await sharesWith(consumer, tip.sha, library))) ? tip.sha : undefined;
  } catch {
    return undefined;
  }
}

/** An internal repository is private too. */
export async function isPrivate(remote: Remote): Promise<boolean> {
  return (await get(remote, repositorySchema, "", {})).private;
}

async function sharesWith(consumer: Remote, sha: string, { owner, repo }: GitHubRepository): Promise<boolean> {
  const [cache, key] = [consumer.blobs?.derived, `${sha} share-with`];
  let names = cache?.get(key) as readonly string[] | undefined;
  if (!names) {
    names = (await readOwnConfig(consumer, sha)).shareWith ?? [];
    cache?.set(key, names, NAMES_BYTES);
  }
  return names.some((name) => name.toLowerCase() === `${owner}/${repo}`.toLowerCase());
}
