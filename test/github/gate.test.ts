/** What no webhook can bring about: leftovers of a crash, a stopped run, and plain tokens. */
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { Octokit } from "@octokit/rest";
import {
  checkMergeGroup,
  checkPullRequest,
  hasFinishedCheck,
  judgePullRequest,
  postJudgement,
  RETRY_WAITS_MS,
} from "../../src/github/index.js";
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
  return { pull, target, session: { github: client(github.installationToken()), appId: github.app.id } };
}

describe("a check run that a crash left open", () => {
  const leave = ({ session, target: { owner, repo, headSha } }, fields = {}) =>
    session.github.rest.checks.create({
      owner,
      repo,
      name: "sealwatch",
      head_sha: headSha,
      external_id: "1",
      ...fields,
    });

  test("is taken up", async () => {
    const { pull, session, target } = open();
    await leave({ session, target });
    expect(await hasFinishedCheck(session, target)).toBe(false);
    await checkPullRequest(session, target);
    expect(pull.checkRuns).toMatchObject([{ conclusion: "failure" }]);
    expect(await hasFinishedCheck(session, target)).toBe(true);
  });

  test("is closed instead when it has annotations, which would double", async () => {
    const { pull, session, target } = open();
    const annotations = [{ path: "README.md", start_line: 1, end_line: 1, annotation_level: "notice", message: "Old" }];
    await leave({ session, target }, { output: { title: "Half", summary: "Half", annotations } });
    await checkPullRequest(session, target);
    expect(pull.checkRuns.map((run) => `${run.conclusion} ${run.annotations.length}`)).toEqual([
      "cancelled 1",
      "failure 3",
    ]);
  });

  test("is left alone when it is another App's", async () => {
    const { pull, session, target } = open();
    await leave({ session: { github: client(github.token("github-actions[bot]")) }, target });
    await checkPullRequest(session, target);
    expect(pull.checkRuns.map(({ status }) => status)).toEqual(["queued", "completed"]);
  });
});

test.each([
  ["AbortError", "cancelled", false],
  ["TimeoutError", "timed_out", true],
])("a run stopped with %s concludes as %s", async (name, conclusion, finished) => {
  const { pull, session, target } = open();
  const controller = new AbortController();
  github.fault(/git\/trees/, { hold: true, before: () => controller.abort(new DOMException("Stop", name)) });
  await checkPullRequest({ ...session, engine: { signal: controller.signal } }, target);
  expect(pull.check.conclusion).toBe(conclusion);
  expect(await hasFinishedCheck(session, target)).toBe(finished);
});

test("a draft's skipped check is finished only while it is a draft", async () => {
  const { session, target } = open(addPallet, { ...shop, ".github/sealwatch.yml": "drafts: false" }, { draft: true });
  expect(await checkPullRequest(session, target)).toBe("draft");
  expect(await hasFinishedCheck(session, target)).toBe(true);
  expect(await hasFinishedCheck(session, { ...target, draft: false })).toBe(false);
});

test("a config file that was cut short is read again, not taken for a shorter one", async () => {
  const { session, target } = open(addPallet, {
    ...shop,
    ".github/sealwatch.yml": `#${" ".repeat(40)}\nfail-on: never`,
  });
  github.fault(/contents/, { cut: true });
  await expect(checkPullRequest({ ...session, failures: 0 }, target)).rejects.toThrow("cut short");
  expect(await checkPullRequest(session, target)).toBe("passed");
});

describe("an outage", () => {
  const LAST = RETRY_WAITS_MS.length;

  test("leaves the check open at first, then fails it until it is over, with one request an attempt", async () => {
    const { pull, session, target } = open({ "README.md": "# The shop\n" });
    const outage = github.fault(/contents/, { status: 502, times: Infinity });
    const attempt = (failures) => checkPullRequest({ ...session, failures }, target);
    for (const failures of [0, 1, 2, 3]) await expect(attempt(failures)).rejects.toMatchObject({ status: 502 });
    expect(pull.checkRuns).toMatchObject([{ status: "in_progress" }]);
    expect(github.requests.filter(({ status }) => status === 502)).toHaveLength(4);

    await expect(attempt(4)).rejects.toMatchObject({ status: 502 });
    expect(pull.check.conclusion).toBe("failure");
    expect(pull.check.output.summary).toMatch(/status 502.*tries again by itself, for about 64 minutes/s);
    expect(await hasFinishedCheck(session, target)).toBe(false);

    outage.clear();
    expect([await attempt(5), pull.check.conclusion]).toEqual(["passed", "success"]);
  });

  test("that outlasts the retries fails the check for good", async () => {
    const { pull, session, target } = open();
    github.fault(/contents/, { status: 502 });
    expect(await checkPullRequest({ ...session, failures: LAST }, target)).toBe("error");
    expect(pull.check.output.summary).toContain("Re-run this check");
    expect(await hasFinishedCheck(session, target)).toBe(true);
  });

  test("does not throw an entry out of the merge queue while there are retries left", async () => {
    const { pull, session, target } = open();
    const entry = { ...target, ...pull.repository.enqueue(pull, addPallet) };
    github.fault(/contents/, { status: 502 });
    await expect(checkMergeGroup({ ...session, failures: LAST - 1 }, entry)).rejects.toBeDefined();
    expect(pull.repository.checkOn(entry.headSha).status).toBe("in_progress");
  });

  test("of reviews alone leaves the verdict, and a sweep knows that the review is due", async () => {
    const { pull, session, target } = open(addPallet, { ...shop, ".github/sealwatch.yml": "fail-on: never" });
    github.fault(/^POST .*reviews$/, { status: 502 });
    await expect(checkPullRequest({ ...session, failures: 0 }, target)).rejects.toBeDefined();
    expect([pull.check.conclusion, await hasFinishedCheck(session, target)]).toEqual(["success", false]);
  });

  test("in which a tarball is always cut, with too many files to fetch singly, names that", async () => {
    const filler = Array.from({ length: 1000 }, (_, n) => [`src/main/java/C${n}.java`, `class C${n} {}\n`]);
    const { pull, session, target } = open(addPallet, { ...shop, ...Object.fromEntries(filler) });
    github.fault(/codeload/, { cut: true });
    await checkPullRequest(session, target);
    expect([pull.check.output.title, pull.reviews]).toEqual([expect.stringContaining("cut short"), []]);
  });
});

