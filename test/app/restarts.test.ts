import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import { addPallet } from "../../stand-in/sample.js";
import { concluded, expectReviewedOnce, metric, openScene, type Scene } from "./support/scene.js";
import { until } from "./support/wait.js";

let scene: Scene;
beforeEach(async () => void (scene = await openScene()));
afterEach(() => scene.close());

const SWEEPING = { SEALWATCH_SWEEP_SECONDS: "600" };
const COMPARE = /^GET .*\/compare\//;

test("after kill -9 mid-run, the next start concludes the open checks and posts nothing twice", async () => {
  const { github } = scene;
  const [reading, posting] = [scene.openPull(), scene.openPull()];
  const first = await scene.start();
  for (const [pull, route] of [
    [reading, COMPARE],
    [posting, /^POST .*\/reviews$/],
  ]) {
    const fault = github.fault(route, { hold: true, after: true });
    await github.deliver(pullRequestEvent(pull));
    await fault.reached;
  }
  await first.stop("SIGKILL");
  expect([reading.check.status, posting.check.status]).toEqual(["in_progress", "in_progress"]);

  await scene.start(SWEEPING);
  await expectReviewedOnce(reading);
  await expectReviewedOnce(posting);
});

test("SIGTERM closes the port, and finishes the running and the waiting jobs", async () => {
  const { github } = scene;
  const pulls = [scene.openPull(), scene.openPull()];
  const app = await scene.start({ SEALWATCH_CONCURRENCY: "1" });
  const fault = github.fault(COMPARE, { hold: true });
  for (const pull of pulls) await github.deliver(pullRequestEvent(pull));
  await fault.reached;

  const stopped = app.stop("SIGTERM");
  // A connection that is in use when the port closes stays open, and would go on answering.
  await until(() =>
    fetch(`${app.url}/ping`, { headers: { connection: "close" } }).then(
      () => false,
      () => true,
    ),
  );
  fault.release();
  await stopped;
  expect(app.child.exitCode).toBe(0);
  for (const pull of pulls) await expectReviewedOnce(pull);
});

test("a run that outlasts the drain is cancelled, and the next start runs it", async () => {
  const pull = scene.openPull();
  const app = await scene.start({ SEALWATCH_DRAIN_SECONDS: "0" });
  const fault = scene.github.fault(COMPARE, { hold: true });
  await scene.github.deliver(pullRequestEvent(pull));
  await fault.reached;
  await app.stop("SIGTERM");
  expect([app.child.exitCode, pull.check.conclusion]).toEqual([0, "cancelled"]);

  await scene.start(SWEEPING);
  await expectReviewedOnce(pull);
});

test("a run past its time limit concludes as timed out", async () => {
  const pull = scene.openPull();
  const app = await scene.start({ SEALWATCH_RUN_TIMEOUT_SECONDS: "2" });
  scene.github.fault(COMPARE, { hold: true });
  await app.send(pullRequestEvent(pull));
  expect(pull.check.conclusion).toBe("timed_out");
});

test("sweeps run each open pull request that has no check once, and then cost nothing", async () => {
  const missed = scene.openPull();
  const [old, closed] = [{ updatedAt: new Date(Date.now() - 8 * 86_400_000) }, { state: "closed" }].map((flags) =>
    missed.repository.openPull({ files: addPallet, ...flags }),
  );
  const app = await scene.start({ SEALWATCH_SWEEP_SECONDS: "0.2" });
  await expectReviewedOnce(missed);
  missed.push({ "README.md": "No webhook tells of this.\n" });
  await concluded(missed);
  await concluded(old);

  const sweeps = () => metric(app, 'sealwatch_jobs_total{kind="sweep-repository",outcome="swept"}');
  const twoMoreSweeps = () => sweeps().then((count) => until(async () => (await sweeps()) >= count + 2));
  await twoMoreSweeps();
  const [earlier, { remaining }] = [
    scene.github.requests.length,
    scene.github.rateLimit(missed.repository.installationId),
  ];
  await twoMoreSweeps();
  // The App's own token is new each time, and no ETag outlasts its token.
  const answered = scene.github.requests
    .slice(earlier)
    .filter(({ status, path }) => status && !path.startsWith("/app/"));
  expect(new Set(answered.map(({ status }) => status))).toEqual(new Set([304]));
  expect(scene.github.rateLimit(missed.repository.installationId).remaining).toBe(remaining);
  expect(missed.repository.checkRuns).toHaveLength(3);
  expect([old.check.conclusion, old.reviews, closed.checkRuns]).toEqual(["failure", [], []]);
});

test("a sweep lifts a hold whose pull request has moved on", async () => {
  const failing = scene.openPull();
  const { repository } = failing;
  repository.commit("next", addPallet, { from: failing.head });
  repository.commit("twin", {}, { from: failing.head });
  const held = repository.openPull({ head: "twin", base: "next" });
  failing.head = "twin";
  await scene.start({ SEALWATCH_SWEEP_SECONDS: "0.2" });
  await until(() => held.check?.output?.title.startsWith("Fails for #1"));
  failing.head = "change-1";
  await until(() => held.check.conclusion === "success");
});

test("a sweep leaves half of the rate limit to pushes", async () => {
  const { github } = scene;
  const swept = scene.openPull();
  const pushed = swept.repository.openPull({ files: { "README.md": "Pushed\n" } });
  const budget = Object.assign(github.rateLimit(swept.repository.installationId), { remaining: 2000 });
  const app = await scene.start(SWEEPING);
  await until(() => metric(app, 'sealwatch_jobs_total{kind="sweep-repository",outcome="postponed"}'));
  expect(budget.remaining).toBe(1999);

  await github.deliver(pullRequestEvent(pushed));
  expect((await concluded(pushed)).conclusion).toBe("success");
  expect(swept.checkRuns).toEqual([]);
});

test("a sweep that GitHub refuses is only logged", async () => {
  const pull = scene.openPull();
  scene.github.fault(/^GET \/app\/installations$/, { status: 403, times: Infinity });
  const app = await scene.start(SWEEPING);
  await until(() => metric(app, 'sealwatch_jobs_total{kind="sweep-app",outcome="refused"}'));
  await app.send(pullRequestEvent(pull));
  await expectReviewedOnce(pull);
});
