import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterEach, describe, expect, test } from "@jest/globals";
import { createClient, type ClientOptions } from "../../src/github/client/index.js";
import { waitFor, type Budget } from "../../src/github/client/rate-limit.js";
import { withTimeout } from "../../src/github/client/timeout.js";
import { cacheTokens } from "../../src/github/client/token.js";

type Reply = (response: ServerResponse) => void;

const JSON_TYPE = { "content-type": "application/json" };
const reply =
  (status: number, headers = {}, message = "fine"): Reply =>
  (response) =>
    response.writeHead(status, { ...JSON_TYPE, ...headers }).end(JSON.stringify({ message }));
const ok = reply(200);
const silence: Reply = () => {};
const reset: Reply = (response) => response.destroy();
const stalledJson: Reply = (response) => response.writeHead(200, JSON_TYPE).write('{"mess');
const cutJson: Reply = (response) => response.writeHead(200, JSON_TYPE).write('{"mess', () => response.destroy());

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/** A server that gives these replies in turn, and the last one from then on. */
async function serving(replies: Reply[], options: Partial<ClientOptions> = {}) {
  const seen: { at: number; authorization?: string }[] = [];
  const server = createServer((request, response) => {
    seen.push({ at: Date.now(), authorization: request.headers.authorization });
    replies[Math.min(seen.length, replies.length) - 1]!(response);
  }).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { seen, baseUrl, github: createClient({ baseUrl, token: "t", ...options }) };
}

describe.each([
  ["a 502", reply(502), undefined],
  ["a reset connection", reset, undefined],
  ["a JSON body that is cut", cutJson, undefined],
  ["no answer", silence, 500],
  ["a JSON body that stalls", stalledJson, 500],
])("after %s", (_, fault, timeoutMs) => {
  test.each(["GET", "POST"])("a %s fails as transient, and is sent only once", async (method) => {
    const answers: unknown[] = [];
    const { github } = await serving([fault], { timeoutMs, onAnswer: (status) => answers.push(status) });
    const error = await github.request(`${method} /a`).catch((error) => error);
    expect(error.status).toBeGreaterThanOrEqual(500);
    expect(answers).toHaveLength(1);
  });
});

test.each([403, 404, 422])("a plain %i is final", async (status) => {
  const { github, seen } = await serving([reply(status, {}, "No")]);
  await expect(github.request("GET /a")).rejects.toMatchObject({ status, message: "No" });
  expect(seen).toHaveLength(1);
});

describe("a download", () => {
  test("that stalls fails with the cause", async () => {
    const stalled = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from("half")) });
    const response = await withTimeout(async () => new Response(stalled), 20)("", {});
    await expect(text(response.body!)).rejects.toThrow("GitHub sent nothing for 0.02 s");
  });

  test("that keeps coming may take longer than the timeout", async () => {
    let left = 20;
    const slow = new ReadableStream({
      async pull(stream) {
        await new Promise((resolve) => setTimeout(resolve, 5));
        if (left-- > 0) stream.enqueue(Buffer.from("x"));
        else stream.close();
      },
    });
    const response = await withTimeout(async () => new Response(slow), 50)("", {});
    expect(await text(response.body!)).toBe("x".repeat(20));
  });
});

describe("rate limits", () => {
  const skewed = 1_000_000_000;
  const exhausted = (seconds: number) => ({
    date: new Date(skewed * 1000).toUTCString(),
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": String(skewed + seconds),
  });

  test.each([
    ["a 403 with retry-after", reply(403, { "retry-after": "1" })],
    ["a 429 with retry-after", reply(429, { "retry-after": "1" })],
    ["the primary limit, by GitHub's clock", reply(403, exhausted(1))],
  ])("a POST waits out %s", async (_, refusal) => {
    const { github, seen } = await serving([refusal, ok]);
    await github.request("POST /a");
    expect(seen).toHaveLength(2);
    expect(seen[1]!.at - seen[0]!.at).toBeGreaterThanOrEqual(1000);
  });

  test.each([
    ["a 403", reply(403, {}, "You have exceeded a secondary rate limit and have been blocked from content creation.")],
    ["a 422 for spam", reply(422, {}, "Validation Failed: was submitted too quickly")],
  ])("%s for a review stops reviews at once, and nothing else", async (_, refusal) => {
    const { github, seen } = await serving([refusal, ok]);
    const limited = { status: 429, response: { headers: { "retry-after": "60" } } };
    await expect(github.request("POST /repos/a/b/pulls/1/reviews")).rejects.toMatchObject(limited);
    await expect(github.request("PATCH /repos/a/b/pulls/comments/2")).rejects.toMatchObject({ status: 429 });
    await github.request("GET /repos/a/b/pulls/1");
    await github.request("POST /repos/a/b/check-runs");
    expect(seen).toHaveLength(3);
  });

  test("a long pause fails this request and the next ones at once", async () => {
    const budget: Budget = { pausedUntil: 0 };
    const { github, seen } = await serving([reply(403, exhausted(1800)), ok], { budget });
    await expect(github.request("GET /a")).rejects.toMatchObject({ status: 429 });
    await expect(github.request("POST /b")).rejects.toThrow("GitHub's rate limit allows no request before");
    expect(seen).toHaveLength(1);
    expect(waitFor(budget, false) / 60_000).toBeGreaterThan(29);
  });

  test("a secondary limit that names no time pauses for a minute", async () => {
    const budget: Budget = { pausedUntil: 0 };
    const run = new AbortController();
    const refusal = reply(403, {}, "You have exceeded a secondary rate limit.");
    const { github, seen } = await serving([refusal], { budget, onAnswer: () => run.abort() });
    await expect(github.request("GET /a", { request: { signal: run.signal } })).rejects.toBeDefined();
    expect(budget.pausedUntil - seen[0]!.at).toBeGreaterThanOrEqual(60_000);
  });

  test.each([
    ["2501", false],
    ["2500", true],
  ])("with %s of 5000 requests left, background jobs wait: %s", async (remaining, waits) => {
    const budget: Budget = { pausedUntil: 0 };
    const headers = { ...exhausted(1800), "x-ratelimit-limit": "5000", "x-ratelimit-remaining": remaining };
    await (await serving([reply(200, headers)], { budget })).github.request("GET /a");
    expect([waitFor(budget, true) > 0, waitFor(budget, false)]).toEqual([waits, 0]);
  });
});

describe("tokens", () => {
  function tokens(lifeMs: number) {
    let made = 0;
    return cacheTokens(async () => ({ value: `t${++made}`, expiresAt: Date.now() + lifeMs }));
  }

  test("one is shared, until it is about to expire", async () => {
    const lasting = tokens(3_600_000);
    expect([...(await Promise.all([lasting(), lasting()])), await lasting()]).toEqual(["t1", "t1", "t1"]);
    const expiring = tokens(30_000);
    expect([await expiring(), await expiring()]).toEqual(["t1", "t2"]);
  });

  test("a request with a revoked one is sent again with a new one", async () => {
    const { github, seen } = await serving([reply(401), ok], { token: tokens(3_600_000) });
    await github.request("POST /a");
    expect(seen.map(({ authorization }) => authorization)).toEqual(["token t1", "token t2"]);
  });

  test("another host never gets one", async () => {
    const other = await serving([ok]);
    const { github } = await serving([reply(302, { location: other.baseUrl })], { token: tokens(3_600_000) });
    await github.request("GET /redirected");
    await github.request(`GET ${other.baseUrl}/linked`);
    expect(other.seen.map(({ authorization }) => authorization)).toEqual([undefined, undefined]);
  });
});
