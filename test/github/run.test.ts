/** What no webhook can bring about: leftovers of a crash, a stopped run, and plain tokens. */
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { Octokit } from "@octokit/rest";
import { checkPullRequest, hasFinishedCheck, judgePullRequest, postJudgement } from "../../src/github/index.js";
import { startStandIn } from "../../stand-in/index.js";
import { violations } from "../../stand-in/openapi.js";
import { addPallet, shop } from "../../stand-in/sample.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterEach(() => expect(violations(github.requests.splice(0))).toEqual([]));
afterAll(() => github.close());

const quiet = () => {};
const client = (auth) =>
  new Octokit({ auth, baseUrl: github.apiUrl, log: { debug: quiet, info: quiet, warn: quiet, error: quiet } });

function open(change = addPallet, files = shop, flags = {}) {
  const pull = github.addRepository({ files }).openPull({ files: change, ...flags });
  const target = { owner: "acme", repo: pull.repository.name, number: 1, headSha: pull.headSha, draft: pull.draft };
  return { pull, target, context: { github: client(github.installationToken()), appId: github.app.id } };
}

describe("a check run that a crash left open", () => {
  const leave = ({ context, target: { owner, repo, headSha } }, fields = {}) =>
    context.github.rest.checks.create({
      owner,
      repo,
      name: "sealwatch",
      head_sha: headSha,
      external_id: "1",
      ...fields,
    });

  test("is taken up", async () => {
    const { pull, context, target } = open();
    await leave({ context, target });
    expect(await hasFinishedCheck(context, target)).toBe(false);
    await checkPullRequest(context, target);
    expect(pull.checkRuns).toMatchObject([{ conclusion: "failure" }]);
    expect(await hasFinishedCheck(context, target)).toBe(true);
  });

  test("is closed instead when it has annotations, which would double", async () => {
    const { pull, context, target } = open();
    const annotations = [{ path: "README.md", start_line: 1, end_line: 1, annotation_level: "notice", message: "Old" }];
    await leave({ context, target }, { output: { title: "Half", summary: "Half", annotations } });
    await checkPullRequest(context, target);
    expect(pull.checkRuns.map((run) => `${run.conclusion} ${run.annotations.length}`)).toEqual([
      "cancelled 1",
      "failure 3",
    ]);
  });

  test("is left alone when it is another App's", async () => {
    const { pull, context, target } = open();
    await leave({ context: { github: client(github.token("github-actions[bot]")) }, target });
    await checkPullRequest(context, target);
    expect(pull.checkRuns.map(({ status }) => status)).toEqual(["queued", "completed"]);
  });
});

test.each([
  ["AbortError", "cancelled", false],
  ["TimeoutError", "timed_out", true],
])("a run stopped with %s concludes as %s", async (name, conclusion, finished) => {
  const { pull, context, target } = open();
  const controller = new AbortController();
  github.fault(/git\/trees/, { hold: true, before: () => controller.abort(new DOMException("Stop", name)) });
  await checkPullRequest({ ...context, engine: { signal: controller.signal } }, target);
  expect(pull.check.conclusion).toBe(conclusion);
  expect(await hasFinishedCheck(context, target)).toBe(finished);
});

test("a draft's skipped check is finished only while it is a draft", async () => {
  const { context, target } = open(addPallet, { ...shop, ".github/sealwatch.yml": "drafts: false" }, { draft: true });
  expect(await checkPullRequest(context, target)).toEqual({ outcome: "draft" });
  expect(await hasFinishedCheck(context, target)).toBe(true);
  expect(await hasFinishedCheck(context, { ...target, draft: false })).toBe(false);
});

test("a config file that was cut short is read again, not taken for a shorter one", async () => {
  const { context, target } = open(addPallet, {
    ...shop,
    ".github/sealwatch.yml": `#${" ".repeat(40)}\nfail-on: never`,
  });
  github.fault(/contents/, { cut: true });
  expect(await checkPullRequest(context, target)).toEqual({ outcome: "passed" });
});

test("a pull request that cannot be read fails the head that the webhook named", async () => {
  const { pull, context, target } = open();
  github.fault(/pulls\/1$/, { status: 500 });
  expect(await checkPullRequest(context, target)).toEqual({ outcome: "error" });
  expect(pull.check).toMatchObject({ conclusion: "failure", output: { title: expect.stringContaining("status 500") } });
});

test("a run that cannot conclude its check throws, so that it is tried again", async () => {
  const { pull, context, target } = open();
  const limit = github.fault(/^PATCH/, { status: 429, times: Infinity });
  await expect(checkPullRequest(context, target)).rejects.toMatchObject({ status: 429 });
  limit.clear();
  await checkPullRequest(context, target);
  expect([pull.checkRuns.length, pull.check.conclusion, pull.reviews.length]).toEqual([1, "failure", 1]);
});

describe("with a plain token", () => {
  test.each([
    ["alice", "write", { review: "posted", check: "forbidden" }],
    ["alice", "read", { review: "forbidden", check: "forbidden" }],
    ["github-actions[bot]", "write", { review: "posted", check: "posted" }],
  ])("%s with %s access gets %j, and never repeats a review", async (login, access, posted) => {
    const { pull, target } = open();
    const context = { github: client(github.token(login, access)) };
    const judgement = await judgePullRequest(context, target);
    expect(judgement.result.findings).toHaveLength(3);
    expect(github.requests.filter(({ method }) => method !== "GET")).toEqual([]);

    expect(await postJudgement(context, judgement)).toEqual(posted);
    await postJudgement(context, judgement);
    expect(pull.reviews.map(({ user }) => user.login)).toEqual(posted.review === "posted" ? [login] : []);
  });

  test("a merged pull request is judged against the base that it had", async () => {
    const { pull, context, target } = open(addPallet, shop, { state: "closed" });
    pull.repository.commit("main", {}, { from: pull.head });
    expect((await judgePullRequest(context, target)).result.findings).toHaveLength(3);
  });
});
