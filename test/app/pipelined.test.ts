import { expect, test } from "@jest/globals";
import { parseInProcess, refusedParse } from "../../src/analysis/parsing.js";
import { pipelined } from "../../src/threads/pipelined.js";
import { createParserPool } from "../../src/threads/pool.js";
import { hugeJava, javaWith } from "./parse-jobs.js";

const small = javaWith(1, "whole");
const huge = hugeJava("whole");

function parseAll(jobs, caps) {
  const pool = pipelined(createParserPool({ threads: 1, ...caps }), caps);
  return Promise.all(jobs.map(pool.parser())).finally(() => pool.close());
}

test("of the files that were sent together, only the one past the memory cap is refused", async () => {
  const [parsed, refused] = [
    await parseInProcess(small),
    refusedParse("parsing it needs more than the limit of 96 MB of memory"),
  ];
  expect(await parseAll([small, huge, small], { memoryMb: 96, timeoutMs: 60_000 })).toEqual([parsed, refused, parsed]);
});

test("a file past the time cap is refused", async () => {
  expect(await parseAll([huge], { memoryMb: 2048, timeoutMs: 200 })).toEqual([
    refusedParse("parsing it takes longer than the limit of 0.2 s"),
  ]);
});
