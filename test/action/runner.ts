/** As much of GitHub's runner as a composite action of `run` steps needs. Expressions go through GitHub's own evaluator. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { parse } from "yaml";
import { execute } from "../cli/sealwatch.js";
import { temporaryFolder } from "../support/repository.js";

const action = parse(readFileSync("action.yml", "utf8"));

function expand(template: string, contexts: object): string {
  return template.replace(/\$\{\{(.*?)\}\}/g, (_, source) => {
    const expression = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), []).parse();
    return new Evaluator(expression, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate().coerceString();
  });
}

const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/**
 * Runs the action for a webhook event of the stand-in. By default the run is a fork's: a token that only reads contents, and no
 * variables or secrets. Without `actionPath` this project is the action, and the step that would rebuild it is left out.
 */
export async function runAction(github, { name, payload }, options = {}) {
  const { inputs, actionPath, permissions, workspace = temporaryFolder(), env } = options;
  const temp = temporaryFolder();
  const file = (fileName, text = "") => (writeFileSync(join(temp, fileName), text), join(temp, fileName));
  const token = github.token("github-actions[bot]");
  github.tokens.get(token).permissions = { metadata: "read", contents: "read", ...permissions };
  const contexts = { github: { token, action_path: actionPath ?? resolve("."), event: payload }, vars: {}, steps: {} };
  contexts.inputs = { ...mapValues(action.inputs, (input) => expand(input.default, contexts)), ...inputs };
  const variables = {
    CI: "true",
    GITHUB_ACTIONS: "true",
    GITHUB_API_URL: github.apiUrl,
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: file("event.json", JSON.stringify(payload)),
    GITHUB_REPOSITORY: payload.repository.full_name,
    GITHUB_STEP_SUMMARY: file("summary.md"),
    GITHUB_WORKSPACE: workspace,
    RUNNER_TEMP: temp,
    ...env,
  };

  let [status, log] = [0, ""];
  for (const step of action.runs.steps.filter(({ id }) => actionPath || id === "judge")) {
    const GITHUB_OUTPUT = file("output");
    const run = await execute(
      resolve(workspace, expand(step["working-directory"] ?? ".", contexts)),
      [step.shell, "--noprofile", "--norc", "-eo", "pipefail", file("step.sh", expand(step.run, contexts))],
      { ...variables, GITHUB_OUTPUT, ...mapValues(step.env, (value) => expand(value, contexts)) },
    );
    const outputs = [...readFileSync(GITHUB_OUTPUT, "utf8").matchAll(/^(.+?)=(.*)$/gm)].map(([, ...pair]) => pair);
    contexts.steps[step.id] = { outputs: Object.fromEntries(outputs) };
    log += run.stdout + run.stderr;
    if ((status = run.status) !== 0) break;
  }
  return {
    status,
    log,
    summary: readFileSync(variables.GITHUB_STEP_SUMMARY, "utf8"),
    outputs: mapValues(action.outputs, (output) => expand(output.value, contexts)),
  };
}
