import { Octokit } from "@octokit/rest";
import { withRateLimits, type Budget } from "./rate-limit.js";
import { withTimeout, type Fetch } from "./timeout.js";
import { withToken, type TokenSource } from "./token.js";

export const DEFAULT_TIMEOUT_MS = 20_000;

export interface Transport {
  fetch?: Fetch;
  timeoutMs?: number;
  budget?: Budget;
  /** Told of each request that went out. The status is undefined when no whole answer came. */
  onAnswer?: (status: number | undefined) => void;
}

export interface ClientOptions extends Transport {
  baseUrl: string;
  /** Absent for anonymous requests. */
  token?: string | TokenSource;
}

/** A `fetch` with timeouts and rate limits. It repeats no failed request: `../retry.ts` says who does. */
export function createFetch(transport: Transport): Fetch {
  const { timeoutMs = DEFAULT_TIMEOUT_MS, budget = { pausedUntil: 0 }, onAnswer } = transport;
  const timed = withTimeout(transport.fetch ?? fetchWithCause, timeoutMs);
  const observed: Fetch = async (url, init) => {
    let response: Response | undefined;
    try {
      return (response = await timed(url, init));
    } finally {
      onAnswer?.(response?.status);
    }
  };
  return withRateLimits(observed, budget);
}

/** Octokit reports the first cause of a failure. When a proxy refuses, that is only "Request was cancelled." */
const fetchWithCause: Fetch = (url, init) =>
  fetch(url, init).catch((error: unknown) => {
    if (error instanceof TypeError && error.cause instanceof Error && error.cause.cause)
      error.cause = error.cause.cause;
    throw error;
  });

const silent = (): void => {};

export function createClient({ baseUrl, token, ...transport }: ClientOptions): Octokit {
  const send = createFetch(transport);
  return new Octokit({
    baseUrl,
    userAgent: "sealwatch",
    auth: typeof token === "string" ? token : undefined,
    request: { fetch: typeof token === "function" ? withToken(send, new URL(baseUrl).origin, token) : send },
    // Octokit would print each failed request, expected 404s included.
    log: { debug: silent, info: silent, warn: silent, error: silent },
  });
}
