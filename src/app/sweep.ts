import { LRUCache } from "lru-cache";
import { hasFinishedCheck, openPullRequests } from "../github/index.js";
import { waitFor } from "../github/client/rate-limit.js";
import type { Installation, Installations } from "./installations.js";
import type { JobOf } from "./job.js";
import type { Queue } from "./queue/queue.js";

/**
 * GitHub does not send a webhook twice. A sweep finds the heads whose webhook never arrived, or whose run died, from
 * what GitHub shows: an open pull request with no finished check. Each level queues the next, so that a sweep takes
 * turns with other work and one failure costs one repository.
 */
export interface Sweeper {
  app(): Promise<Swept>;
  installation(job: JobOf<"sweep-installation">, installation: Installation): Promise<Swept>;
  repository(job: JobOf<"sweep-repository">, installation: Installation): Promise<Swept>;
}

export type Swept = "swept" | "postponed";

export function createSweeper(
  installations: Installations,
  queue: Pick<Queue, "addIfAbsent">,
  windowMs: number,
): Sweeper {
  /** Saves a request for each pull request that has not changed since the last sweep. */
  const finished = new LRUCache<string, true>({ max: 50_000, ttl: 6 * 60 * 60 * 1000 });

  return {
    async app() {
      for (const installationId of await installations.list()) {
        await queue.addIfAbsent({ kind: "sweep-installation", installationId, all: false });
      }
      return "swept";
    },

    async installation({ installationId, all }, { github }) {
      const repositories = await github.paginate("GET /installation/repositories", { per_page: 100 }, ({ data }) =>
        data
          .filter(({ archived, disabled }) => !archived && !disabled)
          .map(({ owner, name, pushed_at }) => ({ owner: owner.login, repo: name, pushedAt: pushed_at ?? "" })),
      );
      // If the budget runs out, it has gone to the repositories where people are working.
      for (const { owner, repo } of repositories.sort((a, b) => b.pushedAt.localeCompare(a.pushedAt))) {
        await queue.addIfAbsent({ kind: "sweep-repository", installationId, owner, repo, all });
      }
      return "swept";
    },

    async repository({ installationId, owner, repo, all }, installation) {
      for await (const { number, headSha, draft, updatedAt } of openPullRequests(installation, { owner, repo })) {
        if (!all && Date.parse(updatedAt) < Date.now() - windowMs) break;
        const state = [installationId, owner, repo, number, headSha, draft, updatedAt].join("/");
        if (finished.has(state)) continue;
        if (waitFor(installation.budget, true) > 0) return "postponed";
        if (await hasFinishedCheck(installation, { owner, repo, number, headSha, draft })) finished.set(state, true);
        else
          await queue.addIfAbsent({ kind: "pull-request", installationId, owner, repo, number, headSha, swept: true });
      }
      return "swept";
    },
  };
}
