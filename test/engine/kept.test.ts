import { expect, test } from "@jest/globals";
import { keptFiles } from "../../src/analysis/sources/kept.js";

test("small files that lie in large buffers use up the room of those buffers, each once", () => {
  const kept = keptFiles();
  const [first, second] = [0, 1].map(() => new ArrayBuffer(40 * 2 ** 20));
  const files = [first, first, second].map((buffer, at) => ({
    path: `F${at}.java`,
    bytes: new Uint8Array(buffer, at, 1),
  }));
  for (const file of files) kept.add(file);
  expect(files.map(({ path }) => kept.get(path))).toEqual([files[0], files[1], undefined]);
});
