/** As much of GitHub's runner as a Node action, or a composite one of `run` steps, needs. Expressions go through GitHub's own evaluator. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { parse } from "yaml";
import { execute } from "../cli/sealwatch.js";
import { temporaryFolder } from "../support/repository.js";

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
 * A Node action is run by the binary `node`.
 */
export async function runAction(github, { name, payload }, options = {}) {
  const { inputs, actionPath, node, permissions, workspace = temporaryFolder(), env } = options;
  const action = parse(readFileSync(join(actionPath ?? ".", "action.yml"), "utf8"));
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

  async function runStep(cwd, command, stepEnv) {
    const GITHUB_OUTPUT = file("output");
    const { status, stdout, stderr } = await execute(cwd, command, { ...variables, GITHUB_OUTPUT, ...stepEnv });
    const pairs = [...readFileSync(GITHUB_OUTPUT, "utf8").matchAll(/^(.+?)=(.*)$/gm)].map(([, ...pair]) => pair);
    return { status, log: stdout + stderr, outputs: Object.fromEntries(pairs) };
  }

  function runNode() {
    const given = Object.entries(contexts.inputs).map(([input, value]) => [`INPUT_${input.toUpperCase()}`, value]);
    return runStep(workspace, [node, join(actionPath, action.runs.main)], Object.fromEntries(given));
  }

  async function runComposite() {
    let [status, log] = [0, ""];
    for (const step of action.runs.steps.filter(({ id }) => actionPath || id === "judge")) {
      const run = await runStep(
        resolve(workspace, expand(step["working-directory"] ?? ".", contexts)),
        [step.shell, "--noprofile", "--norc", "-eo", "pipefail", file("step.sh", expand(step.run, contexts))],
        mapValues(step.env, (value) => expand(value, contexts)),
      );
      contexts.steps[step.id] = { outputs: run.outputs };
      log += run.log;
      if ((status = run.status) !== 0) break;
    }
    return { status, log, outputs: mapValues(action.outputs, (output) => expand(output.value, contexts)) };
  }

  const outcome = await (action.runs.using === "composite" ? runComposite() : runNode());
  return { ...outcome, summary: readFileSync(variables.GITHUB_STEP_SUMMARY, "utf8") };
}
