import { expect, test } from "@jest/globals";
import type { Job, JobOf } from "../../../src/app/job.js";
import type { Queue, Retry, Work } from "../../../src/app/queue/queue.js";
import { until } from "./wait.js";

export function push(number: number, more: Partial<JobOf<"pull-request">> = {}): JobOf<"pull-request"> {
  return { kind: "pull-request", installationId: 1, owner: "acme", repo: "shop", number, ...more };
}

/** Work that ends only when the test says so. */
export function heldWork() {
  const started: { job: Job; attempt: number; finish(retry?: Retry): void }[] = [];
  const work: Work = (job, attempt) => new Promise((finish) => started.push({ job, attempt, finish }));
  const nth = (index: number) => until(() => started[index]);
  /** Lets each job end as it starts, and gives the first `count`. */
  async function finishAll(count: number): Promise<Job[]> {
    for (let index = 0; index < count; index++) (await nth(index)).finish();
    return started.map(({ job }) => job);
  }
  return { work, started, nth, finishAll };
}

/** What holds for every queue. */
export function queueContract(open: (work: Work, concurrency: number) => Queue | Promise<Queue>): void {
  async function occupied() {
    const held = heldWork();
    const queue = await open(held.work, 1);
    await queue.add(push(99));
    await held.nth(0);
    return { ...held, queue };
  }

  test("a newer head replaces a waiting one", async () => {
    const { queue, finishAll } = await occupied();
    for (const headSha of ["a", "b", "c"]) await queue.add(push(1, { headSha }));
    expect(await queue.waiting()).toBe(1);
    expect(await finishAll(2)).toEqual([push(99), push(1, { headSha: "c" })]);
  });

  test("a pull request's next run waits for the running one, while other pull requests go ahead", async () => {
    const { work, nth, finishAll } = heldWork();
    const queue = await open(work, 4);
    await queue.add(push(1, { headSha: "a" }));
    await nth(0);
    await queue.add(push(1, { headSha: "b" }));
    await queue.add(push(1, { headSha: "c" }));
    await queue.add(push(2));
    await nth(1);
    expect(await finishAll(3)).toEqual([push(1, { headSha: "a" }), push(2), push(1, { headSha: "c" })]);
  });

  test("a re-run is not forgotten when a redelivery replaces it", async () => {
    const { queue, finishAll } = await occupied();
    await queue.add(push(1, { force: true }));
    await queue.add(push(1));
    expect(await finishAll(2)).toEqual([push(99), push(1, { force: true })]);
  });

  test("a sweep adds nothing for a pull request that is waiting or running", async () => {
    const { queue, finishAll } = await occupied();
    await queue.add(push(1));
    for (const number of [99, 1, 2]) await queue.addIfAbsent(push(number, { swept: true }));
    expect(await finishAll(3)).toEqual([push(99), push(1), push(2, { swept: true })]);
  });

  test("a busy installation does not starve another", async () => {
    const { queue, finishAll } = await occupied();
    for (let number = 1; number <= 20; number++) await queue.add(push(number));
    await queue.add(push(1, { installationId: 2 }));
    expect((await finishAll(22)).slice(0, 3)).toContainEqual(push(1, { installationId: 2 }));
  });

  test("a push goes before what a sweep found, even to a pull request that the sweep found", async () => {
    const { queue, finishAll } = await occupied();
    for (const number of [1, 2]) await queue.addIfAbsent(push(number, { swept: true }));
    await queue.add(push(2));
    expect(await finishAll(3)).toEqual([push(99), push(2), push(1, { swept: true })]);
  });

  test("a job is tried again, and only its failures count as attempts", async () => {
    const { nth, started } = await occupied();
    for (const [index, failed] of [true, false, false, true].entries())
      (await nth(index)).finish({ afterMs: 1, failed });
    (await nth(4)).finish();
    expect(started.map(({ attempt }) => attempt)).toEqual([1, 2, 2, 2, 3]);
  });

  test("a click on Accept neither loses its acceptance to a redelivery nor takes the review from it", async () => {
    const { queue, finishAll } = await occupied();
    const acceptance = { headSha: "a", blocking: "b", acceptedBy: "lead" };
    await queue.add(push(1, { acceptance, checkOnly: true }));
    await queue.add(push(1));
    await queue.add(push(1, { swept: true, checkOnly: true }));
    expect(await finishAll(2)).toEqual([push(99), push(1, { acceptance })]);
  });

  test("a job that waits for its retry holds no place, and a new push ends its wait", async () => {
    const { queue, nth, finishAll } = await occupied();
    (await nth(0)).finish({ afterMs: 3_600_000 });
    await queue.add(push(1));
    await nth(1);
    await queue.add(push(99, { headSha: "b" }));
    expect(await finishAll(3)).toEqual([push(99), push(1), push(99, { headSha: "b" })]);
  });

  test("a push during a run does not wait for that run's retry", async () => {
    const { queue, nth } = await occupied();
    await queue.add(push(99, { headSha: "b" }));
    (await nth(0)).finish({ afterMs: 3_600_000 });
    const second = await nth(1);
    second.finish();
    expect(second.job).toEqual(push(99, { headSha: "b" }));
  });

  test("draining waits for the running job", async () => {
    const { queue, nth } = await occupied();
    const events: string[] = [];
    const drained = queue.drain().then(() => events.push("drained"));
    await queue.waiting();
    events.push("finished");
    (await nth(0)).finish();
    await drained;
    expect(events).toEqual(["finished", "drained"]);
  });
}
