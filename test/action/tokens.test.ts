/** The Action with a token other than the workflow's. */
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { mergeGroupEvent, pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { violations } from "../../stand-in/openapi.js";
import { addPallet, shopFiles } from "../cli/sealwatch.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { runAction } from "./runner.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterEach(() => {
  github.faults.length = 0;
  expect(violations(github.requests.splice(0))).toEqual([]);
});
afterAll(() => github.close());
afterAll(removeTemporaryFolders);

const shop = () => github.addRepository({ files: shopFiles });
const readme = { "README.md": "A shop" };

test.each([
  ["passes behind one that passes", { "NOTES.md": "" }, 0, "Passes"],
  ["fails behind one that fails", addPallet, 1, "Fails for #1, which is ahead in the merge queue"],
])("with a fine-grained token, which cannot read checks, a queue entry %s", async (_, ahead, status, words) => {
  const repository = shop();
  const enqueue = (before, files) => repository.enqueue(repository.openPull({ files }), files, before);
  const event = mergeGroupEvent(repository, [ahead, readme].reduce(enqueue, undefined));
  const outcome = await runAction(github, event, { inputs: { token: github.fineGrainedToken("alice") } });
  expect(outcome).toMatchObject({ status, summary: expect.stringContaining(words) });
});

describe.each([
  ["GraphQL names", () => {}],
  ["nothing names", () => github.fault(/graphql/, { status: 404, times: Infinity })],
])("with an App's token whose bot %s", (_, prepare) => {
  const review = (pull) =>
    runAction(github, pullRequestEvent(pull), { inputs: { "post-review": "true", token: github.appToken("acme-ci") } });
  const authors = (said) => said.map(({ user }) => user.login);

  test("it posts one review, and removes its own comments and nobody else's", async () => {
    prepare();
    const pull = shop().openPull({ files: addPallet });
    await review(pull);
    const [{ body, path, line }] = pull.comments;
    for (const user of ["sealwatch[bot]", "alice"]) pull.addComment({ user, body, path, line });
    pull.reviews.push({ ...pull.reviews[0], id: 1, user: { login: "alice", type: "User" } });

    expect((await review(pull)).log).toContain("nothing new to say");
    expect(authors(pull.reviews)).toEqual(["acme-ci[bot]", "alice"]);

    pull.push({ ...shopFiles, ...readme });
    expect(await review(pull)).toMatchObject({ status: 0 });
    expect(authors(pull.comments)).toEqual(["sealwatch[bot]", "alice"]);
  });
});
