import { expect, test } from "@jest/globals";
import { createInProcessQueue } from "../../src/app/queue/in-process.js";
import { heldWork, push, queueContract } from "./support/queue-contract.js";

queueContract(createInProcessQueue);

test("one place stays free for another installation, however slow a busy one's jobs are", async () => {
  const { work, nth, started } = heldWork();
  const queue = createInProcessQueue(work, 3);
  for (const number of [1, 2, 3, 4]) await queue.add(push(number));
  await nth(1);
  await queue.add(push(1, { installationId: 2 }));
  await nth(2);
  expect(started.map(({ job }) => job)).toEqual([push(1), push(2), push(1, { installationId: 2 })]);
});

test("an installation's background jobs take one place at a time", async () => {
  const { work, nth, started } = heldWork();
  const queue = createInProcessQueue(work, 6);
  for (const number of [1, 2, 3]) await queue.add(push(number, { swept: true }));
  await nth(0);
  await queue.add(push(4));
  await nth(1);
  expect(started.map(({ job }) => job)).toEqual([push(1, { swept: true }), push(4)]);
});

test("draining runs the waiting jobs too, since no other process has them", async () => {
  const { work, finishAll } = heldWork();
  const queue = createInProcessQueue(work, 1);
  for (const number of [1, 2, 3]) await queue.add(push(number));
  await Promise.all([queue.drain(), finishAll(3)]);
  expect(await queue.waiting()).toBe(0);
});

test("a closed queue starts nothing", async () => {
  const { work, started } = heldWork();
  const queue = createInProcessQueue(work, 1);
  await queue.add(push(1));
  queue.close();
  await queue.drain();
  expect(started).toEqual([]);
});
