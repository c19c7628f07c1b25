import { afterAll, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import { runAction } from "../action/runner.js";
import { sealwatch } from "../cli/sealwatch.js";
import { daysAgo, READING, reading, SWELL, swell } from "../stored/sample.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { app, commentOn, github, push, runApp } from "./harness.js";

runApp();
afterAll(removeTemporaryFolders);

/** `ROUGH` has been there for 90 days, and `HIGH` and `WILD` for 5. */
function pullWith(constants) {
  const repository = github.addRepository({ installationId: github.nextId() });
  repository.commit("main", { [READING]: reading(), [SWELL]: swell("CALM, ROUGH") }, { date: daysAgo(90) });
  repository.commit("main", { [SWELL]: swell("CALM, ROUGH, HIGH, WILD") }, { date: daysAgo(5) });
  return repository.openPull({ files: { [SWELL]: swell(constants) } });
}

test.each([
  ["a new constant", "CALM, MODERATE, ROUGH, HIGH, WILD", "`1` was `ROUGH`, and is now `MODERATE`"],
  ["a reorder alone", "CALM, HIGH, ROUGH, WILD", "`1` was `ROUGH`, and is now `HIGH`"],
])("%s gets one comment that links to the mapping, until a migration comes", async (_, constants, words) => {
  const pull = pullWith(constants);
  await app.send(pullRequestEvent(pull));
  expect(pull.check.conclusion).not.toBe("failure");
  expect(pull.comments).toHaveLength(1);
  expect(commentOn(pull, SWELL).body).toContain(words);
  expect(commentOn(pull, SWELL).body).toContain(`/blob/${pull.headSha}/${READING}#L6`);

  await push(pull, { "db/migration/V2__swell.sql": "UPDATE reading SET swell = swell + 1 WHERE swell > 0;\n" });
  expect(pull.comments).toEqual([]);
});

test("`pr` knows which constants are young", async () => {
  const { repository, number } = pullWith("CALM, ROUGH, WILD, HIGH");
  const env = { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: github.token("alice", "read") };
  const { stdout } = await sealwatch(".", ["pr", `${repository.fullName}#${number}`, "--format", "json"], env);
  const [{ rule, likely, evidence }] = JSON.parse(stdout).findings;
  expect([rule, likely, evidence[0].kind]).toEqual(["stored-value", false, "young"]);
});

test("the Action annotates the enum, and passes", async () => {
  const { status, log } = await runAction(github, pullRequestEvent(pullWith("ROUGH, CALM, HIGH, WILD")));
  expect(log).toMatch(/^::notice file=.*Swell\.java,line=2,.*`0` was `CALM`, and is now `ROUGH`/m);
  expect(status).toBe(0);
});
