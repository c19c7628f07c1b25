import { expect, test } from "@jest/globals";
import { createPace } from "../../src/app/pace.js";

/** The second in which each write goes out. */
async function secondsOf(urgencies) {
  let time = 0;
  const pace = createPace(
    () => time,
    async (ms) => (time += ms),
  );
  const seconds: number[] = [];
  for (const urgency of urgencies) seconds.push(await pace(urgency).then(() => time / 1000));
  return seconds;
}

test("background writes are a second apart, and an awaited one does not queue behind them", async () => {
  expect(await secondsOf(["background", "background", "background", "awaited"])).toEqual([0, 1, 2, 2]);
});

test("awaited writes go at once at first, and no more than 80 in a minute", async () => {
  const seconds = await secondsOf(Array(200).fill("awaited"));
  expect([0, 60].map((end) => seconds.filter((second) => second <= end).length)).toEqual([20, 80]);
});
