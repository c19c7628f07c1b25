import type { Octokit } from "@octokit/rest";
import { LRUCache } from "lru-cache";
import type { Probot, ProbotOctokit } from "probot";
import { statusOf } from "../github/index.js";
import { createClient, createFetch, type ClientOptions, type Transport } from "../github/client/index.js";
import type { Budget } from "../github/client/rate-limit.js";
import type { Fetch } from "../github/client/timeout.js";
import { cacheTokens, type Token } from "../github/client/token.js";

/** The App's way into one installation. */
export interface Installation {
  github: Octokit;
  budget: Budget;
  /** Absent when Probot was given a plain token. */
  appId?: number;
}

export interface Installations {
  /** Undefined when the App has been uninstalled or suspended there. */
  open(id: number): Promise<Installation | undefined>;
  /** The ids of all that are not suspended. */
  list(): Promise<number[]>;
}

interface Connection {
  app: ProbotOctokit;
  credentials: { type: "app"; appId: number } | { type: "token"; token: string };
  clientOptions: ClientOptions;
  /** Puts a request of Probot's client under our policy. */
  request: { fetch: Fetch; retries: 0 };
}

const TOKEN_LIFE_MS = 60 * 60 * 1000;

/**
 * Probot holds the App's key and signs the App's own requests. An installation's requests go through our client, so
 * that they follow our retry policy in whatever Probot the app function is loaded.
 */
export function createInstallations(probot: Probot, transport: Transport): Installations {
  const opened = new LRUCache<number, Installation & { token: () => Promise<string> }>({ max: 2000 });
  const appBudget: Budget = { pausedUntil: 0 };

  async function connect(): Promise<Connection> {
    const app = await probot.auth();
    const { baseUrl, request } = app.request.endpoint.DEFAULTS;
    const shared = { ...transport, fetch: request?.fetch as Fetch | undefined };
    return {
      app,
      credentials: (await app.auth({ type: "app" })) as Connection["credentials"],
      clientOptions: { ...shared, baseUrl },
      request: { fetch: createFetch({ ...shared, budget: appBudget }), retries: 0 },
    };
  }
  let connection: Promise<Connection> | undefined;

  async function createToken(id: number): Promise<Token> {
    const { app, credentials, request } = await (connection ??= connect());
    if (credentials.type === "token") return { value: credentials.token, expiresAt: Infinity };
    const { data } = await app.rest.apps.createInstallationAccessToken({ installation_id: id, request });
    return { value: data.token, expiresAt: Date.parse(data.expires_at) || Date.now() + TOKEN_LIFE_MS };
  }

  return {
    async open(id) {
      const { credentials, clientOptions } = await (connection ??= connect());
      let installation = opened.get(id);
      if (!installation) {
        const token = cacheTokens(() => createToken(id));
        const budget = { pausedUntil: 0 };
        const appId = credentials.type === "app" ? Number(credentials.appId) : undefined;
        installation = { token, budget, appId, github: createClient({ ...clientOptions, token, budget }) };
        opened.set(id, installation);
      }
      try {
        await installation.token();
        return installation;
      } catch (error) {
        if (isRefusal(error)) return undefined;
        throw error;
      }
    },

    async list() {
      const { app, credentials, request } = await (connection ??= connect());
      if (credentials.type === "token") return [];
      const ids: number[] = [];
      // Octokit's `paginate` would drop `request`, and with it our timeout.
      for (let page = 1; ; page++) {
        const { data, headers } = await app.rest.apps.listInstallations({ per_page: 100, page, request });
        ids.push(...data.filter((each) => !each.suspended_at).map((each) => each.id));
        if (!headers.link?.includes('rel="next"')) return ids;
      }
    },
  };
}

/** GitHub says that the thing is gone or closed to us, so asking again will not help. */
export function isRefusal(error: unknown): boolean {
  const status = statusOf(error);
  return status === 403 || status === 404 || status === 410 || status === 451;
}
