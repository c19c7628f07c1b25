import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { runAction } from "../action/runner.js";
import { addPallet, shopFiles } from "../cli/sealwatch.js";
import { removeTemporaryFolders, repositoryAt, temporaryFolder } from "../support/repository.js";
import { copyProject, INSTALL_MILLISECONDS } from "./project.js";

let github;
beforeAll(async () => void (github = await startStandIn()));
afterAll(() => github.close());
afterAll(removeTemporaryFolders, INSTALL_MILLISECONDS);

test(
  "the Action builds itself and judges a fork's pull request, and a shallow checkout's files have no say",
  async () => {
    const npmProject = {
      "package.json": JSON.stringify({ scripts: { build: "touch ran", preinstall: "touch ran" } }),
      ".npmrc": "script-shell=false\n",
      ".github/sealwatch.yml": "fail-on: never\n",
    };
    const repository = github.addRepository({ files: shopFiles });
    const pull = repository.openPull({ files: { ...addPallet, ...npmProject }, fork: true });
    const checkout = repositoryAt(temporaryFolder());
    checkout.git("clone", "--depth=1", "--branch", pull.head, `file://${repository.gitDir}`, ".");

    const options = { actionPath: copyProject(), workspace: checkout.path, env: { NODE_ENV: "production" } };
    const { status, log, summary, outputs } = await runAction(github, pullRequestEvent(pull), options);
    expect(log).toMatch(/^::warning file=shop\/Postage\.java,line=5,/m);
    expect({ status, outputs }).toEqual({ status: 1, outputs: { verdict: "fail" } });
    expect(summary).toContain("Postage");
    expect(checkout.git("status", "--porcelain", "--ignored")).toBe("");
  },
  INSTALL_MILLISECONDS,
);

test("the Action says so when the runner has no Node that it can use", async () => {
  const [bin, actionPath] = [temporaryFolder(), copyProject()];
  writeFileSync(join(bin, "node"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  const event = pullRequestEvent(github.addRepository({ files: shopFiles }).openPull({ files: addPallet }));
  const { status, log } = await runAction(github, event, { actionPath, env: { PATH: `${bin}:${process.env.PATH}` } });
  expect({ status, log }).toEqual({
    status: 2,
    log: expect.stringMatching(/^::error .*Put actions\/setup-node before it/),
  });
  expect(existsSync(join(actionPath, "node_modules"))).toBe(false);
});
