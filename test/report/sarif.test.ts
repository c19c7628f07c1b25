import { expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { renderSarif } from "../../src/report/sarif.js";
import { change, findingOf, resultOf, skipped } from "./results.js";
import { sarifErrors } from "./sarif-schema.js";

const quietList = findingOf({
  rule: "unlisted-variant",
  level: "notice",
  path: "web/parcel.ts",
  message: "It lacks `Pallet`.",
  likely: false,
  evidence: [
    { kind: "names-most", text: "Names 2 of 2." },
    { kind: "added-elsewhere", text: "You added it to `Desk`.", path: "shop/Desk.java", line: 4 },
  ],
  list: { name: "parcel.ts", named: 2, variants: 3, sibling: { line: 9, text: '  | "box"', variant: "Box" } },
  causes: [],
  site: undefined,
  fix: undefined,
});

const logOf = (fields, config = { notices: "all" }) =>
  JSON.parse(renderSarif(resultOf(fields), "1.2.3", { ...defaultConfig, ...config }));

test("is valid by the 2.1.0 schema", () => {
  const findings = [
    findingOf({ path: "a b/Café #1%:.java" }),
    quietList,
    findingOf({ rule: "seal-opened", level: "notice", site: undefined, fix: undefined, causes: [] }),
  ];
  expect(sarifErrors(logOf({ findings, skipped: [skipped], notes: ["A note."] }))).toBe("");
  expect(sarifErrors(logOf({ findings: [] }))).toBe("");
  expect(sarifErrors(logOf({ findings: [findingOf({ line: 0 })] }))).toContain("startLine");
});

test("carries the rule, related locations, the fix and no fingerprint that upload-sarif would warn of", () => {
  const [run] = logOf({ findings: [findingOf({ causes: [change, { ...change, side: "base" }] })] }).runs;
  const [result] = run.results;
  expect(run.tool.driver.rules[result.ruleIndex].id).toBe("swallowed-case");
  expect(result.partialFingerprints).toEqual({ "sealwatch/v1": "0123abcd" });
  expect(result.relatedLocations.map(({ physicalLocation: at }) => [at.artifactLocation.uri, at.region])).toEqual([
    ["shop/Parcel.java", { startLine: 5 }],
    ["shop/Postage.java", { startLine: 11 }],
  ]);
  expect(result.fixes[0].artifactChanges[0].replacements).toEqual([
    {
      deletedRegion: { startLine: 11, startColumn: 1, endLine: 11, endColumn: 1 },
      insertedContent: { text: findingOf().fix!.insertions[0]!.text },
    },
  ]);
});

test("makes no alert of a quiet notice, unless it fails the gate", () => {
  const findings = [findingOf(), findingOf({ level: "notice" }), quietList];
  expect(logOf({ findings }, {}).runs[0].results).toHaveLength(2);
  expect(logOf({ findings }, { failOn: "notice" }).runs[0].results).toHaveLength(3);
});

test("has a quiet notice that is asked for, with its evidence and the places that it points at", () => {
  const [run] = logOf({ findings: [quietList] }).runs;
  const [result] = run.results;
  expect(run.tool.driver.rules[result.ruleIndex].id).toBe("unlisted-variant");
  expect(result.properties).toEqual({ likely: false, evidence: quietList.evidence });
  expect(result.message.text).toBe("It lacks `Pallet`. Names 2 of 2. You added it to `Desk`.");
  expect(result.relatedLocations.map((it) => [it.physicalLocation.region.startLine, it.message.text])).toEqual([
    [9, "The entry to copy."],
    [4, "You added it to `Desk`."],
  ]);
});

test("names a skipped file, and does not call the run unsuccessful", () => {
  const [run] = logOf({ skipped: [skipped] }).runs;
  expect(run.properties).toEqual({ complete: false });
  expect(run.invocations).toMatchObject([
    {
      executionSuccessful: true,
      toolExecutionNotifications: [{ level: "warning", message: { text: skipped.reason } }],
    },
  ]);
});

test("lets no path or message become a link or a placeholder", () => {
  const finding = findingOf({ path: "a b/é#.java", message: "xs[0] {0} [here](1)" });
  const [result] = logOf({ findings: [finding] }).runs[0].results;
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("a%20b/%C3%A9%23.java");
  expect(result.message.text).toBe("xs[0] {{0}} [here\\](1)");
});

test("gives a rename as a replacement of the old name", () => {
  const fix = {
    ...findingOf().fix!,
    insertions: [],
    replacements: [{ line: 3, column: 5, endColumn: 8, text: "Mult" }],
  };
  const [result] = JSON.parse(renderSarif(resultOf({ findings: [findingOf({ fix })] }), "1.0.0")).runs[0].results;
  expect(result.fixes[0].artifactChanges[0].replacements).toEqual([
    { deletedRegion: { startLine: 3, startColumn: 5, endLine: 3, endColumn: 8 }, insertedContent: { text: "Mult" } },
  ]);
});
