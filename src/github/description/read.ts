import { httpStatusOf } from "../api.js";
import { isRateLimit } from "../failure.js";
import { isLater, readPull, type Pull } from "../pulls.js";
import type { Remote } from "../session.js";

/**
 * A pull request with today's description. A workflow that is run again gets the first run's event, and so the old one.
 * That has to do for a token that may not read pull requests, and for a read that lags behind the event.
 */
export async function withLatestDescription(remote: Remote, pull: Pull): Promise<Pull> {
  const read = await unlessUnreadable(readPull(remote, pull.number));
  return !read || isLater(pull.updated_at, read.updated_at) ? pull : { ...pull, body: read.body };
}

export async function unlessUnreadable(pull: Promise<Pull | undefined>): Promise<Pull | undefined> {
  try {
    return await pull;
  } catch (error) {
    if ([403, 404].includes(httpStatusOf(error) ?? 0) && !isRateLimit(error)) return undefined;
    throw error;
  }
}
