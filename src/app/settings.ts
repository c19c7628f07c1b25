import { availableParallelism } from "node:os";
import { z } from "zod";
import { DEFAULT_TIMEOUT_MS } from "../github/client/index.js";
import { readVariables, wholeNumber, type Environment } from "./environment.js";
import { DEFAULT_CAPS, type PoolOptions } from "../pool/pool.js";
import { SetupError } from "./setup-error.js";

export interface Settings {
  redisUrl?: string;
  concurrency: number;
  leaseMs: number;
  /** 0 turns the periodic sweeps off. */
  sweepIntervalMs: number;
  sweepWindowMs: number;
  runTimeoutMs: number;
  requestTimeoutMs: number;
  drainMs: number;
  cacheBytes: number;
  parser: Required<Omit<PoolOptions, "backlog" | "onEvent">>;
}

const DAY_SECONDS = 86_400;

function seconds(fallback: number, least = 1): z.ZodType<number> {
  const error = `a number of seconds from ${least} to ${DAY_SECONDS}`;
  return z.coerce
    .number({ error })
    .refine((n) => n >= least && n <= DAY_SECONDS, { error })
    .default(fallback)
    .transform((n) => Math.round(n * 1000));
}

export const VARIABLES = {
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "a URL such as redis://localhost:6379" }).optional(),
  SEALWATCH_CONCURRENCY: wholeNumber(0, 256).default(6),
  SEALWATCH_LEASE_SECONDS: seconds(30),
  SEALWATCH_SWEEP_SECONDS: seconds(600, 0),
  SEALWATCH_SWEEP_DAYS: wholeNumber(1, 365).default(7),
  SEALWATCH_RUN_TIMEOUT_SECONDS: seconds(600),
  SEALWATCH_REQUEST_TIMEOUT_SECONDS: seconds(DEFAULT_TIMEOUT_MS / 1000, 0.1),
  SEALWATCH_DRAIN_SECONDS: seconds(25, 0),
  SEALWATCH_CACHE_MB: wholeNumber(16, 65_536).default(384),
  SEALWATCH_PARSER_THREADS: wholeNumber(1, 64).default(Math.min(availableParallelism(), 2)),
  SEALWATCH_PARSER_MEMORY_MB: wholeNumber(64, 65_536).default(DEFAULT_CAPS.memoryMb),
  SEALWATCH_PARSER_TIMEOUT_SECONDS: seconds(DEFAULT_CAPS.timeoutMs / 1000),
};

export function readSettings(environment: Environment): Settings {
  const variables = readVariables(VARIABLES, environment);
  if (variables.SEALWATCH_CONCURRENCY === 0 && !variables.REDIS_URL) {
    throw new SetupError("SEALWATCH_CONCURRENCY is 0, so no job would ever run. Raise it, or set REDIS_URL.");
  }
  return {
    redisUrl: variables.REDIS_URL,
    concurrency: variables.SEALWATCH_CONCURRENCY,
    leaseMs: variables.SEALWATCH_LEASE_SECONDS,
    sweepIntervalMs: variables.SEALWATCH_SWEEP_SECONDS,
    sweepWindowMs: variables.SEALWATCH_SWEEP_DAYS * DAY_SECONDS * 1000,
    runTimeoutMs: variables.SEALWATCH_RUN_TIMEOUT_SECONDS,
    requestTimeoutMs: variables.SEALWATCH_REQUEST_TIMEOUT_SECONDS,
    drainMs: variables.SEALWATCH_DRAIN_SECONDS,
    cacheBytes: variables.SEALWATCH_CACHE_MB * 2 ** 20,
    parser: {
      processes: variables.SEALWATCH_PARSER_THREADS,
      memoryMb: variables.SEALWATCH_PARSER_MEMORY_MB,
      timeoutMs: variables.SEALWATCH_PARSER_TIMEOUT_SECONDS,
    },
  };
}
