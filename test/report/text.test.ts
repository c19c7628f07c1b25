import { expect, test } from "@jest/globals";
import { stripVTControlCharacters } from "node:util";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { renderText } from "../../src/report/text/result.js";
import { change, findingOf, resultOf, skipped } from "./results.js";

const render = (fields, colour = false) => renderText(resultOf(fields), defaultConfig, { scope: "Compared.", colour });
const renderOne = (fields) => render({ findings: [findingOf(fields)] });
const underlined = (text) => {
  const rows = text.split("\n");
  const at = rows.findIndex((row) => row.includes("^"));
  return rows[at - 1].slice(rows[at].indexOf("^"), rows[at].lastIndexOf("^") + 1);
};

test("gives the place, a code frame, the outcome and the case to add", () => {
  expect(render({ skipped: [skipped] })).toMatchInlineSnapshot(`
   "Compared.
   \`Parcel\` gains \`Pallet\`, and 1 site has no case for it. (shop/Parcel.java:5)

   warning[swallowed-case]: \`Parcel.Pallet\` reaches the \`default\`.
     --> shop/Postage.java:8:12, in Postage.cents
      |
    8 | return switch (parcel) {
      |        ^^^^^^^^^^^^^^^ names 2 of 3 variants
      :
   11 |   default -> 0;
      |   ------------- for \`Parcel.Pallet\`, this returns \`0\`
      = note: \`Parcel\` gains \`Pallet\` at shop/Parcel.java:5
      = help: add this case:
          case Parcel.Pallet pallet -> throw new UnsupportedOperationException();

   skipped: The file does not parse.
    --> shop/Odd.java:9

   Failed: 1 warning, and 1 place that could not be judged.
   To pass, add the missing case (\`sealwatch fix\` can help), or put \`// sealwatch-ignore\` above the place if it is right as it is.
   For a complete result, mend what could not be judged, or list its file under \`exclude\` in the config. \`on-incomplete: neutral\` lets an incomplete result pass.
   "
  `);
});

test.each([
  [{ findings: [] }, "Passed: no findings."],
  [{ findings: [findingOf({ level: "notice" })] }, "Passed: 1 notice. `fail-on` is `warning`."],
  [{ findings: [], skipped: [skipped] }, "Incomplete: no findings, and 1 place that could not be judged."],
])("gives the verdict a line (%#)", (fields, verdict) => {
  expect(render(fields).split("\n")).toContain(verdict);
});

test("says the outcome under the site when no catch-all is written", () => {
  const { site, excerpt } = findingOf();
  const text = renderOne({
    site: { ...site, kind: "chain", outcome: { kind: "nothing" }, catchAllLine: undefined },
    excerpt: excerpt.slice(0, 1),
  });
  expect(text).toContain("^ names 2 of 3 variants; for `Parcel.Pallet`, this does nothing\n");
});

test("keeps the underline in place after tabs, wide characters and a very long line", () => {
  const at = (before) => {
    const excerpt = [{ line: 8, text: `${before}switch (p) {${"y".repeat(500)}` }];
    return renderOne({ excerpt, column: before.length + 1, endColumn: before.length + 11 });
  };
  expect(underlined(at("\t\tx =\t"))).toBe("switch (p)");
  expect(underlined(at("x".repeat(100_000)))).toBe("switch (p)");
  expect(at("x".repeat(100_000)).length).toBeLessThan(1000);
  expect(at("名前 = ")).toContain(`|${" ".repeat(8)}^^^^^^^^^^ `);
  expect(at("e\u0301한🙂= ")).toContain(`|${" ".repeat(8)}^^^^^^^^^^ `);
});

test("shows repository text without letting a terminal obey it", () => {
  const odd = "a\x1b[2J\r\n\x9b\u202eb";
  const cause = { ...change, path: odd, variant: odd };
  const { site, fix } = findingOf();
  const finding = findingOf({
    path: odd,
    message: odd,
    missing: [odd],
    causes: [cause],
    excerpt: [{ line: 8, text: odd }],
    site: { ...site!, method: odd, outcome: { kind: "runs", code: odd } },
    fix: { ...fix!, cases: [odd] },
  });
  const text = render({ findings: [finding], changes: [cause], skipped: [{ path: odd, line: 1, reason: odd }] });
  expect(text).toContain("--> a\\u001b[2J\\u000d\\u000a\\u009b\\u202eb:8:12");
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("colour adds nothing but colour", () => {
  expect(render({}, true)).toContain("\x1b[33mwarning[swallowed-case]");
  expect(stripVTControlCharacters(render({}, true))).toBe(render({}));
});
