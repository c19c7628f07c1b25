import { afterAll, expect, test } from "@jest/globals";
import { removeTemporaryFolders } from "../support/repository.js";
import { packagesLoadedBy } from "./loaded.js";
import { execute } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

test("the package exports what it promises, and no more", async () => {
  const program = 'console.log(JSON.stringify(Object.keys(await import("sealwatch"))))';
  const { stdout } = await execute(".", [process.execPath, "--input-type=module", "--eval", program]);
  expect(JSON.parse(stdout)).toEqual([
    "ConfigError",
    "GitError",
    "applyFixes",
    "baseSnapshot",
    "commitSnapshot",
    "default",
    "defaultConfig",
    "diff",
    "impact",
    "isShown",
    "olderSnapshot",
    "openRepository",
    "parseConfig",
    "scan",
    "verdictOf",
    "workTreeSnapshot",
  ]);
});

test("importing the package loads neither the server nor the parser", async () => {
  const loaded = await packagesLoadedBy(".", ["--input-type=module", "--eval", 'import "sealwatch"']);
  expect(loaded).toContain("zod");
  expect(loaded.filter((name) => /probot|octokit|bullmq|redis|pino|prom-client|smee|java-parser/.test(name))).toEqual(
    [],
  );
});
