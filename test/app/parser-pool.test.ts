import { afterEach, expect, test } from "@jest/globals";
import { parseInProcess, refusedParse } from "../../src/analysis/parsing.js";
import { createParserPool, type ParserPool, type PoolEvent, type PoolOptions } from "../../src/threads/pool.js";
import { hugeJava, javaWith } from "./parse-jobs.js";

const pools: ParserPool[] = [];
afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.close())));

function poolWith(options: Partial<PoolOptions>) {
  const events: PoolEvent[] = [];
  const pool = createParserPool({ threads: 1, onEvent: (event) => events.push(event), ...options });
  pools.push(pool);
  return { pool, events };
}

const small = javaWith(1);
const huge = hugeJava("all");

test("a thread gives the same answer as this one", async () => {
  const { pool } = poolWith({});
  expect(await pool.parser()(small)).toEqual(await parseInProcess(small));
});

test("a file past the memory cap is refused, and the next one is parsed", async () => {
  const { pool } = poolWith({ memoryMb: 96 });
  const parse = pool.parser();
  expect(await Promise.all([parse(huge), parse(small)])).toEqual([
    refusedParse("parsing it needs more than the limit of 96 MB of memory"),
    await parseInProcess(small),
  ]);
});

test("a thread that dies as it starts is reported at once, not at the time cap", async () => {
  const { pool } = poolWith({ memoryMb: 4 });
  expect(await pool.parser()(small)).toEqual(refusedParse("parsing it needs more than the limit of 4 MB of memory"));
});

test("a file past the time cap is refused", async () => {
  const { pool, events } = poolWith({ timeoutMs: 200 });
  expect(await pool.parser()(huge)).toEqual(refusedParse("parsing it takes longer than the limit of 0.2 s"));
  expect(events).toEqual(["out-of-time"]);
});

test("a thread whose memory has grown is replaced", async () => {
  const { pool, events } = poolWith({ memoryMb: 128 });
  await pool.parser()(javaWith(1000));
  expect(events).toEqual(["parsed", "recycled"]);
  expect(await pool.parser()(small)).toHaveProperty("file");
});

test("an analysis with many files takes turns with another", async () => {
  const { pool } = poolWith({});
  const order: string[] = [];
  const [busy, other] = [pool.parser(), pool.parser()];
  await Promise.all([
    ...Array.from({ length: 10 }, () => busy(small).then(() => order.push("busy"))),
    other(small).then(() => order.push("other")),
  ]);
  expect(order.indexOf("other")).toBe(1);
});

test("an aborted analysis parses no more", async () => {
  const { pool, events } = poolWith({});
  await expect(pool.parser(AbortSignal.abort(new Error("Stop")))(small)).rejects.toThrow("Stop");
  expect(events).toEqual([]);
});
