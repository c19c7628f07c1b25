import { expect } from "@jest/globals";
import { startApp } from "../../../stand-in/app.js";
import { startStandIn } from "../../../stand-in/index.js";
import { addPallet, shop } from "../../../stand-in/sample.js";
import { until } from "./wait.js";

export type Scene = Awaited<ReturnType<typeof openScene>>;

/** A stand-in for GitHub, and the Sealwatch processes that a test starts against it. */
export async function openScene() {
  const github = await startStandIn();
  const apps: Awaited<ReturnType<typeof startApp>>[] = [];
  return {
    github,
    async start(variables = {}, command = "serve") {
      const app = await startApp(github, variables, command);
      apps.push(app);
      return app;
    },
    /** A pull request that must fail its check, in an installation of its own, so with no cache, token or pause. */
    openPull: (files = shop) =>
      github.addRepository({ files, installationId: github.nextId() }).openPull({ files: addPallet }),
    requestsFor: ({ repository }, pattern: RegExp) =>
      github.requests.filter(
        ({ method, path }) => path.includes(`/${repository.fullName}/`) && pattern.test(`${method} ${path}`),
      ),
    async close() {
      await Promise.all(apps.map((app) => app.stop("SIGKILL")));
      await github.close();
    },
  };
}

export async function concluded(pull) {
  return until(() => pull.check?.status === "completed" && pull.check);
}

/** The pull request of `openPull` has its verdict, exactly one review, and no check left open. */
export async function expectReviewedOnce(pull) {
  await until(() => pull.check?.status === "completed" && pull.check.conclusion !== "cancelled");
  expect(pull.check.output.title).not.toMatch(/Could not finish/);
  expect(pull.check.conclusion).toBe("failure");
  expect(pull.check.annotations.map(({ annotation_level }) => annotation_level)).toEqual([
    "failure",
    "warning",
    "notice",
  ]);
  expect(pull.reviews).toHaveLength(1);
  expect(pull.checkRuns.filter(({ status }) => status !== "completed")).toEqual([]);
}

export async function metric(app: { url: string }, name: string): Promise<number> {
  const page = await (await fetch(`${app.url}/metrics`)).text();
  const line = page.split("\n").find((line) => line.startsWith(`${name} `));
  return Number(line?.slice(name.length) ?? 0);
}
