import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { parsePullRequest } from "../../src/cli/pull-request.js";
import { startStandIn } from "../../stand-in/index.js";
import { addPallet, sealwatch, shopFiles } from "./sealwatch.js";

let github;
let repository;

beforeAll(async () => {
  github = await startStandIn();
  repository = github.addRepository({ owner: "acme", name: "shop", installationId: 1, files: shopFiles });
});
afterAll(() => github.close());

const pr = (name, token, ...flags) =>
  sealwatch(".", ["pr", name, ...flags], { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: token });

test("only prints", async () => {
  const pull = repository.openPull({ files: addPallet });
  const earlier = github.requests.length;
  const url = `https://github.example/acme/shop/pull/${pull.number}/files`;
  const { status, stdout } = await pr(url, github.token("alice", "write"), "--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ head: pull.headSha, findings: [{ path: "shop/Postage.java", line: 5 }] });
  expect(github.requests.slice(earlier).filter(({ method }) => method !== "GET")).toEqual([]);
});

test("heeds the description, names its config, and says how to accept what is left", async () => {
  const pull = repository.openPull({ files: addPallet });
  const run = () => pr(`acme/shop#${pull.number}`, github.token("github-actions[bot]"), "--post");
  expect((await run()).stdout).toMatch(/Config: the defaults.*`sealwatch-accept: Postage.cents REASON`.*again\.\n$/s);
  pull.body = "sealwatch-accept: Postage.cents free for now";
  const { status, stdout } = await run();
  expect([status, pull.check.conclusion]).toEqual([0, "success"]);
  expect(stdout).toMatch(/: free for now\nPassed: 1 warning accepted\.\n$/);
});

test("posts the review with a personal token, and says why there is no check", async () => {
  const pull = repository.openPull({ files: addPallet });
  const { status, stderr } = await pr(`acme/shop#${pull.number}`, github.token("alice", "write"), "--post");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Posted a review\.\nThis token may not create a check run/);
  expect([pull.reviews.length, pull.checkRuns.length]).toEqual([1, 0]);
});

test("names a TMPDIR that is missing", async () => {
  const { number } = repository.openPull({ files: addPallet });
  const variables = { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: github.token("alice"), TMPDIR: "/no/such/folder" };
  const { status, stderr } = await sealwatch(".", ["pr", `acme/shop#${number}`], variables);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^sealwatch: The temporary folder [^\n]*\n$/)]);
});

test("posts the check with a workflow's token", async () => {
  const pull = repository.openPull({ files: { "README.md": "" } });
  const { status, stderr } = await pr(`acme/shop#${pull.number}`, github.token("github-actions[bot]"), "--post");
  expect(status).toBe(0);
  expect(stderr).toContain("Concluded the `sealwatch` check.");
  expect(pull.check).toMatchObject({ conclusion: "success" });
});

test("prints the findings, and does not pass, when it was to post and may not", async () => {
  const files = { ...shopFiles, ".github/sealwatch.yml": "fail-on: never" };
  const pull = github
    .addRepository({ owner: "acme", name: "lax", installationId: 1, files })
    .openPull({ files: addPallet });
  const { status, stdout, stderr } = await pr(`acme/lax#${pull.number}`, github.token("bob", "read"), "--post");
  expect(status).toBe(2);
  expect(stdout).toContain("Passed: 1 warning.");
  expect(stderr).toContain("This token may not review the pull request");
});

test.each([
  ["acme/shop#1", "wrong", [], /did not accept the token/],
  ["acme/shop#1", "a\nb", [], /a character that no token has/],
  ["acme/shop#1", "", [], /GITHUB_TOKEN is not set/],
  ["acme/shop#1", "", ["--post"], /--post needs GITHUB_TOKEN/],
  ["acme/shop", "any", [], /Write OWNER\/REPO#NUMBER/],
])("explains %s with the token %j %j", async (name, token, flags, message) => {
  const { status, stdout, stderr } = await pr(name, token, ...flags);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

test.each([
  "acme/my.shop#42",
  "https://github.com/acme/my.shop/pull/42",
  "https://github.com/acme/my.shop/pull/42/files?w=1#diff-1",
  "github.com/acme/my.shop/pull/42",
])("reads %s", (name) => {
  const expected = { owner: "acme", repo: "my.shop", number: 42, baseUrl: "https://api.github.com" };
  expect(parsePullRequest(name, "")).toEqual(expected);
});

test.each([
  ["acme/..#1", undefined, "is not a pull request"],
  ["https://github.com/acme/shop/issues/1", undefined, "is not a pull request"],
  ["https://git.example/acme/shop/pull/1", undefined, "set GITHUB_API_URL, usually to https://git.example/api/v3"],
  ["acme/shop#1", "git.example", "GITHUB_API_URL must be a URL"],
])("refuses %s with the API at %s", (name, apiUrl, message) => {
  expect(() => parsePullRequest(name, apiUrl)).toThrow(message);
});
