/** Webhook events as `{ name, payload }`, for `deliver`. */
import { checkRunJson, pullsOf } from "./routes/checks.js";

function event(name, repository, fields) {
  const payload = {
    repository,
    installation: { id: repository.installationId },
    sender: { login: "author" },
    ...fields,
  };
  return { name, payload: JSON.parse(JSON.stringify(payload)) };
}

export function pullRequestEvent(pull, action = "opened", fields = {}) {
  return event("pull_request", pull.repository, { action, number: pull.number, pull_request: pull, ...fields });
}

/** Gives a pull request a new description, and returns the event for that. */
export function describedEvent(pull, body) {
  const changes = { body: { from: pull.body } };
  Object.assign(pull, { body, updatedAt: new Date() });
  return pullRequestEvent(pull, "edited", { changes });
}

export function checkRunEvent(repository, run, action = "rerequested", fields = {}) {
  return event("check_run", repository, { action, check_run: checkRunJson(repository, run), ...fields });
}

/** A click on one of a check run's buttons. */
export function actionEvent(repository, run, identifier, login) {
  return checkRunEvent(repository, run, "requested_action", { requested_action: { identifier }, sender: { login } });
}

export function checkSuiteEvent(repository, sha, action = "rerequested") {
  const pulls = pullsOf(repository, sha);
  const suite = { head_sha: sha, head_branch: pulls[0]?.head.ref ?? null, pull_requests: pulls };
  return event("check_suite", repository, { action, check_suite: { ...suite, app: repository.github.app } });
}

export function mergeGroupEvent(repository, { baseSha, headSha, number = 1 }) {
  const base = repository.defaultBranch;
  const refs = {
    base_ref: `refs/heads/${base}`,
    head_ref: `refs/heads/gh-readonly-queue/${base}/pr-${number}-${baseSha}`,
  };
  const group = { ...refs, base_sha: baseSha, head_sha: headSha };
  return event("merge_group", repository, { action: "checks_requested", merge_group: group });
}

/** `created` for a new installation, `added` for more repositories in one. Neither names a repository's owner. */
export function installationEvent(repositories, action = "created") {
  const [{ installationId, owner }] = repositories;
  const listed = repositories.map(({ id, name, fullName }) => ({ id, name, full_name: fullName }));
  const payload = { action, installation: { id: installationId, account: { login: owner } }, sender: { login: owner } };
  return action === "created"
    ? { name: "installation", payload: { ...payload, repositories: listed } }
    : {
        name: "installation_repositories",
        payload: { ...payload, repositories_added: listed, repositories_removed: [] },
      };
}
