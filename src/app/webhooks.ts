import type { Probot } from "probot";
import { ACCEPT_ACTION, acceptsOf, CHECK_NAME } from "../github/index.js";
import type { Job } from "./job.js";

interface Delivery {
  installation?: { id: number };
  repository: { name: string; owner: { login: string } | null };
}

interface Changes {
  base?: object;
  title?: object;
  body?: { from: string | null };
}

/** Each handler only says what happened. GitHub waits ten seconds for the answer, and a run may take minutes. */
export function handleWebhooks(probot: Probot, queue: (job: Job) => Promise<void>): void {
  probot.on(
    [
      "pull_request.opened",
      "pull_request.reopened",
      "pull_request.synchronize",
      "pull_request.ready_for_review",
      "pull_request.edited",
      // A review that the lock kept out can follow.
      "pull_request.unlocked",
      // Its failure no longer counts against another pull request with the same head.
      "pull_request.closed",
    ],
    async ({ payload }) => {
      const { number, head, base, state, draft, locked, body, updated_at: updatedAt } = payload.pull_request;
      if (payload.action === "edited" && !changesTheCheck(payload.changes, body)) return;
      const before = payload.action === "synchronize" ? payload.before : undefined;
      const accepts = body === undefined ? undefined : acceptsOf(body);
      const announced = { head: head.sha, before, base: base?.ref, state, draft, locked, accepts, updatedAt };
      await queue({ kind: "pull-request", ...repositoryOf(payload), number, headSha: head.sha, announced });
    },
  );

  probot.on("merge_group.checks_requested", async ({ payload }) => {
    const { base_sha: baseSha, head_sha: headSha, head_ref: headRef } = payload.merge_group;
    await queue({ kind: "merge-group", ...repositoryOf(payload as Delivery), baseSha, headSha, headRef });
  });

  probot.on("check_run.rerequested", async ({ payload }) => {
    const { name, head_sha: headSha, external_id: externalId } = payload.check_run;
    if (name !== CHECK_NAME) return;
    const pullNumbers = pullNumbersOf(payload.check_run);
    await queue({ kind: "rerun", ...repositoryOf(payload), headSha, externalId: externalId || undefined, pullNumbers });
  });

  probot.on("check_suite.rerequested", async ({ payload }) => {
    const pullNumbers = pullNumbersOf(payload.check_suite);
    await queue({ kind: "rerun", ...repositoryOf(payload), headSha: payload.check_suite.head_sha, pullNumbers });
  });

  probot.on("check_run.requested_action", async ({ payload }) => {
    if (payload.requested_action?.identifier !== ACCEPT_ACTION) return;
    const sender = payload.sender.login;
    await queue({ kind: "accept", ...repositoryOf(payload), checkRunId: payload.check_run.id, sender });
  });

  probot.on(
    ["installation.created", "installation.unsuspend", "installation.new_permissions_accepted"],
    async ({ payload }) => {
      const installationId = payload.installation.id;
      if (payload.repositories?.length) await welcome(installationId, payload.repositories);
      else await queue({ kind: "sweep-installation", installationId, all: true });
    },
  );

  probot.on("installation_repositories.added", ({ payload }) =>
    welcome(payload.installation.id, payload.repositories_added),
  );

  async function welcome(installationId: number, repositories: { full_name: string }[]): Promise<void> {
    await Promise.all(
      repositories.map(({ full_name }) => {
        const [owner = "", repo = ""] = full_name.split("/");
        return queue({ kind: "sweep-repository", installationId, owner, repo, all: true });
      }),
    );
  }
}

/** Bots and task lists edit descriptions all day. An edit that names no change may be a first description. */
function changesTheCheck(changes: Changes = {}, description: string | null): boolean {
  if (changes.base) return true;
  return changes.title && !changes.body ? false : acceptsOf(changes.body?.from) !== acceptsOf(description);
}

function repositoryOf({ installation, repository }: Delivery): { installationId: number; owner: string; repo: string } {
  if (!installation || !repository.owner) {
    const message = "This webhook names no installation. Sealwatch takes a GitHub App's webhooks, not a repository's.";
    throw Object.assign(new Error(message), { status: 400 });
  }
  return { installationId: installation.id, owner: repository.owner.login, repo: repository.name };
}

/** Empty for a fork's pull request. */
function pullNumbersOf(check: { pull_requests?: { number: number }[] }): number[] {
  return (check.pull_requests ?? []).map(({ number }) => number);
}
