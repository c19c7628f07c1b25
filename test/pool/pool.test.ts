import { spawn, spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test } from "@jest/globals";
import { parseInProcess, refusedParse, TOO_DEEP } from "../../src/analysis/parsing.js";
import { createParserPool, type ParserPool, type PoolOptions } from "../../src/pool/pool.js";

const pools: ParserPool[] = [];
afterEach(() => pools.splice(0).forEach((pool) => pool.close()));

function poolWith(options: Partial<PoolOptions>) {
  const events: string[] = [];
  const pool = createParserPool({ processes: 1, onEvent: (event) => events.push(event), ...options });
  pools.push(pool);
  return { pool, events };
}

const jobOf = (java) => ({ bytes: Buffer.from(java), focus: "whole" });

function javaWith(switches) {
  const site = "switch (o) { case String s -> g(s.length() + 1, s); default -> g(0, null); }\n";
  return jobOf(`class A { void f(Object o) {\n${site.repeat(switches)}} }`);
}

const small = javaWith(1);
/** Some 8 MB, whose tokens alone overshoot a cap of 96 MB. */
const huge = javaWith(100_000);

const started = [];
subscribe("child_process", (message) => started.push(message.process));

test("a process gives the same answer as this one", async () => {
  const { pool } = poolWith({});
  expect(await pool.parser()(small)).toEqual(await parseInProcess(small));
});

test("the built parser takes a file that is not UTF-8", async () => {
  const { file } = await poolWith({}).pool.parser()(jobOf(Buffer.from("enum E { größe }", "latin1")));
  expect(file.declarations[0].constants.map((it) => it.name)).toEqual(["größe"]);
});

test.each(["größe", "имя", "名前", "𝒳y", "€uro", "ｗｉｄｅ", "x\u0301", "a٣"])(
  "the built parser takes the name %s",
  async (name) => {
    const { pool } = poolWith({});
    const { file } = await pool.parser()(jobOf(`enum E { ${name} }`));
    expect(file.declarations[0].constants.map((it) => it.name)).toEqual([name]);
  },
);

test.each(["a“b", "a\u00a0b", "a→b"])("the built parser rejects the name %s", async (name) => {
  const { pool } = poolWith({});
  expect(await pool.parser()(jobOf(`enum E { ${name} }`))).toHaveProperty("fault");
});

test.each([1, 8])("with a backlog of %i, only the file past the memory cap is refused", async (backlog) => {
  const { pool, events } = poolWith({ memoryMb: 96, backlog });
  const parsed = await parseInProcess(small);
  expect(await Promise.all([small, huge, small].map(pool.parser()))).toEqual([
    parsed,
    refusedParse("parsing it needs more than the limit of 96 MB of memory"),
    parsed,
  ]);
  expect(events).toEqual(["parsed", "out-of-memory", "parsed"]);
});

test("each of the files that wait gets its own answer", async () => {
  const answers = await Promise.all([30, 2, 10].map(javaWith).map(poolWith({ backlog: 8 }).pool.parser()));
  expect(answers.map(({ file }) => file.sites.length)).toEqual([30, 2, 10]);
});

test("a file's declarations do not wait for all the code that was asked for before", async () => {
  const [parse, order] = [poolWith({ backlog: 2 }).pool.parser(), []];
  const jobs = [small, small, small, small, small, { ...small, focus: [] }];
  await Promise.all(jobs.map((job, index) => parse(job).then(() => order.push(index))));
  expect(order).toEqual([0, 1, 5, 2, 3, 4]);
});

test("a process that dies as it starts is reported at once, not at the time cap", async () => {
  const { pool } = poolWith({ memoryMb: 4 });
  expect(await pool.parser()(small)).toEqual(refusedParse("parsing it needs more than the limit of 4 MB of memory"));
});

test("a file past the time cap is refused", async () => {
  const { pool, events } = poolWith({ timeoutMs: 200 });
  expect(await pool.parser()(huge)).toEqual(refusedParse("parsing it takes longer than the limit of 0.2 s"));
  expect(events).toEqual(["out-of-time"]);
});

test("a file that is nested too deeply is refused, and the next one is parsed", async () => {
  const parse = poolWith({ backlog: 2 }).pool.parser();
  const deep = jobOf(`class A { int a = ${"(".repeat(20_000)}1${")".repeat(20_000)}; }`);
  const [first, second] = await Promise.all([parse(deep), parse(small)]);
  expect(first.fault.reason).toBe("its code is nested too deeply to parse");
  expect(second).toHaveProperty("file");
});

