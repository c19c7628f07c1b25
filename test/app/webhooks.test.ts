import { expect, test } from "@jest/globals";
import { Probot } from "probot";
import type { Job } from "../../src/app/job.js";
import { handleWebhooks } from "../../src/app/webhooks.js";

const shop = { installationId: 7, owner: "acme", repo: "shop" };
const pull = { pull_request: { number: 3, head: { sha: "h" } } };
const run = { id: 9, name: "sealwatch", head_sha: "h", external_id: "x", pull_requests: [] };
const pullJob = { kind: "pull-request", ...shop, number: 3, headSha: "h", announced: { head: "h" } };
const welcome = { kind: "sweep-repository", ...shop, all: true };

async function jobsFor(event: string, fields: object): Promise<Job[]> {
  const [name, action] = event.split(".");
  const jobs: Job[] = [];
  const probot = new Probot({ githubToken: "unused", logLevel: "fatal" });
  handleWebhooks(probot, async (job) => void jobs.push(job));
  const common = { installation: { id: 7 }, repository: { name: "shop", owner: { login: "acme" } } };
  await probot.receive({
    id: "1",
    name,
    payload: { action, ...common, sender: { login: "lead" }, ...fields },
  } as never);
  return jobs;
}

test.each([
  ["pull_request.opened", pull, pullJob],
  ["pull_request.reopened", pull, pullJob],
  ["pull_request.synchronize", { ...pull, before: "g" }, { ...pullJob, announced: { head: "h", before: "g" } }],
  ["pull_request.unlocked", pull, pullJob],
  ["pull_request.closed", pull, pullJob],
  ["pull_request.ready_for_review", pull, pullJob],
  ["pull_request.edited", { ...pull, changes: { base: { ref: { from: "old" } } } }, pullJob],
  [
    "merge_group.checks_requested",
    { merge_group: { base_sha: "b", head_sha: "h", head_ref: "q" } },
    { kind: "merge-group", ...shop, baseSha: "b", headSha: "h", headRef: "q" },
  ],
  [
    "check_run.rerequested",
    { check_run: run },
    { kind: "rerun", ...shop, headSha: "h", externalId: "x", pullNumbers: [] },
  ],
  [
    "check_suite.rerequested",
    { check_suite: { head_sha: "h", pull_requests: [{ number: 3 }] } },
    { kind: "rerun", ...shop, headSha: "h", pullNumbers: [3] },
  ],
  [
    "check_run.requested_action",
    { check_run: run, requested_action: { identifier: "accept" } },
    { kind: "accept", ...shop, checkRunId: 9, sender: "lead" },
  ],
  ["installation.created", { repositories: [{ full_name: "acme/shop" }] }, welcome],
  ["installation.unsuspend", {}, { kind: "sweep-installation", installationId: 7, all: true }],
  ["installation_repositories.added", { repositories_added: [{ full_name: "acme/shop" }] }, welcome],
])("%s queues one job", async (event, fields, job) => {
  expect(await jobsFor(event, fields)).toEqual([job]);
});

test.each([
  ["pull_request.edited", { ...pull, changes: { title: { from: "Old" } } }],
  ["pull_request.labeled", pull],
  ["check_run.rerequested", { check_run: { ...run, name: "build" } }],
  ["check_run.requested_action", { check_run: run, requested_action: { identifier: "other" } }],
  ["check_run.completed", { check_run: run }],
  ["check_suite.requested", { check_suite: { head_sha: "h" } }],
  ["installation.deleted", { repositories: [{ full_name: "acme/shop" }] }],
])("%s that is not about us queues nothing", async (event, fields) => {
  expect(await jobsFor(event, fields)).toEqual([]);
});

test("a repository's own webhook is refused with the reason", async () => {
  await expect(jobsFor("pull_request.opened", { ...pull, installation: undefined })).rejects.toThrow(
    "This webhook names no installation",
  );
});
