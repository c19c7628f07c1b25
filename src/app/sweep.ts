import { LRUCache } from "lru-cache";
import { z } from "zod";
import { waitFor } from "../github/client/rate-limit.js";
import { hasFinishedCheck, openPullRequests, paged } from "../github/index.js";
import type { OpenPullRequest, Page, PageCache } from "../github/index.js";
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

/** For each of the sweeper's memories. Past it a sweep costs more requests, and misses nothing. */
const MAX_REMEMBERED = 50_000;

const repositoriesSchema = z
  .object({
    repositories: z.array(
      z.object({
        name: z.string(),
        owner: z.object({ login: z.string() }),
        archived: z.boolean().optional(),
        disabled: z.boolean().optional(),
        pushed_at: z.string().nullish(),
      }),
    ),
  })
  .transform((page) => page.repositories);

export function createSweeper(
  installations: Installations,
  queue: Pick<Queue, "addIfAbsent">,
  windowMs: number,
): Sweeper {
  /** Saves a request for each pull request that has not changed since the last sweep. */
  const finished = new LRUCache<string, true>({ max: MAX_REMEMBERED });
  /** The App may have been let into any other repository while it was not running, as happens during set-up. */
  const sweptWhole = new LRUCache<string, true>({ max: MAX_REMEMBERED });
  const pages = new LRUCache<string, Page>({
    maxSize: MAX_REMEMBERED,
    sizeCalculation: ({ items }) => items.length + 1,
  });
  const pagesOf = (installationId: number): PageCache => ({
    get: (key) => pages.get(`${installationId} ${key}`),
    set: (key, page) => pages.set(`${installationId} ${key}`, page),
  });

  return {
    async app() {
      for (const installationId of await installations.list(pagesOf(0))) {
        await queue.addIfAbsent({ kind: "sweep-installation", installationId, all: false });
      }
      return "swept";
    },

    async installation({ installationId, all }, { github }) {
      const listing = paged(github, repositoriesSchema, "GET /installation/repositories", {}, pagesOf(installationId));
      const repositories = [];
      for await (const { owner, name, archived, disabled, pushed_at } of listing) {
        if (!archived && !disabled) repositories.push({ owner: owner.login, repo: name, pushedAt: pushed_at ?? "" });
      }
      // If the budget runs out, it has gone to the repositories where people are working.
      for (const { owner, repo } of repositories.sort((a, b) => b.pushedAt.localeCompare(a.pushedAt))) {
        await queue.addIfAbsent({ kind: "sweep-repository", installationId, owner, repo, all });
      }
      return "swept";
    },

    async repository({ installationId, owner, repo, all }, installation) {
      const name = [installationId, owner, repo].join("/");
      const isWhole = all || !sweptWhole.get(name);
      const isOld = ({ updatedAt }: OpenPullRequest): boolean => Date.parse(updatedAt) < Date.now() - windowMs;
      const pulls: OpenPullRequest[] = [];
      for await (const pull of openPullRequests(installation, { owner, repo }, pagesOf(installationId))) {
        if (!isWhole && isOld(pull)) break;
        pulls.push(pull);
      }

      const sharers = new Map<string, number>();
      for (const { headSha } of pulls) sharers.set(headSha, (sharers.get(headSha) ?? 0) + 1);
      for (const pull of pulls) {
        const { number, headSha, draft, updatedAt, accepts } = pull;
        // A check that fails for another pull request with its head is out of date once that one has moved on.
        const state = [name, number, headSha, draft, updatedAt, accepts, sharers.get(headSha)].join("/");
        if (finished.get(state)) continue;
        if (waitFor(installation.budget, true) > 0) return "postponed";
        const target = { owner, repo, number, headSha };
        if (await hasFinishedCheck(installation, { ...target, draft, accepts })) finished.set(state, true);
        else {
          // A review would notify everyone on a pull request that they have left behind.
          const manner = { swept: true, ...(isOld(pull) && { checkOnly: true }) };
          await queue.addIfAbsent({ kind: "pull-request", installationId, ...target, ...manner });
        }
      }
      sweptWhole.set(name, true);
      return "swept";
    },
  };
}
