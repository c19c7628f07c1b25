/** A workflow's token has 1,000 requests an hour, for all the jobs of a repository. */
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { addPallet, shopFiles, switching } from "../cli/sealwatch.js";
import { times } from "../e2e/harness.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { mavenModules } from "./modules.js";
import { runAction } from "./runner.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterAll(() => github.close());
afterAll(removeTemporaryFolders);

const dropBox = (path) => ({ [path]: switching("Postage").replace(/.*Box.*\n/, "") });
const superclasses = {
  ...times(60, (n) => [`shop/Step${n}.java`, `package shop; class Step${n} extends Step${n + 1} {}\n`]),
  "shop/Step60.java": "package shop; class Step60 {}\n",
  ...shopFiles,
};
const atTheEnd = (text) => text.replace("class Postage", "class Postage extends Step0");
const ignored = {
  ".gitattributes": "docs export-ignore\nextras export-ignore\n",
  ...times(300, (n) => [`docs/${n}.md`, `Page ${n}\n`]),
  ...times(300, (n) => [`extras/C${n}.java`, `class C${n} {}\n`]),
};

test.each([
  ["eighty Maven modules", mavenModules(80), dropBox("m79/src/main/java/shop/Postage.java")],
  [
    "sixty superclasses, which are found one after another",
    { ...superclasses, "shop/Postage.java": atTheEnd(switching("Postage")) },
    { "shop/Postage.java": atTheEnd(dropBox("it").it) },
  ],
  ["six hundred files that the archive lacks", { ...shopFiles, ...ignored }, addPallet],
])("%s cost fewer than 40 requests, with the review", async (_, files, change) => {
  const pull = github.addRepository({ files }).openPull({ files: change });
  github.requests.length = 0;
  const options = { inputs: { "post-review": "true" }, permissions: { pull_requests: "write" } };
  const { outputs, summary } = await runAction(github, pullRequestEvent(pull), options);
  expect([outputs.verdict, pull.reviews.length]).toEqual(["fail", 1]);
  expect(summary).not.toContain("may have been missed");
  expect(github.requests.length).toBeLessThan(40);
});
