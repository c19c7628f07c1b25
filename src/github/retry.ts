/**
 * The one policy for trying again. No request is repeated by itself: a failure ends the attempt, and the whole run
 * starts anew. That is safe, since a run first looks at what GitHub holds, and cheap, since what it read is cached.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { isTransient, httpStatusOf } from "./api.js";
import { isRateLimit, retryAfterMs } from "./failure.js";
import type { Session } from "./session.js";

/** The wait after each failure, 64 minutes in all. */
export const RETRY_WAITS_MS = [1, 2, 4, 8, 15, 30, 60, 120, 300, 600, 900, 1800].map((seconds) => seconds * 1000);

/** These take 15 seconds. Within them a read may only be lagging, and a failure is not worth reporting. */
const QUICK_RETRIES = 4;

/** For a command, which has no queue to wait in. */
const LONGEST_PAUSE_MS = 90_000;

/** GitHub's answer is older than the webhook that we are acting on. */
export class Lagging extends Error {
  override readonly name = "Lagging";
}

export function hasQuickRetries({ failures = Infinity }: Pick<Session, "failures">): boolean {
  return failures < QUICK_RETRIES;
}

/** Whether the error may pass, and there is an attempt left to find out. */
export function isWorthRetrying(error: unknown, { failures = Infinity }: Pick<Session, "failures">): boolean {
  if (isTransient(error) || isRateLimit(error)) return failures < RETRY_WAITS_MS.length;
  return mayBeLag(error) && hasQuickRetries({ failures });
}

/** Just after a push, some of GitHub's servers do not know its commit or its pull request. */
function mayBeLag(error: unknown): boolean {
  const isUnknownCommit = httpStatusOf(error) === 422 && /no commit found/i.test(String(error));
  return error instanceof Lagging || httpStatusOf(error) === 404 || isUnknownCommit;
}

/** The quick retries, for a command. It follows no webhook, so it takes a 404 at its word. */
export async function withRetries<T>(session: Session, attempt: (failures: number) => Promise<T>): Promise<T> {
  const signal = session.engine?.signal;
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(failures);
    } catch (error) {
      const waitMs = isTransient(error) ? RETRY_WAITS_MS[failures] : retryAfterMs(error);
      if (!hasQuickRetries({ failures }) || waitMs === undefined || waitMs > LONGEST_PAUSE_MS) throw error;
      await sleep(waitMs, undefined, { signal });
    }
  }
}
