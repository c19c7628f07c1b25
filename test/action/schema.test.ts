import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { buildSync } from "esbuild";
import { parse } from "yaml";

// GitHub's parser imports its schemas in a way that only a bundler takes.
const contents = `export * from "@actions/workflow-parser"; export * from "@actions/workflow-parser/actions/action-parser";`;
const [bundle] = buildSync({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  globalName: "parser",
  write: false,
}).outputFiles;
const { NoOperationTraceWriter, parseAction, parseWorkflow } = new Function(`${bundle.text}; return parser;`)();

const action = readFileSync("action.yml", "utf8");
const workflows = [...readFileSync("docs/action.md", "utf8").matchAll(/^```yaml\n(.*?)^```/gms)].map(
  ([, text]) => text,
);

const errorsOf = (read, content) =>
  read({ name: "file.yml", content }, new NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(({ message }) => message);

test("action.yml is valid by GitHub's schema for actions", () => {
  expect(errorsOf(parseAction, action)).toEqual([]);
  expect(errorsOf(parseAction, action.replace("working-directory", "directory"))).not.toEqual([]);
  expect(errorsOf(parseAction, action.replace("inputs.token", "secrets.TOKEN"))).not.toEqual([]);
});

test("the documented workflows are valid, and name only inputs that exist", () => {
  expect(workflows).toHaveLength(2);
  for (const workflow of workflows) {
    expect(errorsOf(parseWorkflow, workflow)).toEqual([]);
    const given = parse(workflow).jobs.sealwatch.steps.flatMap((step) => Object.keys(step.with ?? {}));
    expect(Object.keys(parse(action).inputs)).toEqual(expect.arrayContaining(given));
  }
});
