import { expect, test } from "@jest/globals";
import { remembered } from "../../src/analysis/sources/remembered.js";
import { snapshotOf } from "./snapshots.js";

test("small files that lie in large buffers use up the room of those buffers, each once", () => {
  const { keep } = remembered(snapshotOf({}), {});
  const [first, second] = [0, 1].map(() => new ArrayBuffer(40 * 2 ** 20));
  const files = [first, first, second].map((buffer, at) => ({
    path: `F${at}.java`,
    bytes: new Uint8Array(buffer, at, 1),
  }));
  expect(files.map(keep)).toEqual([true, true, false]);
});
