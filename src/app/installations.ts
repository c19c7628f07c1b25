import type { Octokit } from "@octokit/rest";
import { LRUCache } from "lru-cache";
import type { Probot, ProbotOctokit } from "probot";
import { z } from "zod";
import { paged, statusOf, type GitHub, type PageCache } from "../github/index.js";
import { createClient, createFetch, type ClientOptions, type Transport } from "../github/client/index.js";
import type { Budget } from "../github/client/rate-limit.js";
import type { Fetch } from "../github/client/timeout.js";
import { cacheTokens, type AccessToken } from "../github/client/token.js";
import { createPace, type Pace } from "./pace.js";

/** The App's way into one installation. */
export interface Installation {
  github: Octokit;
  budget: Budget;
  turnToWrite: Pace;
  /** Absent when Probot was given a plain token. */
  appId?: number;
}

export interface Installations {
  /** Throws when GitHub refuses a token for any other reason, such as a wrong App id. */
  open(id: number): Promise<Installation | "uninstalled" | "suspended">;
  /** The ids of all that are not suspended. */
  list(cache: PageCache): Promise<number[]>;
}

interface Connection {
  app: ProbotOctokit;
  credentials: { type: "app"; appId: number } | { type: "token"; token: string };
  clientOptions: ClientOptions;
  /** Puts a request of Probot's client under our policy. */
  request: { fetch: Fetch; retries: 0 };
}

const TOKEN_LIFE_MS = 60 * 60 * 1000;

const installationsSchema = z.array(z.object({ id: z.number(), suspended_at: z.string().nullish() }));

/**
 * Probot holds the App's key and signs the App's own requests. An installation's requests go through our client, so
 * that they follow our timeouts and rate limits in whatever Probot the app function is loaded.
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

  async function createToken(id: number): Promise<AccessToken> {
    const { app, credentials, request } = await (connection ??= connect());
    if (credentials.type === "token") return { value: credentials.token, expiresAt: Infinity };
    const { data } = await app.rest.apps.createInstallationAccessToken({ installation_id: id, request });
    return { value: data.token, expiresAt: Date.parse(data.expires_at) || Date.now() + TOKEN_LIFE_MS };
  }

  return {
    async open(id) {
      const { app, credentials, clientOptions, request } = await (connection ??= connect());
      let installation = opened.get(id);
      if (!installation) {
        const token = cacheTokens(() => createToken(id));
        const budget = { pausedUntil: 0 };
        const appId = credentials.type === "app" ? Number(credentials.appId) : undefined;
        installation = {
          token,
          budget,
          appId,
          turnToWrite: createPace(),
          github: createClient({ ...clientOptions, token, budget }),
        };
        opened.set(id, installation);
      }
      try {
        await installation.token();
        return installation;
      } catch (error) {
        if (statusOf(error) === 403 && /suspended/i.test(String(error))) return "suspended";
        if (statusOf(error) !== 404) throw error;
        // A wrong App id or host gives a 404 too, and then so does this.
        await app.rest.apps.getAuthenticated({ request });
        return "uninstalled";
      }
    },

    async list(cache) {
      const { app, credentials, request } = await (connection ??= connect());
      if (credentials.type === "token") return [];
      const github: GitHub = { request: (route, parameters) => app.request(route, { ...parameters, request }) };
      const ids: number[] = [];
      for await (const { id, suspended_at } of paged(
        github,
        installationsSchema,
        "GET /app/installations",
        {},
        cache,
      )) {
        if (!suspended_at) ids.push(id);
      }
      return ids;
    },
  };
}

/** GitHub says that the thing is gone or closed to us, so asking again will not help. */
export function isRefusal(error: unknown): boolean {
  const status = statusOf(error);
  return status === 403 || status === 404 || status === 410 || status === 451;
}
