/** What the runner and action.yml tell the step. */
import { readFileSync } from "node:fs";
import { UsageError } from "../cli/status.js";
import type { QueueEntry } from "../github/check/subject.js";
import type { Repository } from "../github/index.js";
import type { Pull } from "../github/pulls.js";

/** As the event has it, since the job's result lands on the event's commit whatever was pushed since. */
export type Trigger = { kind: "pull-request"; pull: Pull } | { kind: "merge-group"; entry: QueueEntry };

export interface Workflow {
  baseUrl: string;
  token: string;
  repository: Repository;
  trigger: Trigger;
  postReview: boolean;
}

interface Payload {
  pull_request?: Pull;
  merge_group?: { base_sha: string; head_sha: string; head_ref: string };
}

export function readWorkflow(): Workflow {
  const [owner = "", repo = ""] = variable("GITHUB_REPOSITORY").split("/");
  const token = input("token", "GITHUB_TOKEN");
  if (!token) throw new UsageError("The input `token` is empty, as secrets are in a fork's run. Leave it out.");
  const postReview = input("post-review", "SEALWATCH_POST_REVIEW").toLowerCase() || "false";
  if (!["true", "false"].includes(postReview)) throw new UsageError("The input `post-review` must be true or false.");
  const baseUrl = variable("GITHUB_API_URL");
  return { baseUrl, token, repository: { owner, repo }, trigger: readTrigger(), postReview: postReview === "true" };
}

function readTrigger(): Trigger {
  const payload = JSON.parse(readFileSync(variable("GITHUB_EVENT_PATH"), "utf8")) as Payload;
  if (payload.pull_request) return { kind: "pull-request", pull: payload.pull_request };
  if (payload.merge_group) {
    const { base_sha: baseSha, head_sha: headSha, head_ref: headRef } = payload.merge_group;
    return { kind: "merge-group", entry: { baseSha, headSha, headRef } };
  }
  const event = variable("GITHUB_EVENT_NAME");
  throw new UsageError(`A \`${event}\` event has no pull request to judge. Write \`on: [pull_request, merge_group]\`.`);
}

/** The runner gives the bundle its inputs. A composite action gets none, so action.yml passes each in `passedAs`. */
function input(name: string, passedAs: string): string {
  return (process.env[`INPUT_${name.toUpperCase()}`] ?? process.env[passedAs] ?? "").trim();
}

function variable(name: string): string {
  const value = process.env[name];
  if (!value)
    throw new UsageError(`${name} is not set. Outside GitHub Actions, use \`sealwatch diff\` or \`sealwatch pr\`.`);
  return value;
}
