import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { unescape } from "../../src/syntax/escapes.js";

/** How each is written, and what Java reads. */
const PIECES = [
  ["\\u0041", "A"],
  ["\\uuu00E9", "é"],
  ["\\u0022", '"'],
  ["\\u005c", "\\"],
  ["\\ud83d", "\ud83d"],
  ["\\u000a".repeat(150), "\n".repeat(150)],
  ["\\\\", "\\\\"],
  ["\\n", "\\n"],
  ["\\u12 ", "\\u12 "],
  ["uu0041", "uu0041"],
  ['"', '"'],
];

test("escapes are translated in any order and number, and each offset leads back to what was written", () => {
  const holds = (pieces) => {
    const joined = (side, count = pieces.length) => pieces.slice(0, count).reduce((all, it) => all + it[side], "");
    const { text, origin } = unescape(joined(0));
    expect(text).toBe(joined(1));
    for (let count = 0; count <= pieces.length; count++)
      expect(origin(joined(1, count).length)).toBe(joined(0, count).length);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...PIECES)), holds), { seed: 19, numRuns: 300 });
});
