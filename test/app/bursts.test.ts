import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { watchBursts } from "../../src/app/bursts.js";

const every = (step: number, until: number) => Array.from({ length: until / step + 1 }, (_, n) => n * step);

test.each([
  ["a webhook that comes alone", [0], false],
  ["webhooks with gaps between them", [0, 500, 1000], false],
  ["a burst", every(5, 500), true],
  ["steady load", every(50, 3000), false],
])("jobs wait only for a burst: %s", async (_, arrivals, waits) => {
  let time = 0;
  const bursts = watchBursts(() => time);
  for (time of arrivals) bursts.webhookArrived();
  const over = bursts.over();
  expect(await Promise.race([over.then(() => false), nextTurn(true)])).toBe(waits);
  time += 1000;
  await over;
});
