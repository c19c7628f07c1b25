import { setTimeout as sleep } from "node:timers/promises";
import type { Fetch } from "./timeout.js";

/** What GitHub last said of one installation's rate limits. All of its requests share it. */
export interface Budget {
  /** No request may go out before this time. */
  pausedUntil: number;
  /** No review or comment may be written before this time. Reads and check runs go on. */
  contentPausedUntil?: number;
  /** The share of this hour's requests that is left, and when the hour ends. */
  hour?: { left: number; endsAt: number };
}

/** A longer pause is spent in the queue, where it holds up no one else. */
const LONGEST_WAIT_MS = 90_000;
const MOST_REFUSALS = 4;
const SECONDARY_LIMIT_WAIT_MS = 60_000;
const SPAM = /"code":\s*"abuse"|\bspam(med)?\b|submitted too quickly|secondary rate limit/i;

/** GitHub has not acted on a request that it refuses for a rate limit, so even a POST may be sent again. */
export function withRateLimits(send: Fetch, budget: Budget): Fetch {
  return async (url, init) => {
    // GraphQL has a limit of its own, which must not hold up the rest. Its callers have another way.
    if (url.endsWith("/graphql")) return budget.pausedUntil > Date.now() ? refusal(budget) : send(url, init);
    const createsContent = (init.method ?? "GET") !== "GET" && /\/repos\/[^/]+\/[^/]+\/pulls\//.test(url);
    const { contentPausedUntil = 0 } = budget;
    if (createsContent && contentPausedUntil > Date.now()) return contentRefusal(contentPausedUntil);

    for (let refusals = 0; ; refusals++) {
      while (budget.pausedUntil > Date.now()) {
        const waitMs = budget.pausedUntil - Date.now();
        if (waitMs > LONGEST_WAIT_MS || refusals >= MOST_REFUSALS) return refusal(budget);
        await sleep(waitMs, undefined, { signal: init.signal ?? undefined });
      }
      const response = await send(url, init);
      const hour = hourOf(response.headers);
      budget.hour = hour ?? budget.hour;
      const pauseMs = await pauseAskedBy(response, refusals);
      if (pauseMs === undefined) return response;
      const until = Date.now() + Math.max(pauseMs, 1000);
      // A verdict does not wait for its review.
      if (createsContent && hour?.left !== 0) return contentRefusal((budget.contentPausedUntil = until));
      budget.pausedUntil = Math.max(budget.pausedUntil, until);
    }
  };
}

/**
 * Milliseconds until a job may start. Background jobs use only the first half of an hour's requests: the rest is kept
 * for the pushes that people wait on.
 */
export function waitFor({ pausedUntil, hour }: Budget, background: boolean): number {
  const spareAt = background && hour && hour.left <= 0.5 ? hour.endsAt : 0;
  return Math.max(0, Math.max(pausedUntil, spareAt) - Date.now());
}

async function pauseAskedBy(response: Response, refusals: number): Promise<number | undefined> {
  const isSpam = response.status === 422 && SPAM.test(await response.clone().text());
  if (response.status !== 403 && response.status !== 429 && !isSpam) return undefined;
  const retryAfter = numberIn(response.headers, "retry-after");
  if (retryAfter !== undefined) return retryAfter * 1000;
  const hour = hourOf(response.headers);
  if (hour?.left === 0) return hour.endsAt - Date.now();
  const limited = response.status !== 403 || /rate limit|abuse detection/i.test(await response.clone().text());
  return limited ? SECONDARY_LIMIT_WAIT_MS * 2 ** refusals : undefined;
}

function hourOf(headers: Headers): Budget["hour"] {
  const remaining = numberIn(headers, "x-ratelimit-remaining");
  const reset = numberIn(headers, "x-ratelimit-reset");
  if (remaining === undefined || reset === undefined) return undefined;
  // The reset is a time on GitHub's clock, which need not agree with ours.
  const theirNow = Date.parse(headers.get("date") ?? "") || Date.now();
  return {
    left: remaining / (numberIn(headers, "x-ratelimit-limit") || 5000),
    endsAt: Date.now() + reset * 1000 - theirNow,
  };
}

function numberIn(headers: Headers, name: string): number | undefined {
  const value = Number.parseFloat(headers.get(name) ?? "");
  return Number.isFinite(value) ? value : undefined;
}

function refusal({ pausedUntil }: Budget): Response {
  const message = `GitHub's rate limit allows no request before ${new Date(pausedUntil).toISOString()}`;
  return Response.json({ message }, { status: 429 });
}

function contentRefusal(until: number): Response {
  const headers = { "retry-after": String(Math.ceil((until - Date.now()) / 1000)) };
  return Response.json({ message: "GitHub's limit on creating content has been reached" }, { status: 429, headers });
}
