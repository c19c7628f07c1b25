import type { z } from "zod";
import type { GitHub, Remote } from "./session.js";

const PAGE_SIZE = 100;
const NOT_MODIFIED = 304;

type Parameters = Record<string, unknown>;
type Response = Awaited<ReturnType<GitHub["request"]>>;

/** Octokit passes off a body that was cut short as a success. An empty list in its place would be a false pass. */
export class BrokenAnswer extends Error {
  override readonly name = "BrokenAnswer";
  readonly status = 502;

  constructor(route: string) {
    super(`GitHub's answer to \`${route}\` was cut short or malformed.`);
  }
}

export function httpStatusOf(error: unknown): number | undefined {
  return typeof error === "object" && error !== null && "status" in error && typeof error.status === "number"
    ? error.status
    : undefined;
}

/** Whether the request may work if sent again. Octokit gives status 500 to one that got no answer. */
export function isTransient(error: unknown): boolean {
  return (httpStatusOf(error) ?? 0) >= 500;
}

export async function unlessMissing<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (httpStatusOf(error) === 404) return undefined;
    throw error;
  }
}

export function checked<T>(schema: z.ZodType<T>, route: string, data: unknown): T {
  const parsed = schema.safeParse(data);
  if (!parsed.success) throw new BrokenAnswer(route);
  return parsed.data;
}

export interface Page {
  items: unknown[];
  more: boolean;
  etag?: string;
}

/** Pages that were read before. To ask whether one has changed is free of the rate limit, if it has not. */
export interface PageCache {
  get(key: string): Page | undefined;
  set(key: string, page: Page): unknown;
}

/** The items of any list of GitHub's. Each page is asked for only when its items are wanted. */
export async function* paged<T>(
  github: GitHub,
  schema: z.ZodType<T[]>,
  route: string,
  parameters: Parameters,
  cache?: PageCache,
): AsyncGenerator<T> {
  async function readPage(number: number): Promise<Page> {
    const query = { ...parameters, per_page: PAGE_SIZE, page: number };
    const key = JSON.stringify([route, query]);
    const known = cache?.get(key);
    try {
      const condition = known && { headers: { "if-none-match": known.etag } };
      const { data, headers } = await github.request(route, { ...query, ...condition });
      const more = headers.link?.includes('rel="next"') ?? false;
      const page = { items: checked(schema, route, data), more, etag: headers.etag };
      // An ETag covers only the body, so a full last page could stay the same while another page appears.
      if (page.etag && (more || page.items.length < PAGE_SIZE)) cache?.set(key, page);
      return page;
    } catch (error) {
      if (known && httpStatusOf(error) === NOT_MODIFIED) return known;
      throw error;
    }
  }

  for (let number = 1, more = true; more; number++) {
    const page = await readPage(number);
    yield* page.items as T[];
    more = page.more;
  }
}

/** From here on a route is below the repository's: `GET /pulls/{number}`. */
function request(remote: Remote, route: string, parameters: Parameters, options: Parameters): Promise<Response> {
  const { github, owner, repo } = remote;
  remote.engine?.signal?.throwIfAborted();
  return github.request(route.replace(" ", " /repos/{owner}/{repo}"), { owner, repo, ...parameters, request: options });
}

function read(remote: Remote, route: string, parameters: Parameters, options: Parameters = {}): Promise<Response> {
  const signal = remote.engine?.signal;
  return request(remote, route, parameters, signal ? { ...options, signal } : options);
}

export async function get<T>(remote: Remote, schema: z.ZodType<T>, path: string, parameters: Parameters): Promise<T> {
  return checked(schema, `GET ${path}`, (await read(remote, `GET ${path}`, parameters)).data);
}

export function items<T>(
  remote: Remote,
  schema: z.ZodType<T[]>,
  path: string,
  parameters: Parameters,
  cache?: PageCache,
): AsyncGenerator<T> {
  const { owner, repo } = remote;
  const github: GitHub = { request: (route, query = {}) => read(remote, route, query) };
  return paged(github, schema, `GET ${path}`, { owner, repo, ...parameters }, cache);
}

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of source) all.push(item);
  return all;
}

/** The body as it comes. Unlike a body that Octokit reads, this one throws when it is cut. */
export async function download(
  remote: Remote,
  path: string,
  parameters: Parameters,
): Promise<AsyncIterable<Uint8Array>> {
  const { data } = await read(remote, `GET ${path}`, parameters, { parseSuccessResponseBody: false });
  return (data ?? new Blob([]).stream()) as AsyncIterable<Uint8Array>;
}

/** A write is never cut off once it is sent, since it might land all the same. */
export async function send(remote: Remote, route: string, parameters: Parameters): Promise<unknown> {
  await remote.pace?.(route.includes("/check-runs") ? "check" : "review");
  return (await request(remote, route, parameters, { retries: 0 })).data;
}
