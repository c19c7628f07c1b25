import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { describedEvent, mergeGroupEvent, pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { addPallet, shopFiles } from "../cli/sealwatch.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { runAction } from "./runner.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterAll(() => github.close());
afterAll(removeTemporaryFolders);

const FREE = "sealwatch-accept: Postage.cents free for now";
const permissions = { pull_requests: "read", checks: "read" };
const open = (body) => github.addRepository({ files: shopFiles }).openPull({ files: addPallet, body });

test("a job that is run again has the old event, and heeds today's description", async () => {
  const pull = open(null);
  const event = pullRequestEvent(pull);
  const first = await runAction(github, event, { permissions });
  for (const report of [first.summary, first.log]) {
    expect(report).toMatch(/`sealwatch-accept: Postage.cents REASON`.* run this again\.\s*$/);
  }

  pull.body = FREE;
  const { status, outputs, summary, log } = await runAction(github, event, { permissions });
  expect({ status, outputs }).toEqual({ status: 0, outputs: { verdict: "pass" } });
  expect(summary).toMatch(/free for now.*Config: the defaults/s);
  expect(log).not.toContain("::warning");
});

test("a line that was just removed accepts nothing, although a read still shows it", async () => {
  const pull = open(FREE);
  const event = describedEvent(pull, "Priced after all");
  Object.assign(pull, { body: FREE, updatedAt: new Date(pull.updatedAt - 60_000) });
  expect(await runAction(github, event, { permissions })).toMatchObject({ status: 1, outputs: { verdict: "fail" } });
});

test("a token that may not read pull requests has the event's description, and in a queue none", async () => {
  const pull = open(FREE);
  expect(await runAction(github, pullRequestEvent(pull))).toMatchObject({ status: 0 });
  const queued = mergeGroupEvent(pull.repository, pull.repository.enqueue(pull, addPallet));
  const { status, summary } = await runAction(github, queued);
  expect({ status, summary }).toEqual({ status: 1, summary: expect.stringContaining("could not be read") });
  expect(summary).not.toContain("REASON");
});

test("an entry of a merge queue passes behind one that accepts its warning", async () => {
  const pull = open(FREE);
  const { repository } = pull;
  const files = { "README.md": "A shop" };
  const entry = repository.enqueue(repository.openPull({ files }), files, repository.enqueue(pull, addPallet));
  expect(await runAction(github, mergeGroupEvent(repository, entry), { permissions })).toMatchObject({ status: 0 });
});
