import { expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { renderMarkdown } from "../../src/report/markdown/index.js";
import { renderText } from "../../src/report/text/result.js";
import { waysOut } from "../../src/report/ways-out.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { findingIn, findingOf, listFinding, resultOf, skipped, times } from "./results.js";

const error = findingOf({ rule: "missing-case", level: "error" });
const onPull = (findings, fields = {}) => resultOf({ findings, accepted: [], ...fields });
const ways = (result, config = {}, rejudging?) =>
  waysOut(result, { ...defaultConfig, ...config }, rejudging).join("\n");

test.each([
  ["one warning", onPull([findingOf()])],
  ["a wide report", onPull(times(300, (n) => findingIn(`C${n}`)))],
  ["an incomplete result", onPull([], { skipped: [skipped] })],
  ["an error, a warning and a skipped file", onPull([error, findingIn("A")], { skipped: [skipped] })],
])("every format ends with them, in one or two lines, for %s", (_, result) => {
  const lines = waysOut(result, defaultConfig);
  expect([1, 2]).toContain(lines.length);
  const ending = (report) => report.split("\n").filter(Boolean).slice(-lines.length);
  expect(ending(renderText(result, defaultConfig, { scope: "Judged.", colour: false }))).toEqual(lines);
  expect(ending(renderMarkdown(result, defaultConfig, { maxBytes: 9000 }))).toEqual(lines);
  expect(ending(renderWorkflowCommands(result))).toEqual(lines.map((line) => `Sealwatch: ${line}`));
});

test("a pass has none", () => {
  expect(ways(onPull([findingOf({ level: "notice" })]))).toBe("");
  expect(ways(onPull([findingOf()]), { failOn: "error" })).toBe("");
});

test("only a pull request can accept, and only the App hears of the edit", () => {
  expect(ways(resultOf())).toMatch(/^To pass, add the missing case.*`\/\/ sealwatch-ignore`[^\n]*$/);
  expect(ways(onPull([findingOf()]))).toMatch(/\n.*`sealwatch-accept: Postage.cents REASON`.* run this again\.$/);
  expect(ways(onPull([findingOf()]), {}, "by-itself")).toMatch(/its description\.$/);
});

test("nothing is offered that would not work", () => {
  expect(ways(onPull([error]))).not.toMatch(/ignore|accept/);
  expect(ways(onPull([error, findingIn("A")]))).toContain("sealwatch-accept: A.inA");
  const opened = findingOf({ rule: "seal-opened", level: "notice", missing: [], site: undefined, fix: undefined });
  expect(ways(onPull([opened]), { failOn: "notice" })).toMatch(/`seal-opened`.*under `rules` in the config\.$/);
  expect(ways(resultOf({ base: null }))).not.toContain("sealwatch fix");
  expect(ways(onPull([listFinding({ level: "warning" })]))).toMatch(/missing entry, or put a `sealwatch-ignore`/);
  expect(ways(onPull([], { skipped: [skipped] }), { onIncomplete: "neutral" })).not.toContain("on-incomplete");
});

test("a variant is offered only if it covers every place", () => {
  expect(ways(onPull([findingIn("A"), findingIn("B")]))).toContain("name `Pallet` instead");
  expect(ways(onPull([findingIn("A"), findingIn("B", { missing: ["Parcel.Sack"] })]))).not.toContain("instead");
});

test("a place whose name would not survive being copied goes by its fingerprint", () => {
  const odd = listFinding({ level: "warning", path: "a `b.ts", list: { name: "a `b.ts", named: 2, variants: 3 } });
  expect(ways(onPull([odd]))).toContain("`sealwatch-accept: 0123abcd REASON`");
});
