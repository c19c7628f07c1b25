import { expect, test } from "@jest/globals";
import { scan } from "../../src/analysis/index.js";
import { readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { configured, COPY, TABLE, tide } from "./trees.js";

async function scanned(files, config = {}) {
  const { findings } = await scan(snapshotOf({ "sea/Tide.java": tide(", SURGE"), ...files }), configured(config));
  return findings.map(({ path, line, level, message }) => `${path}:${line} ${level}: ${message}`);
}

const enforced = (type, list = COPY) => ({ "a.ts": `// sealwatch-enforce ${type}\n${list}` });

test("reports an enforced list that is incomplete, and no other list", async () => {
  expect(await scanned({ ...enforced("Tide"), "b.ts": COPY, "sea/Table.java": TABLE })).toEqual([
    "a.ts:2 warning: This list of `Tide` variants does not name `SURGE`.",
  ]);
  expect(await scanned(enforced("sea.Tide", "const all = ['ebb', 'flood', 'slack', 'surge'];"))).toEqual([]);
});

test("holds a list to the subtypes of an open type", async () => {
  const { head } = readCase("lists/service-file-open");
  const path = "META-INF/services/demo.Oven";
  expect(await scanned({ ...head, [path]: `# sealwatch-enforce Oven\n${head[path]}` })).toEqual([
    `${path}:2 warning: This list of \`Oven\` variants does not name \`Steam\`.`,
  ]);
});

test("takes a list in several parts for one", async () => {
  const java = (body) => ({
    "sea/Tide.java": tide(", SURGE, NEAP, SPRING"),
    "sea/A.java": `package sea; import static sea.Tide.*; class A { void f() {\n// sealwatch-enforce Tide\n${body}\n} }`,
  });
  expect(await scanned(java("concat(of(EBB, FLOOD, SLACK), of(SURGE, NEAP, SPRING));"))).toEqual([]);
  expect(await scanned(java("concat(\nof(EBB, FLOOD, SLACK),\nof(SURGE, NEAP, SPRING));"))).toEqual([]);
  const far = `put(EBB); put(FLOOD); put(SLACK); ${"i++; ".repeat(20)}\nput(SURGE); put(NEAP); put(SPRING);`;
  expect(await scanned(java(far))).toEqual([]);
});

test.each([
  ["Tied", "warning: The repository has no type `Tied`"],
  ["river.Tide", "warning: The repository has no type `river.Tide`"],
  ["", "warning: This comment names no type"],
])("reports a comment for the type `%s`", async (type, message) => {
  expect(await scanned(enforced(type))).toEqual([expect.stringContaining(`a.ts:1 ${message}`)]);
});

test("reports a name that is ambiguous, with the names that are not", async () => {
  expect(await scanned({ ...enforced("Tide"), "river/Tide.java": "package river; enum Tide { BORE }" })).toEqual([
    expect.stringMatching(/^a.ts:1 warning: `Tide` could be any of `sea.Tide` and `river.Tide`/),
  ]);
  const copy = { "old/sea/Tide.java": tide() };
  expect(await scanned({ ...enforced("Tide"), ...copy })).toEqual([
    expect.stringContaining("`old/sea/Tide.java#sea.Tide`"),
  ]);
  expect(await scanned({ ...enforced("old/sea/Tide.java#Tide"), ...copy })).toEqual([]);
});

test("reports a comment with no list below it", async () => {
  expect(await scanned(enforced("Tide", "const depth = 3;"))).toEqual([
    expect.stringContaining("a.ts:1 notice: No list"),
  ]);
});

test("takes no example in Markdown for a comment", async () => {
  const text = "Write `// sealwatch-enforce TYPE`:\n\n```ts\n// sealwatch-enforce Colour\n```\n";
  expect(await scanned({ "README.md": text })).toEqual([]);
});

test.each([
  { otherFiles: false },
  { enums: false },
  { ignoreTypes: ["sea.*"] },
  { rules: { "unlisted-variant": "off" } },
])("obeys %j", async (config) => expect(await scanned(enforced("Tide"), config)).toEqual([]));
