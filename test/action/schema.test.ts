import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { errorsOfAction, errorsOfWorkflow } from "./schema.js";

const action = readFileSync("action.yml", "utf8");
const workflows = [...readFileSync("docs/action.md", "utf8").matchAll(/^```yaml\n(.*?)^```/gms)].map(
  ([, text]) => text,
);

test("action.yml is valid by GitHub's schema for actions", () => {
  expect(errorsOfAction(action)).toEqual([]);
  expect(errorsOfAction(action.replace("working-directory", "directory"))).not.toEqual([]);
  expect(errorsOfAction(action.replace("inputs.token", "secrets.TOKEN"))).not.toEqual([]);
});

test("the documented workflows are valid, and name only inputs that exist", () => {
  expect(workflows).toHaveLength(2);
  for (const workflow of workflows) {
    expect(errorsOfWorkflow(workflow)).toEqual([]);
    const given = parse(workflow).jobs.sealwatch.steps.flatMap((step) => Object.keys(step.with ?? {}));
    expect(Object.keys(parse(action).inputs)).toEqual(expect.arrayContaining(given));
  }
});

test("the release workflow is valid, and runs only scripts that exist", () => {
  const release = readFileSync(".github/workflows/release.yml", "utf8");
  expect(errorsOfWorkflow(release)).toEqual([]);
  const scripts = [...release.matchAll(/npm run (\S+)/g)].map(([, name]) => name);
  expect(scripts).toContain("bundle:action");
  expect(Object.keys(JSON.parse(readFileSync("package.json", "utf8")).scripts)).toEqual(
    expect.arrayContaining(scripts),
  );
});
