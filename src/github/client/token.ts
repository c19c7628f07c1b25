import { setTimeout as sleep } from "node:timers/promises";
import type { Fetch } from "./timeout.js";

/** Gives a token, and a new one if `rejected` is the one it would have given. */
export type TokenSource = (rejected?: string) => Promise<string>;

export interface AccessToken {
  value: string;
  expiresAt: number;
}

const RENEW_EARLY_MS = 60_000;
/** A new token takes a moment to reach all of GitHub's servers. */
const REPLICATION_WAIT_MS = 1000;

/** Runs that need a token at the same moment share one request for it. */
export function cacheTokens(create: () => Promise<AccessToken>): TokenSource {
  let token: AccessToken | undefined;
  let creating: Promise<AccessToken> | undefined;
  return async (rejected) => {
    if (token && token.value !== rejected && token.expiresAt - Date.now() > RENEW_EARLY_MS) return token.value;
    token = await (creating ??= create().finally(() => (creating = undefined)));
    return token.value;
  };
}

/** Signs requests to `origin`, and sends one again when its token has expired or been revoked. */
export function withToken(send: Fetch, origin: string, tokens: TokenSource): Fetch {
  return async (url, init) => {
    if (new URL(url).origin !== origin) return send(url, init);
    const sendWith = (token: string): Promise<Response> => {
      const headers = new Headers(init.headers);
      headers.set("authorization", `token ${token}`);
      return send(url, { ...init, headers: Object.fromEntries(headers) });
    };

    const token = await tokens();
    const first = await sendWith(token);
    if (first.status !== 401) return first;
    const renewed = await tokens(token);
    const second = await sendWith(renewed);
    if (second.status !== 401) return second;
    await sleep(REPLICATION_WAIT_MS);
    return sendWith(renewed);
  };
}
