import { setTimeout as sleep } from "node:timers/promises";
import type { z } from "zod";
import type { Remote } from "./session.js";

const ATTEMPTS = 3;
const PAUSE_MS = 500;
const PAGE_SIZE = 100;

type Parameters = Record<string, unknown>;
type Response = Awaited<ReturnType<Remote["github"]["request"]>>;

/** Octokit passes off a body that was cut short as a success. An empty list in its place would be a false pass. */
export class BrokenAnswer extends Error {
  override readonly name = "BrokenAnswer";
  readonly status = 502;

  constructor(route: string) {
    super(`GitHub's answer to \`${route}\` was cut short or malformed.`);
  }
}

export function statusOf(error: unknown): number | undefined {
  return typeof error === "object" && error !== null && "status" in error && typeof error.status === "number"
    ? error.status
    : undefined;
}

/** Whether the request may have been carried out all the same, and may work if sent again. */
export function isTransient(error: unknown): boolean {
  return (statusOf(error) ?? 500) >= 500;
}

export async function unlessMissing<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

/** In this file a route is below the repository's: `GET /pulls/{number}`. */
function request(remote: Remote, route: string, parameters: Parameters, options: Parameters): Promise<Response> {
  const { github, owner, repo } = remote;
  remote.engine?.signal?.throwIfAborted();
  return github.request(route.replace(" ", " /repos/{owner}/{repo}"), { owner, repo, ...parameters, request: options });
}

function read(remote: Remote, route: string, parameters: Parameters, options: Parameters = {}): Promise<Response> {
  const signal = remote.engine?.signal;
  return request(remote, `GET ${route}`, parameters, signal ? { ...options, signal } : options);
}

async function readChecked<T>(
  remote: Remote,
  schema: z.ZodType<T>,
  route: string,
  parameters: Parameters,
): Promise<{ data: T; more: boolean }> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const { data, headers } = await read(remote, route, parameters);
    const parsed = schema.safeParse(data);
    if (parsed.success) return { data: parsed.data, more: headers.link?.includes('rel="next"') ?? false };
  }
  throw new BrokenAnswer(`GET ${route}`);
}

export async function get<T>(remote: Remote, schema: z.ZodType<T>, route: string, parameters: Parameters): Promise<T> {
  return (await readChecked(remote, schema, route, parameters)).data;
}

/** Asks for each page only when its items are wanted. */
export async function* items<T>(
  remote: Remote,
  schema: z.ZodType<T[]>,
  route: string,
  parameters: Parameters,
): AsyncGenerator<T> {
  for (let page = 1, more = true; more; page++) {
    const answer = await readChecked(remote, schema, route, { ...parameters, per_page: PAGE_SIZE, page });
    yield* answer.data;
    more = answer.more;
  }
}

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of source) all.push(item);
  return all;
}

/** The body as it comes. Unlike a body that Octokit reads, this one throws when it is cut. */
export async function download(
  remote: Remote,
  route: string,
  parameters: Parameters,
): Promise<AsyncIterable<Uint8Array>> {
  const { data } = await read(remote, route, parameters, { parseSuccessResponseBody: false });
  return (data ?? new Blob([]).stream()) as AsyncIterable<Uint8Array>;
}

/** Sends once: a write that failed may have landed, so only its caller can tell whether to send it again. */
export async function send(remote: Remote, route: string, parameters: Parameters): Promise<unknown> {
  return (await request(remote, route, parameters, { retries: 0 })).data;
}

/** Repeats `action` after a transient failure. It is told when to look first at what the last attempt left behind. */
export async function persist<T>(remote: Remote, action: (again: boolean) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await action(attempt > 1);
    } catch (error) {
      if (attempt === ATTEMPTS || !isTransient(error) || remote.engine?.signal?.aborted) throw error;
      await sleep(attempt * PAUSE_MS);
    }
  }
}
