import { describe, expect, test } from "@jest/globals";
import { renderFailureJson, renderJson } from "../../src/report/json.js";
import { renderSarif } from "../../src/report/sarif.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { change, findingOf, resultOf, skipped } from "./results.js";
import { sarifErrors } from "./sarif-schema.js";

describe("json", () => {
  test("has the promised fields and no others", () => {
    expect(JSON.parse(renderJson(resultOf({ skipped: [skipped] })))).toEqual({
      schemaVersion: 1,
      base: "b".repeat(40),
      head: "a".repeat(40),
      complete: false,
      changes: [
        {
          kind: "variant-added",
          type: "shop.Parcel",
          variant: "shop.Parcel.Pallet",
          path: "shop/Parcel.java",
          line: 5,
        },
      ],
      findings: [
        {
          rule: "swallowed-case",
          level: "warning",
          path: "shop/Postage.java",
          line: 8,
          column: 12,
          type: "shop.Parcel",
          missing: ["Parcel.Pallet"],
          message: "`Parcel.Pallet` reaches the `default`.",
          fingerprint: "0123abcd",
          likely: true,
          evidence: [],
        },
      ],
      skipped: [{ path: "shop/Odd.java", line: 9, reason: "The file does not parse." }],
      notes: [],
    });
  });

  test("gives a failed run the same fields", () => {
    expect(Object.keys(JSON.parse(renderFailureJson("No.")))).toEqual(Object.keys(JSON.parse(renderJson(resultOf()))));
  });
});

describe("sarif", () => {
  const logOf = (fields) => JSON.parse(renderSarif(resultOf(fields), "1.2.3"));

  test("is valid by the 2.1.0 schema", () => {
    const findings = [
      findingOf({ path: "a b/Café #1%:.java" }),
      findingOf({ rule: "seal-opened", level: "notice", site: undefined, fix: undefined, causes: [] }),
    ];
    expect(sarifErrors(logOf({ findings, skipped: [skipped] }))).toBe("");
    expect(sarifErrors(logOf({ findings: [] }))).toBe("");
    expect(sarifErrors(logOf({ findings: [findingOf({ line: 0 })] }))).toContain("startLine");
  });

  test("carries the rule, related locations, the fix and the fingerprint", () => {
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

  test("marks an incomplete run as unsuccessful", () => {
    expect(logOf({ skipped: [skipped] }).runs[0].invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ message: { text: skipped.reason } }] },
    ]);
  });

  test("lets no path or message become a link or a placeholder", () => {
    const finding = findingOf({ path: "a b/é#.java", message: "xs[0] {0} [here](1)" });
    const [result] = logOf({ findings: [finding] }).runs[0].results;
    expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("a%20b/%C3%A9%23.java");
    expect(result.message.text).toBe("xs[0] {{0}} [here\\](1)");
  });
});

describe("github", () => {
  test("annotates each finding and each skipped place", () => {
    expect(renderWorkflowCommands(resultOf({ skipped: [skipped] }))).toMatchInlineSnapshot(`
     "::warning file=shop/Postage.java,line=8,endLine=8,col=12,endColumn=27,title=Sealwatch%3A swallowed-case::shop/Postage.java:8: \`Parcel.Pallet\` reaches the \`default\`.%0A%0AAdd:%0Acase Parcel.Pallet pallet -> throw new UnsupportedOperationException();
     ::warning file=shop/Odd.java,line=9,title=Sealwatch%3A skipped::shop/Odd.java:9: The file does not parse.
     Sealwatch: 1 warning, incomplete.
     "
    `);
  });

  test("lets repository text start no command and add no property", () => {
    const finding = findingOf({ path: "a,line=1::b%\r\n.java", message: "100%0A\n::stop-commands::x", fix: undefined });
    const [command, ...rest] = renderWorkflowCommands(resultOf({ findings: [finding] })).split(/[\r\n]/);
    expect(command).toContain("::warning file=a%2Cline=1%3A%3Ab%25%0D%0A.java,line=8,");
    expect(command).toContain("100%250A\\u000a::stop-commands::x");
    expect(rest).toEqual(["Sealwatch: 1 warning.", ""]);
  });
});
