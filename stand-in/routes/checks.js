import { demand, found, paged, Refusal } from "../answers.js";

const RUNS = "/repos/{owner}/{repo}/check-runs";
const CONCLUSIONS = ["action_required", "cancelled", "failure", "neutral", "success", "skipped", "timed_out"];

const bytes = (text = "") => Buffer.byteLength(text);

/** GitHub names no pull request that comes from a fork. */
export function pullsOf(repository, sha) {
  return repository.pulls
    .filter((pull) => !pull.fork && pull.state === "open" && pull.headSha === sha)
    .map((pull) => ({ number: pull.number, head: { ref: pull.head, sha }, base: { ref: pull.base } }));
}

export function checkRunJson(repository, run) {
  const { id, name, head_sha, external_id, status, conclusion, app } = run;
  return {
    ...{ id, name, head_sha, external_id, status, conclusion, app },
    html_url: `${repository.url}/runs/${id}`,
    output: { title: null, summary: null, ...run.output, annotations_count: run.annotations.length },
    pull_requests: pullsOf(repository, head_sha),
  };
}

function checkAnnotation(annotation) {
  const { path, start_line, end_line, start_column, annotation_level, title = "", message, raw_details } = annotation;
  demand(
    path && message && start_line >= 1 && end_line >= start_line,
    "An annotation needs a path, lines and a message",
  );
  demand(["notice", "warning", "failure"].includes(annotation_level), "annotation_level is not included in the list");
  demand(start_column === undefined || start_line === end_line, "Columns need start_line and end_line to be the same");
  demand(title.length <= 255 && bytes(message) <= 65_536 && bytes(raw_details) <= 65_536, "An annotation is too long");
}

function update(run, { output, actions, conclusion, status, external_id }) {
  const { annotations = [], ...texts } = output ?? {};
  if (output) demand(output.title && output.summary, "output needs a title and a summary");
  demand(bytes(texts.summary) <= 65_535 && bytes(texts.text) <= 65_535, "Only 65535 bytes are allowed");
  demand(annotations.length <= 50, "Only 50 annotations are allowed");
  annotations.forEach(checkAnnotation);
  const fits = (it) => it.label.length <= 20 && it.description.length <= 40 && it.identifier.length <= 20;
  demand(!actions || (actions.length <= 3 && actions.every(fits)), "Too many actions, or one is too long");
  demand(conclusion ? CONCLUSIONS.includes(conclusion) : status !== "completed", "A conclusion is missing or unknown");

  run.annotations.push(...annotations);
  Object.assign(run, output && { output: texts }, actions && { actions }, external_id && { external_id });
  // A completed run cannot be reopened.
  if (conclusion) Object.assign(run, { status: "completed", conclusion });
  else if (status && run.status !== "completed") run.status = status;
}

function runOf({ repository, parameters }) {
  return found(repository.checkRuns.find(({ id }) => id === Number(parameters.check_run_id)));
}

export const checkRoutes = [
  [
    `POST ${RUNS}`,
    "checks:write",
    ({ github, repository, actor, body }) => {
      if (!actor.app) throw new Refusal(403, "You must authenticate via a GitHub App.");
      const { name, head_sha } = body;
      demand(name && head_sha && repository.tip(head_sha) === head_sha, `No commit found for SHA: ${head_sha}`);
      const blank = { external_id: "", status: "queued", conclusion: null, annotations: [], actions: [] };
      const run = { id: github.nextId(), name, head_sha, app: actor.app, ...blank };
      update(run, body);
      repository.checkRuns.push(run);
      return { status: 201, body: checkRunJson(repository, run) };
    },
  ],
  [`GET ${RUNS}/{check_run_id}`, "checks:read", (call) => ({ body: checkRunJson(call.repository, runOf(call)) })],
  [
    `PATCH ${RUNS}/{check_run_id}`,
    "checks:write",
    (call) => {
      const run = runOf(call);
      if (run.app.id !== call.actor.app?.id) throw new Refusal(403, "Invalid app_id: the check run is another App's");
      update(run, call.body);
      return { body: checkRunJson(call.repository, run) };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/commits/{ref}/check-runs",
    "checks:read",
    (call) => {
      const { repository, parameters, query } = call;
      const sha = repository.tip(parameters.ref);
      demand(sha, `No commit found for SHA: ${parameters.ref}`);
      const all = repository.checkRuns.filter(
        (run) => run.head_sha === sha && run.name === (query.check_name ?? run.name),
      );
      const latest = new Map(all.map((run) => [`${run.app.id} ${run.name}`, run]));
      const runs = (query.filter === "all" ? all : [...latest.values()]).toReversed();
      return paged(call, runs, (page) => ({
        total_count: runs.length,
        check_runs: page.map((run) => checkRunJson(repository, run)),
      }));
    },
  ],
];
