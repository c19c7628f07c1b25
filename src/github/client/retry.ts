import { setTimeout as sleep } from "node:timers/promises";
import type { Fetch } from "./timeout.js";

const WAITS_MS = [250, 1000, 3000];

/**
 * Repeats a request that got a 5xx or no answer, if that can do no harm. A write that failed so may have landed:
 * the caller must look before it sends it again.
 */
export function withRetries(send: Fetch): Fetch {
  return async (url, init) => {
    if (!isRepeatable(url, init)) return send(url, init);
    for (const waitMs of WAITS_MS) {
      const response = await send(url, init).catch(() => undefined);
      if (response && response.status < 500) return response;
      init.signal?.throwIfAborted();
      await sleep(waitMs, undefined, { signal: init.signal ?? undefined });
    }
    return send(url, init);
  };
}

/** A token that was made and never received costs nothing. */
function isRepeatable(url: string, { method = "GET" }: RequestInit): boolean {
  return method === "GET" || method === "HEAD" || /\/app\/installations\/\d+\/access_tokens$/.test(url);
}
