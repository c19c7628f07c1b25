import { expect, test } from "@jest/globals";
import { execute } from "./sealwatch.js";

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
    "openRepository",
    "parseConfig",
    "scan",
    "verdictOf",
    "workTreeSnapshot",
  ]);
});
