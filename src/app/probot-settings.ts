import { createPrivateKey } from "node:crypto";
import { getPrivateKey } from "@probot/get-private-key";
import { z } from "zod";
import { oneOf, readVariables, wholeNumber, type Environment } from "./environment.js";
import { SetupError } from "./setup-error.js";

/** Probot's own variables. Its `run` would read them too, but lets wrong values through and takes over the signals. */
export interface ProbotSettings {
  production: boolean;
  /** Absent until the App is registered. */
  credentials?: { appId: number; privateKey: string };
  /** Absent when it is unset or Probot's default. */
  secret?: string;
  baseUrl: string;
  server: { host: string; port?: number; webhookPath: string };
  /** The smee channel that relays the webhooks. */
  channel?: string;
  /** Where the setup page creates such a channel. */
  smeeUrl: string;
  log: {
    level: string;
    messageKey: string;
    logFormat: "json" | "pretty";
    logLevelInString: boolean;
    sentryDsn?: string;
  };
}

const webUrl = z.url({ protocol: /^https?$/, error: "a URL that starts with https:// or http://" });

export const PROBOT_VARIABLES = {
  NODE_ENV: z.string().optional(),
  APP_ID: wholeNumber(1, 2 ** 32).optional(),
  PRIVATE_KEY: z.string().optional(),
  PRIVATE_KEY_PATH: z.string().optional(),
  WEBHOOK_SECRET: z.string().optional(),
  WEBHOOK_PATH: z.string().startsWith("/", "a path that starts with /").default("/api/github/webhooks"),
  WEBHOOK_PROXY_URL: webUrl.optional(),
  SEALWATCH_SMEE_URL: webUrl.default("https://smee.io"),
  HOST: z.string().default("localhost"),
  PORT: wholeNumber(0, 65_535).optional(),
  GHE_HOST: z
    .string()
    .refine((host) => !host.includes("/") && URL.canParse(`https://${host}`), "a host name such as github.example.com")
    .optional(),
  GHE_PROTOCOL: oneOf("https", "http").default("https"),
  LOG_LEVEL: oneOf("trace", "debug", "info", "warn", "error", "fatal", "silent").default("info"),
  LOG_FORMAT: oneOf("json", "pretty").optional(),
  LOG_LEVEL_IN_STRING: oneOf("true", "false").default("false"),
  LOG_MESSAGE_KEY: z.string().default("msg"),
  SENTRY_DSN: z.string().optional(),
};

export function readProbotSettings(environment: Environment): ProbotSettings {
  const variables = readVariables(PROBOT_VARIABLES, environment);
  const production = variables.NODE_ENV === "production";
  return {
    production,
    credentials: variables.APP_ID ? { appId: variables.APP_ID, privateKey: readPrivateKey(environment) } : undefined,
    secret: variables.WEBHOOK_SECRET === "development" ? undefined : variables.WEBHOOK_SECRET,
    baseUrl: variables.GHE_HOST ? `${variables.GHE_PROTOCOL}://${variables.GHE_HOST}/api/v3` : "https://api.github.com",
    server: { host: variables.HOST, port: variables.PORT, webhookPath: variables.WEBHOOK_PATH },
    channel: variables.WEBHOOK_PROXY_URL,
    smeeUrl: variables.SEALWATCH_SMEE_URL,
    log: {
      level: variables.LOG_LEVEL,
      messageKey: variables.LOG_MESSAGE_KEY,
      logFormat: variables.LOG_FORMAT ?? (production ? "json" : "pretty"),
      logLevelInString: variables.LOG_LEVEL_IN_STRING === "true",
      sentryDsn: variables.SENTRY_DSN,
    },
  };
}

/** A wrong key would otherwise show only when the first pull request gets no check. */
function readPrivateKey(env: Environment): string {
  const source = env.PRIVATE_KEY ? "PRIVATE_KEY" : env.PRIVATE_KEY_PATH ? "PRIVATE_KEY_PATH" : "this folder";
  let key: string | null;
  try {
    // The setup page writes the key in quotes, which `docker run --env-file` and a pasted secret keep.
    key = getPrivateKey({ env: { ...env, PRIVATE_KEY: env.PRIVATE_KEY?.replace(/^\s*(["'])(.*)\1\s*$/s, "$2") } });
    if (key !== null) createPrivateKey(key);
  } catch {
    throw new SetupError(
      `The App's private key cannot be read from ${source}. Set PRIVATE_KEY_PATH to the .pem file that GitHub ` +
        "generated, or PRIVATE_KEY to all of its text.",
    );
  }
  if (key === null)
    throw new SetupError("APP_ID is set, but the App's key is not. Set PRIVATE_KEY or PRIVATE_KEY_PATH.");
  return key;
}
