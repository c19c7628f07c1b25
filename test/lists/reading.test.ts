import { describe, expect, test } from "@jest/globals";
import { MAX_OTHER_FILE_BYTES } from "../../src/analysis/contract/other-files.js";
import { createSourceCaches, diff } from "../../src/analysis/index.js";
import { parseInProcess } from "../../src/analysis/parsing.js";
import { readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { addingSurge, COPY, pathsReported, TABLE } from "./trees.js";

describe("what is read", () => {
  const others = {
    "far/Reef.java": "package far; class Reef {}",
    "sea/Buoy.java": "package sea; public interface Buoy {}",
    "a.ts": COPY,
  };

  test.each([
    ["a class", "sea/Boat.java", "class Boat {}"],
    ["a subtype of a type from a jar", "sea/Boat.java", "import lib.Vessel; class Boat implements Vessel {}"],
    ["an abstract subtype", "sea/Can.java", "abstract class Can implements Buoy {}"],
    ["an anonymous subtype", "sea/Boat.java", "class Boat { Buoy buoy = new Buoy() {}; }"],
    ["a test double", "src/test/java/sea/Fake.java", "class Fake implements Buoy {}"],
  ])("no search for %s", async (_, path, text) => {
    const head = snapshotOf({ ...others, [path]: `package sea; ${text}` });
    await diff(snapshotOf(others), head);
    expect([...head.reads].filter((it) => it !== path && it !== "sea/Buoy.java")).toEqual([]);
  });

  test("of the files with a list, only those that are reported are parsed", async () => {
    const subset = "package sea; class Few { Object o = of(Tide.EBB, Tide.FLOOD); Tide t = Tide.SLACK; }";
    const texts = [];
    const parse = (job) => (texts.push(Buffer.from(job.bytes).toString()), parseInProcess(job));
    await diff(...addingSurge({ "sea/Table.java": TABLE, "sea/Few.java": subset }), { parse });
    expect(texts).toContain(TABLE);
    expect(texts).not.toContain(subset);
  });

  test.each(["lists/many-languages", "lists/subtypes-in-their-own-files-open"])(
    "nothing twice for %s",
    async (name) => {
      const { base, head } = readCase(name);
      const cache = createSourceCaches(10_000_000)("");
      const first = await diff(snapshotOf(base), snapshotOf(head), { cache });
      const again = [snapshotOf(base), snapshotOf(head)];
      expect(await diff(...again, { cache })).toEqual(first);
      expect(again.flatMap(({ reads }) => [...reads])).toEqual([]);
      expect(await diff(snapshotOf(base), snapshotOf(head))).toEqual(first);
    },
  );
});

describe("other files", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${COPY}`)],
    ["UTF-16", Buffer.from(`\ufeff${COPY}`, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\ufeff${COPY}`, "utf16le").swap16()],
    ["Latin-1", Buffer.from(`// Marée\n${COPY}`, "latin1")],
    ["CRLF", "enum Tide {\r\n  EBB,\r\n  FLOOD,\r\n  SLACK\r\n}\r\n"],
  ])("are read in %s", async (_, bytes) => {
    expect(await pathsReported({ "a.ts": bytes })).toEqual(["a.ts"]);
  });

  test.each([
    ["binary", `\x01\x02\0\0\n${COPY}`],
    ["minified", COPY.trim().repeat(10_000)],
    ["too large", COPY + "\n".repeat(MAX_OTHER_FILE_BYTES)],
    ["a dump of data", COPY.repeat(5000)],
  ])("are passed over when %s", async (_, text) => {
    expect(await diff(...addingSurge({ "a.ts": text }))).toMatchObject({ findings: [], complete: true });
  });

  test("that are withheld leave the result complete", async () => {
    const [base, head] = addingSurge({ "a.ts": COPY, "b.ts": COPY });
    async function* read(paths) {
      for await (const it of head.read(paths)) yield it.path === "a.ts" ? { path: it.path, refusal: "too large" } : it;
    }
    expect(await diff(base, { ...head, read })).toMatchObject({ findings: [{ path: "b.ts" }], complete: true });
  });

  test("that fail to arrive leave it complete too, with the Java lists and a note", async () => {
    const [base, head] = addingSurge({ "a.ts": COPY, "sea/Table.java": TABLE });
    async function* read(paths) {
      if (paths.includes("a.ts")) throw new Error("connection reset");
      yield* head.read(paths);
    }
    expect(await diff(base, { ...head, read })).toMatchObject({
      findings: [{ path: "sea/Table.java" }],
      complete: true,
      notes: [expect.stringContaining("could not be read")],
    });
  });
});

test.each([TABLE.slice(0, -3), TABLE.replace("class Table {", "class Table { ) ] int = ;"), `}}${TABLE}@`])(
  "a list in Java that does not parse is passed over",
  async (text) => {
    expect(await diff(...addingSurge({ "sea/Table.java": text }))).toMatchObject({ findings: [], complete: true });
  },
);

test("without a cache, the searches for sites and for lists share one read of each Java file", async () => {
  const [base, head] = addingSurge({ "sea/Table.java": TABLE });
  const asked = [];
  const read = (paths) => (asked.push(...paths), head.read(paths));
  expect((await diff(base, { ...head, read })).findings).toHaveLength(1);
  expect(asked.filter((path) => path === "sea/Table.java")).toHaveLength(1);
});

test("an exception of our own is no file that could not be read", async () => {
  const bug = new TypeError("a bug");
  const parse = (job) => (Buffer.from(job.bytes).toString() === TABLE ? Promise.reject(bug) : parseInProcess(job));
  await expect(diff(...addingSurge({ "sea/Table.java": TABLE }), { parse })).rejects.toBe(bug);
});

test("a cache changes neither what is read nor what is parsed the first time", async () => {
  const run = async (cache) => {
    const [base, head] = addingSurge({ "sea/Table.java": TABLE, "far/Reef.java": "class Reef {}", "a.ts": COPY });
    const calls = [];
    const read = (paths, purpose) => (calls.push([purpose, ...paths]), head.read(paths));
    const parse = (job) => (calls.push(job), parseInProcess(job));
    await diff(base, { ...head, read }, { cache, parse });
    return calls;
  };
  expect(await run(createSourceCaches(10_000_000)(""))).toEqual(await run(undefined));
});
