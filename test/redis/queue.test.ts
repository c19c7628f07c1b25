import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { Queue as BullQueue } from "bullmq";
import { pino } from "pino";
import type { Queue, Work } from "../../src/app/queue/queue.js";
import { createRedisQueue } from "../../src/app/queue/redis.js";
import { heldWork, push, queueContract } from "../app/support/queue-contract.js";
import { until } from "../app/support/wait.js";
import { startRedis } from "./server.js";

let redis: Awaited<ReturnType<typeof startRedis>>;
const queues: Queue[] = [];

beforeEach(async () => {
  redis = await startRedis();
});

afterEach(async () => {
  for (const queue of queues.splice(0)) {
    await queue.drain();
    queue.close();
  }
  await redis.stop();
});

function connect(work: Work, concurrency: number): Queue {
  const log = pino({ level: "silent" });
  const queue = createRedisQueue(work, { url: redis.url, concurrency, leaseMs: 30_000, log, onReconnect() {} });
  queues.push(queue);
  return queue;
}

async function open(work: Work, concurrency: number): Promise<Queue> {
  const queue = connect(work, concurrency);
  await until(async () => (await queue.waiting()) !== undefined);
  return queue;
}

queueContract(open);

test("two workers never run one pull request at once", async () => {
  const { work, nth, finishAll } = heldWork();
  const [first, second] = [await open(work, 2), await open(work, 2)];
  await first.add(push(1, { headSha: "a" }));
  await nth(0);
  await second.add(push(1, { headSha: "b" }));
  await second.add(push(2));
  await nth(1);
  expect(await finishAll(3)).toEqual([push(1, { headSha: "a" }), push(2), push(1, { headSha: "b" })]);
});

test("jobs are taken before Redis has ever answered, and run once it does", async () => {
  await redis.stop();
  const { work, finishAll } = heldWork();
  const queue = connect(work, 1);
  for (const headSha of ["a", "b"]) await queue.add(push(1, { headSha }));
  expect(await queue.waiting()).toBeUndefined();
  await redis.start();
  expect(await finishAll(1)).toEqual([push(1, { headSha: "b" })]);
});

test("a job is taken while Redis hangs, and runs once it wakes", async () => {
  const { work, finishAll } = heldWork();
  const queue = await open(work, 1);
  redis.signal("SIGSTOP");
  await queue.add(push(1));
  redis.signal("SIGCONT");
  expect(await finishAll(1)).toEqual([push(1)]);
});

test("a job from another release is left for a worker that can read it", async () => {
  const bull = new BullQueue("sealwatch", { connection: { url: redis.url } });
  const job = await bull.add("pull-request", { ...push(1), version: 2 });
  const { work, started } = heldWork();
  await open(work, 1);
  await until(() => job.isDelayed());
  await bull.close();
  expect(started).toEqual([]);
});
