import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { mergeGroupEvent, pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { violations } from "../../stand-in/openapi.js";
import { addPallet, shopFiles, switching } from "../cli/sealwatch.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { runAction } from "./runner.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterEach(() => expect(violations(github.requests.splice(0))).toEqual([]));
afterAll(() => github.close());
afterAll(removeTemporaryFolders);

const shop = (files = {}) => github.addRepository({ files: { ...shopFiles, ...files } });
const run = (pull, options?) => runAction(github, pullRequestEvent(pull), options);
const LAX = { ".github/sealwatch.yml": "fail-on: never\n" };
const readme = { "README.md": "A shop" };

test("a fork's pull request gets annotations and a summary, and cannot loosen its own gate", async () => {
  const pull = shop().openPull({ files: { ...addPallet, ...LAX }, fork: true });
  const { status, log, summary, outputs } = await run(pull);
  expect({ status, outputs }).toEqual({ status: 1, outputs: { verdict: "fail" } });
  expect(log).toMatch(/^::warning file=shop\/Postage\.java,line=5,/m);
  expect(summary).toContain(`/blob/${pull.headSha}/shop/Postage.java#L5`);
  expect(github.requests.filter(({ method }) => method !== "GET")).toEqual([]);
});

test("a pull request that changes no Java passes", async () => {
  expect(await run(shop().openPull({ files: readme }))).toMatchObject({ status: 0, outputs: { verdict: "pass" } });
});

test("it judges the event's commit, whatever has been pushed since", async () => {
  const pull = shop().openPull({ files: addPallet });
  const event = pullRequestEvent(pull);
  pull.push(shopFiles);
  expect(await runAction(github, event)).toMatchObject({ status: 1 });
});

test("it judges the merge with the base branch of today, and annotates lines of the head", async () => {
  const repository = shop();
  const pull = repository.openPull({ files: addPallet });
  repository.commit("main", {
    "shop/Postage.java": `// Moved down.\n${shopFiles["shop/Postage.java"]}`,
    "shop/Customs.java": switching("Customs"),
  });
  const { log } = await run(pull);
  expect(log).toMatch(/^::warning file=shop\/Postage\.java,line=5,/m);
  expect(log).toMatch(/^::error file=shop\/Parcel\.java,line=6,.*On the base branch, in shop\/Customs\.java:5/m);
});

test("a file that cannot be judged is no pass", async () => {
  const pull = shop().openPull({ files: { "shop/Parcel.java": "package shop; sealed interface Parcel { record" } });
  expect(await run(pull)).toMatchObject({ status: 2, outputs: { verdict: "incomplete" } });
});

test("it outlasts a 502", async () => {
  github.fault(/compare/, { status: 502 });
  expect(await run(shop().openPull({ files: readme }))).toMatchObject({ status: 0 });
});

describe("with post-review", () => {
  const inputs = { "post-review": "true" };
  const permissions = { pull_requests: "write", checks: "read" };

  test("it posts one review, however often it runs", async () => {
    const pull = shop().openPull({ files: addPallet });
    expect(await run(pull, { inputs, permissions })).toMatchObject({
      status: 1,
      log: expect.stringContaining("Posted a review."),
    });
    expect((await run(pull, { inputs, permissions })).log).toContain("nothing new to say");
    expect(pull.reviews).toMatchObject([{ user: { login: "github-actions[bot]" } }]);
  });

  test.each([
    ["a fork's token", {}, { pull_requests: "read" }, "That takes `pull-requests: write`"],
    ["a locked conversation", { locked: true }, permissions, "The conversation is locked."],
    ["a draft", { draft: true }, permissions, "this is a draft"],
  ])("%s gets no review, and the same verdict", async (_, flags, permissions, reason) => {
    const repository = shop({ ".github/sealwatch.yml": "fail-on: never\ndrafts: false\n" });
    const pull = repository.openPull({ files: addPallet, ...flags });
    const { status, log } = await run(pull, { inputs, permissions });
    expect({ status, reviews: pull.reviews }).toEqual({ status: 0, reviews: [] });
    expect(log).toContain("::warning file=shop/Postage.java");
    expect(log).toContain(reason);
  });

  test("left out, it posts nothing although the token could", async () => {
    const pull = shop().openPull({ files: addPallet });
    expect(await run(pull, { permissions })).toMatchObject({ status: 1 });
    expect(pull.reviews).toEqual([]);
  });
});

describe("in a merge queue", () => {
  const permissions = { pull_requests: "read", checks: "read" };

  /** The event for the last of these changes. */
  function queue(...changes) {
    const repository = shop();
    const enqueue = (ahead, files) => repository.enqueue(repository.openPull({ files }), files, ahead);
    return mergeGroupEvent(repository, changes.reduce(enqueue, undefined));
  }

  test.each([
    ["passes behind one that passes", [readme, { "NOTES.md": "" }], 0, "Passes"],
    ["fails for its own change", [readme, addPallet], 1, "shop/Postage.java"],
    ["fails behind one that fails", [addPallet, readme], 1, "Fails for #1, which is ahead in the merge queue"],
  ])("an entry %s", async (_, changes, status, words) => {
    const outcome = await runAction(github, queue(...changes), { permissions, inputs: { "post-review": "true" } });
    expect(outcome).toMatchObject({ status, summary: expect.stringContaining(words) });
    expect(outcome.outputs.verdict).toBe(status === 0 ? "pass" : "fail");
  });

  test("a token that may read too little is told what it needs", async () => {
    const { status, log } = await runAction(github, queue(addPallet, readme));
    expect({ status, log }).toEqual({ status: 2, log: expect.stringContaining("`contents` and `pull-requests`") });
  });
});

test.each([
  [{ inputs: { token: "" } }, "The input `token` is empty"],
  [{ inputs: { token: "wrong" } }, "did not accept the token"],
  [{ inputs: { "post-review": "yes" } }, "must be true or false"],
])("%j fails the step with the cause", async (options, cause) => {
  const { status, log, summary, outputs } = await run(shop().openPull({ files: readme }), options);
  expect({ status, outputs }).toEqual({ status: 2, outputs: { verdict: "" } });
  expect(log).toMatch(/^::error title=Sealwatch::[^\n]*\n$/);
  expect(log).toContain(cause);
  expect(summary).toContain("this is not a pass");
});

test("an event with nothing to judge is no pass", async () => {
  const { status, log } = await runAction(github, { name: "push", payload: { repository: shop().toJSON() } });
  expect({ status, log }).toEqual({ status: 2, log: expect.stringContaining("A `push` event has no pull request") });
});
