/** Single exchanges that Octokit would pass off as a success, or whose error must not be shown as it is. */
import { afterAll, afterEach, expect, test } from "@jest/globals";
import { Octokit } from "@octokit/rest";
import nock from "nock";
import { explainFailure } from "../../src/github/failure.js";
import { readPull } from "../../src/github/pulls.js";
import { readPosted } from "../../src/github/review/posted.js";
import { createBlobCaches } from "../../src/github/source/cache.js";
import { listCommit } from "../../src/github/source/listing.js";

const baseUrl = "http://127.0.0.1:1";
const quiet = () => {};
const github = new Octokit({ baseUrl, log: { debug: quiet, info: quiet, warn: quiet, error: quiet } });
const remote = { github, owner: "acme", repo: "shop" };
const get = (path) => nock(baseUrl).get(`/repos/acme/shop${path}`).query(true);
const causeOf = (promise) => promise.then(() => "No failure", explainFailure);

nock.disableNetConnect();
afterEach(() => nock.cleanAll());
afterAll(() => nock.restore());

test("a list that was cut short is an error, never an empty list", async () => {
  get("/pulls/1/comments").times(3).reply(200, '[{"id": 1, "bo', { "content-type": "application/json" });
  get("/pulls/1/reviews").reply(200, []);
  expect(await causeOf(readPosted(remote, 1, () => true))).toContain("cut short");
});

test.each([
  [401, {}, "did not accept the token"],
  [403, {}, "not allowed to send `GET /repos/acme/shop/pulls/1`: `No`"],
  [403, { "retry-after": "30" }, "rate limit"],
  [404, {}, "does not exist, or the token cannot see it"],
  [503, {}, "status 503"],
])("status %d with %j is explained", async (status, headers, cause) => {
  get("/pulls/1").reply(status, { message: "No" }, headers);
  expect(await causeOf(readPull(remote, 1))).toContain(cause);
});

test("a cause leaves out the query, where a download's token is", () => {
  const request = { method: "GET", url: `${baseUrl}/archive?token=secret` };
  expect(explainFailure({ status: 500, message: "Reset", request })).toBe(
    "GitHub did not answer `GET /archive`: `Reset`.",
  );
});

test("a folder too large for GitHub to list is refused, not taken for whole", async () => {
  get("/git/trees/abc").times(2).reply(200, { truncated: true, tree: [] });
  expect(await causeOf(listCommit(remote, "abc"))).toBe("The folder `/` has more entries than GitHub lists.");
});

test("the cache is bounded, and keeps its owners apart", () => {
  const caches = createBlobCaches(3000);
  for (const id of ["a", "b", "c"]) caches("one").keepBlob(id, new Uint8Array(1000));
  expect(["a", "b", "c"].filter((id) => caches("one").blob(id))).toEqual(["b", "c"]);
  expect(caches("two").blob("c")).toBeUndefined();
});
