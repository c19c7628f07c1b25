import { statusOf } from "../api.js";
import { isRateLimit } from "../failure.js";
import { readPull, type Pull } from "../pulls.js";
import type { Remote } from "../session.js";

/**
 * A pull request with today's description. A workflow that is run again gets the first run's event, and so the old one.
 * A token that may not read pull requests has to make do with that.
 */
export async function withLatestDescription(remote: Remote, pull: Pull): Promise<Pull> {
  return { ...pull, body: ((await unlessUnreadable(readPull(remote, pull.number))) ?? pull).body };
}

export async function unlessUnreadable(pull: Promise<Pull | undefined>): Promise<Pull | undefined> {
  try {
    return await pull;
  } catch (error) {
    if ([403, 404].includes(statusOf(error) ?? 0) && !isRateLimit(error)) return undefined;
    throw error;
  }
}