test("a tree that is too deep to come back is refused, and the next one is parsed", async () => {
  const parse = poolWith({ backlog: 2 }).pool.parser();
  const calls = (count) => jobOf(`class A { Object a = b${".c()".repeat(count)}; }`);
  const answers = await Promise.all([4000, 20_000, 500].map(calls).map(parse));
  expect(answers).toEqual([TOO_DEEP, TOO_DEEP, { file: expect.anything() }]);
});

test("a process whose memory has grown is replaced", async () => {
  const { pool, events } = poolWith({ memoryMb: 128 });
  await pool.parser()(javaWith(2000));
  expect(events).toEqual(["parsed", "recycled"]);
  expect(await pool.parser()(small)).toHaveProperty("file");
});

test.each(["SIGTERM", "SIGINT", "SIGKILL"])("no file is lost when a parser is sent %s", async (signal) => {
  const parse = poolWith({}).pool.parser();
  await parse(small);
  const parser = started.at(-1);
  const parsing = parse(javaWith(300));
  parser.kill(signal);
  expect((await parsing).file.sites).toHaveLength(300);
  expect(started.at(-1) === parser).toBe(signal !== "SIGKILL");
});

test("a program waits for its file, and then ends with a pool that it has not closed", () => {
  const pool = new URL("../../dist/pool/pool.js", import.meta.url);
  const program = `import("${pool}").then(async ({ createParserPool }) => {
    const parse = createParserPool({ processes: 1 }).parser();
    console.log((await parse({ bytes: Buffer.from("package shop;"), focus: [] })).file.package);
  })`;
  const { status, stdout } = spawnSync(process.execPath, ["--eval", program], { encoding: "utf8", timeout: 60_000 });
  expect([status, stdout]).toEqual([0, "shop\n"]);
});

const onLinux = process.platform === "linux" ? test : test.skip;

onLinux("a parser has none of its parent's secrets", async () => {
  process.env.PRIVATE_KEY = "a secret";
  await poolWith({}).pool.parser()(small);
  delete process.env.PRIVATE_KEY;
  const variables = readFileSync(`/proc/${started.at(-1).pid}/environ`, "utf8").split("\0");
  expect(variables.filter((it) => it && !/^(NODE_CHANNEL_\w+|NODE_V8_COVERAGE|LD_LIBRARY_PATH)=/.test(it))).toEqual([]);
});

onLinux.each([
  ["Ctrl-C", (parent) => process.kill(-parent, "SIGINT")],
  ["SIGKILL", (parent) => process.kill(parent, "SIGKILL")],
])("a busy parser ends with its parent, on %s", async (_, end) => {
  const pool = new URL("../../dist/pool/pool.js", import.meta.url);
  const program = `import("${pool}").then(async ({ createParserPool }) => {
    require("node:diagnostics_channel").subscribe("child_process", ({ process }) => setImmediate(() => console.log(process.pid)));
    const java = "class A { void f() {" + "g(a.b(c -> d(e)), (F) g);".repeat(50000) + "} }";
    await createParserPool({ processes: 1 }).parser()({ bytes: Buffer.from(java), focus: "whole" });
  })`;
  const parent = spawn(process.execPath, ["--eval", program], { detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const parser = parseInt(await once(parent.stdout, "data"));
  try {
    while (ticksOf(parser) < 100) await sleep(20);
    expect(ticksOf(parser)).not.toBeNaN();
    end(parent.pid);
    await once(parent, "exit");
    // Time on the processor, so that a busy machine does not fail the test.
    const atEnd = ticksOf(parser);
    while (ticksOf(parser) < atEnd + 200) await sleep(20);
    expect(ticksOf(parser)).toBeNaN();
  } finally {
    parent.kill("SIGKILL");
    if (ticksOf(parser) >= 0) process.kill(parser, "SIGKILL");
  }
});

/** The hundredths of a second that a process has run. Not a number once it has ended. */
function ticksOf(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
    return fields[0] === "Z" ? NaN : Number(fields[11]);
  } catch {
    return NaN;
  }
}

test("closing the pool fails the files that wait", async () => {
  const { pool } = poolWith({});
  const waiting = Promise.allSettled([small, small].map(pool.parser()));
  await new Promise(setImmediate);
  pool.close();
  expect((await waiting).map(({ reason }) => reason.message)).toEqual(Array(2).fill("The parser pool is closed."));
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
