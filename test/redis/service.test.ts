import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { expectReviewedOnce, metric, openScene, type Scene } from "../app/support/scene.js";
import { until } from "../app/support/wait.js";
import { pullRequestEvent } from "../../stand-in/index.js";
import { startRedis } from "./server.js";

let scene: Scene;
let redis: Awaited<ReturnType<typeof startRedis>>;

beforeEach(async () => void ([scene, redis] = await Promise.all([openScene(), startRedis()])));
afterEach(async () => {
  await scene.close();
  await redis.stop();
});

const COMPARE = /^GET .*\/compare\//;

function start(command: string, variables = {}) {
  return scene.start({ REDIS_URL: redis.url, SEALWATCH_LEASE_SECONDS: "4", ...variables }, command);
}

/** Starts two workers, and stops a pull request's run at a request. Gives the worker that has the run. */
async function holdOnAWorker(pull, route: RegExp, variables = {}) {
  const [, ...workers] = await Promise.all([
    start("serve", { SEALWATCH_CONCURRENCY: "0" }),
    start("worker", variables),
    start("worker", variables),
  ]);
  const fault = scene.github.fault(route, { hold: true, after: true });
  await scene.github.deliver(pullRequestEvent(pull));
  await fault.reached;
  const running = await Promise.all(workers.map((worker) => metric(worker, "sealwatch_jobs_running")));
  expect(running.toSorted()).toEqual([0, 1]);
  return { fault, worker: workers[running.indexOf(1)]! };
}

test("when one of two workers is killed mid-job, the other finishes the job and posts nothing twice", async () => {
  const pull = scene.openPull();
  const { worker } = await holdOnAWorker(pull, /^POST .*\/reviews$/);
  await worker.stop("SIGKILL");
  const later = [scene.openPull(), scene.openPull()];
  for (const each of later) await scene.github.deliver(pullRequestEvent(each));
  for (const each of [pull, ...later]) await expectReviewedOnce(each);
});

test("a worker finishes its job on SIGTERM", async () => {
  const pull = scene.openPull();
  const { worker, fault } = await holdOnAWorker(pull, COMPARE);
  const stopped = worker.stop("SIGTERM");
  await until(async () => (await fetch(`${worker.url}/healthz`)).status === 503);
  fault.release();
  await stopped;
  expect([worker.child.exitCode, pull.checkRuns.map(({ status }) => status)]).toEqual([0, ["completed"]]);
  await expectReviewedOnce(pull);
});

test("a worker with no time to finish hands its job to the other", async () => {
  const pull = scene.openPull();
  const variables = { SEALWATCH_DRAIN_SECONDS: "0", SEALWATCH_LEASE_SECONDS: "600" };
  const { worker } = await holdOnAWorker(pull, COMPARE, variables);
  await worker.stop("SIGTERM");
  await expectReviewedOnce(pull);
  expect(pull.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["cancelled", "failure"]);
});

test("when Redis goes away and comes back empty, no pull request is lost", async () => {
  const { github } = scene;
  const [server] = await Promise.all([
    start("serve", { SEALWATCH_CONCURRENCY: "0", SEALWATCH_SWEEP_SECONDS: "600" }),
    start("worker", { SEALWATCH_CONCURRENCY: "1" }).then((worker) =>
      until(() => metric(worker, 'sealwatch_jobs_total{kind="sweep-app",outcome="swept"}')),
    ),
  ]);
  const health = async () => (await fetch(`${server.url}/healthz`)).json();
  const [running, waiting, arriving] = [scene.openPull(), scene.openPull(), scene.openPull()];
  // Too old for a sweep, so only the job that the server kept can find it.
  arriving.updatedAt = new Date(0);
  const fault = github.fault(COMPARE, { hold: true });
  await github.deliver(pullRequestEvent(running));
  await fault.reached;
  await github.deliver(pullRequestEvent(waiting));

  await redis.stop();
  expect(await health()).toEqual({ status: "redis-unreachable" });
  expect((await github.deliver(pullRequestEvent(arriving))).status).toBe(200);
  fault.release();
  await expectReviewedOnce(running);

  await redis.start();
  for (const pull of [waiting, arriving]) await expectReviewedOnce(pull);
  expect(await health()).toEqual({ status: "ok" });
});
