import { describe, expect, test } from "@jest/globals";
import { renderFailureJson, renderJson } from "../../src/report/json.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { findingOf, resultOf, skipped } from "./results.js";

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

describe("github", () => {
  test("annotates each finding and each skipped place", () => {
    expect(renderWorkflowCommands(resultOf({ skipped: [skipped] }))).toMatchInlineSnapshot(`
     "::warning file=shop/Postage.java,line=8,endLine=8,col=12,endColumn=27,title=Sealwatch%3A swallowed-case::shop/Postage.java:8: \`Parcel.Pallet\` reaches the \`default\`.%0A%0AAdd:%0Acase Parcel.Pallet pallet -> throw new UnsupportedOperationException();
     ::warning file=shop/Odd.java,line=9,title=Sealwatch%3A skipped::shop/Odd.java:9: The file does not parse.
     Sealwatch: \`Parcel\` gains \`Pallet\`, and 1 site has no case for it.
     Sealwatch: 1 warning, incomplete.
     Sealwatch: To pass, add the missing case (\`sealwatch fix\` can help), or put \`// sealwatch-ignore\` above the place if it is right as it is.
     Sealwatch: For a complete result, mend what could not be judged, or list its file under \`exclude\` in the config. \`on-incomplete: neutral\` lets an incomplete result pass.
     "
    `);
  });

  test("lets repository text start no command and add no property", () => {
    const finding = findingOf({ path: "a,line=1::b%\r\n.java", message: "100%0A\n::stop-commands::x", fix: undefined });
    const [command, ...rest] = renderWorkflowCommands(resultOf({ findings: [finding] })).split(/[\r\n]/);
    expect(command).toContain("::warning file=a%2Cline=1%3A%3Ab%25%0D%0A.java,line=8,");
    expect(command).toContain("100%250A\\u000a::stop-commands::x");
    expect(rest).toEqual([
      expect.stringMatching(/^Sealwatch: `Parcel` gains/),
      "Sealwatch: 1 warning.",
      expect.stringMatching(/^Sealwatch: To pass, add the missing case/),
      "",
    ]);
  });
});
