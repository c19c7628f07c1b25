import { expect, test } from "@jest/globals";
import { parseInProcess, refusedParse } from "../../src/analysis/parsing.js";
import { pipelined } from "../../src/threads/pipelined.js";
import { createParserPool } from "../../src/threads/pool.js";

function javaWith(switches) {
  const site = "switch (o) { case String s -> g(s.length() + 1, s); default -> g(0, null); }\n";
  return { bytes: Buffer.from(`class A { void f(Object o) {\n${site.repeat(switches)}} }`), focus: "whole" };
}

const small = javaWith(1);
// Its tokens fit under the caps below and its tree does not. Tokens alone can overshoot a cap and end the process.
const huge = javaWith(10_000);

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
