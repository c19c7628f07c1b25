import { found, paged, Refusal } from "../answers.js";
import { userOf } from "../repository.js";

const HOUR_MS = 3_600_000;

function installations(github) {
  const live = github.repositories.filter(({ deleted }) => !deleted);
  const owners = new Map(live.map(({ installationId, owner }) => [installationId, owner]));
  return [...owners].map(([id, login]) => ({
    id,
    account: { login },
    suspended_at: github.suspended.has(id) ? "2026-01-01T00:00:00Z" : null,
  }));
}

export const appRoutes = [
  ["GET /app", "jwt", ({ github }) => ({ body: github.app })],
  ["GET /app/installations", "jwt", (call) => paged(call, installations(call.github))],
  [
    "POST /app/installations/{installation_id}/access_tokens",
    "jwt",
    ({ github, parameters }) => {
      const id = Number(parameters.installation_id);
      found(github.repositories.some(({ installationId }) => installationId === id));
      if (github.suspended.has(id)) throw new Refusal(403, "This installation has been suspended");
      const expires_at = new Date(Date.now() + HOUR_MS).toISOString();
      const body = { token: github.installationToken(id), expires_at, permissions: github.app.permissions };
      return { status: 201, body: { ...body, repository_selection: "selected" } };
    },
  ],
  [
    "GET /installation/repositories",
    "metadata:read",
    (call) => {
      const own = call.github.repositories.filter(
        (it) => it.installationId === call.actor.installationId && !it.deleted,
      );
      return paged(call, own, (repositories) => ({ total_count: own.length, repositories }));
    },
  ],
  [
    "GET /user",
    "metadata:read",
    ({ actor }) => {
      if (actor.app) throw new Refusal(403, "Resource not accessible by integration");
      return { body: userOf(actor.login) };
    },
  ],
  ["GET /repos/{owner}/{repo}", "metadata:read", ({ repository }) => ({ body: repository })],
  [
    "GET /repos/{owner}/{repo}/collaborators/{username}/permission",
    "metadata:read",
    ({ repository, parameters }) => ({ body: { permission: repository.collaborators[parameters.username] ?? "none" } }),
  ],
];