test("a failure left on a commit by a pull request that has closed does not keep another out", async () => {
  const { pull, session, target } = open({ "README.md": "# The shop\n" });
  pull.repository.openPull({ head: pull.head });
  await checkPullRequest(session, { ...target, number: 2 });
  github.fault(/compare/, { status: 403 });
  await checkPullRequest(session, target);
  pull.state = "closed";
  await checkPullRequest(
    { ...session, checkAgain: (number) => checkPullRequest(session, { ...target, number }) },
    target,
  );
  expect(pull.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["success", "failure", "success"]);
});

test("a tree that is missing is not taken for an empty one", async () => {
  const { session, target } = open();
  github.fault(/git\/trees/, { status: 404 });
  await expect(checkPullRequest({ ...session, failures: 0 }, target)).rejects.toMatchObject({ status: 404 });
});

test("a repository that is deleted mid-run is gone, once it cannot be lag", async () => {
  const { pull, session, target } = open();
  github.fault(/git\/blobs/, { before: () => (pull.repository.deleted = true) });
  await expect(checkPullRequest({ ...session, failures: 0 }, target)).rejects.toMatchObject({ status: 404 });
  expect(await checkPullRequest({ ...session, failures: 4 }, target)).toBe("gone");
});

test("a pull request that cannot be read fails the head that the webhook named", async () => {
  const { pull, session, target } = open();
  github.fault(/pulls\/1$/, { status: 500 });
  expect(await checkPullRequest(session, target)).toBe("error");
  expect(pull.check).toMatchObject({ conclusion: "failure", output: { title: expect.stringContaining("status 500") } });
});

test("a run that cannot conclude its check throws, so that it is tried again", async () => {
  const { pull, session, target } = open();
  const limit = github.fault(/^PATCH/, { status: 429, times: Infinity });
  await expect(checkPullRequest(session, target)).rejects.toMatchObject({ status: 429 });
  limit.clear();
  await checkPullRequest(session, target);
  expect([pull.checkRuns.length, pull.check.conclusion, pull.reviews.length]).toEqual([1, "failure", 1]);
});

describe("with a plain token", () => {
  test.each([
    ["alice", "write", { review: "posted", check: "forbidden" }],
    ["alice", "read", { review: "forbidden", check: "forbidden" }],
    ["github-actions[bot]", "write", { review: "posted", check: "posted" }],
  ])("%s with %s access gets %j, and never repeats a review", async (login, access, posted) => {
    const { pull, target } = open();
    const session = { github: client(github.token(login, access)) };
    const judgement = await judgePullRequest(session, target);
    expect(judgement.result.findings).toHaveLength(3);
    expect(github.requests.filter(({ method }) => method !== "GET")).toEqual([]);

    expect(await postJudgement(session, judgement)).toEqual(posted);
    await postJudgement(session, judgement);
    expect(pull.reviews.map(({ user }) => user.login)).toEqual(posted.review === "posted" ? [login] : []);
  });

  test("a 502 for each of a read, the check run and the review is tried again, and doubles nothing", async () => {
    const { pull, target } = open();
    const session = { github: client(github.token("github-actions[bot]")) };
    for (const route of [/compare/, /^POST .*check-runs$/, /^POST .*reviews$/]) {
      github.fault(route, { status: 502, after: true });
    }
    await postJudgement(session, await judgePullRequest(session, target));
    expect([pull.checkRuns.map(({ conclusion }) => conclusion), pull.reviews.length]).toEqual([["failure"], 1]);
  });

  test("a locked conversation is an error, but the check has its verdict", async () => {
    const files = { ...shop, ".github/sealwatch.yml": "fail-on: never" };
    const { pull, target } = open(addPallet, files, { locked: true });
    const session = { github: client(github.token("github-actions[bot]")) };
    await expect(postJudgement(session, await judgePullRequest(session, target))).rejects.toThrow("is locked");
    expect(pull.check.conclusion).toBe("success");
  });

  test("a merged pull request is judged against the base that it had", async () => {
    const { pull, session, target } = open(addPallet, shop, { state: "closed" });
    pull.repository.commit("main", {}, { from: pull.head });
    expect((await judgePullRequest(session, target)).result.findings).toHaveLength(3);
  });
});
