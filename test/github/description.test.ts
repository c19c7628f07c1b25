import { describe, expect, test } from "@jest/globals";
import { marked } from "marked";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { accept } from "../../src/github/description/accept.js";
import { acceptLinesOf } from "../../src/github/description/lines.js";
import { renderJson } from "../../src/report/json.js";
import { renderMarkdown } from "../../src/report/markdown/index.js";
import { renderText } from "../../src/report/text/result.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { change, findingIn, findingOf, listFinding, resultOf, times } from "../report/results.js";

/** The head has each place two lines above where the merged tree has it. */
const locate = ({ path, line }) => ({ on: "head", path, line: line - 2 });
const judged = (description, ...findings) =>
  accept(resultOf(findings.length > 0 ? { findings } : {}), acceptLinesOf(description), defaultConfig, locate);
const accepting = (...subjects) => subjects.map((subject) => `sealwatch-accept: ${subject} meant`).join("\n");

describe("a line", () => {
  test.each([
    "sealwatch-accept: Postage.cents free for now",
    "Text\r\n    Sealwatch-Accept:Postage.cents\tfree for now  \r\nMore",
    "- [x] sealwatch-accept: `Postage.cents`: free for now",
    "1. sealwatch-accept: Postage.cents() — free for now <!-- really -->",
    "`sealwatch-accept: Postage.cents free for now`",
    "`sealwatch-accept:` Postage.cents free for now",
    "`sealwatch-accept`: `Postage.cents`; free for now",
    "**sealwatch-accept:** Postage.cents. free for now",
    "* **sealwatch-accept**: Postage.cents free for now",
    "**sealwatch-accept : Postage.cents free for now**",
    "Escapes `<!--` in labels.\nsealwatch-accept: Postage.cents free for now",
    "```\ncode\n```\n```inline```\nsealwatch-accept: Postage.cents free for now",
  ])("counts in %j", (description) => {
    expect(judged(description)).toMatchObject({ findings: [], accepted: [{ reason: "free for now" }] });
  });

  test.each([
    "<!--\nsealwatch-accept: Postage.cents example\n-->",
    "<!-- never closed\nsealwatch-accept: Postage.cents example",
    "> sealwatch-accept: Postage.cents quoted",
    "- [ ] sealwatch-accept: Postage.cents not ticked",
    "`sealwatch-accept` lines: see the manual",
    "Do not write sealwatch-accept: Postage.cents here",
  ])("is none in %j", (description) => {
    expect(acceptLinesOf(description)).toEqual([]);
  });

  test.each([
    ["sealwatch-accept: Postage.cents", "`sealwatch-accept: Postage.cents` gives no reason"],
    ["sealwatch-accept: Postage.cents\nfree", "gives no reason"],
    ["sealwatch-accept: Postage.cents ...", "gives no reason"],
    ["sealwatch-accept: Postage.cents REASON", "gives no reason"],
    ["sealwatch-accept: Postage.cents <!-- unseen -->", "gives no reason"],
    ["sealwatch-accept:", "names no place"],
    ["~~~\n```\nsealwatch-accept: Postage.cents example\n~~~", "is inside a code block"],
    ["sealwatch-accept: Postage.cent typo", "`sealwatch-accept: Postage.cent` matches no finding"],
  ])("%j accepts nothing, and is named", (description, note) => {
    expect(judged(description)).toMatchObject({ accepted: [], notes: [expect.stringContaining(note)] });
  });
});

describe("its first word", () => {
  const long = findingOf({ site: { ...findingOf().site, method: "Postage.centsForAParcelThatGoesAbroadByAir" } });

  test.each([
    ...["Postage.cents", "Postage.java:6", "shop/Postage.java:8", "0123abcd"].map((word) => [word, findingOf()]),
    ...["Pallet", "Parcel.Pallet", "shop.Parcel.Pallet"].map((word) => [word, findingOf()]),
    ...["icons.ts", "web/icons.ts", "Parcel.Pallet"].map((word) => [word, listFinding()]),
    ...["ICONS", "icons.ts"].map((word) => [word, listFinding({ list: { name: "ICONS" } })]),
    ["`my icons.ts`", listFinding({ path: "my icons.ts", list: { name: "my icons.ts" } })],
    ["centsForAParcelThatGoesAbroadByAir", long],
    ["Pallet", findingOf({ missing: ["Move(Parcel.Pallet _, Cell.Flag _)"] })],
    ["Pallet", findingOf({ missing: ["Freight"], causes: [{ ...change, type: "shop.Freight" }] })],
    ["Parcel.Pallet", findingOf({ causes: [] })],
  ])("may be %s", (word, finding) => {
    const { findings, notes } = judged(accepting(word), finding);
    expect({ findings, notes }).toEqual({ findings: [], notes: undefined });
  });

  test.each(["Postage", "cents", "Postage.java", "Postage.java:7", "Parcel", "Crate.Pallet", "allet", "0123", "*"])(
    "may not be %s",
    (word) => expect(judged(accepting(word)).accepted).toEqual([]),
  );

  test("covers one place, or every place that lacks the variant", () => {
    const findings = [findingIn("A"), findingIn("B")];
    expect(judged(accepting("A.inA"), ...findings).findings).toEqual([findings[1]]);
    expect(judged(accepting("Pallet"), ...findings).findings).toEqual([]);
  });

  test("must name each variant that a place lacks", () => {
    const finding = findingOf({ missing: ["Parcel.Pallet", "Parcel.Sack"] });
    expect(judged(accepting("Pallet"), finding)).toMatchObject({
      accepted: [],
      notes: [expect.stringContaining("does not cover `Postage.cents`, which also lacks `Sack`")],
    });
    expect(judged(accepting("Pallet", "Sack"), finding)).toMatchObject({ accepted: [{ reason: "meant" }] });
  });

  test.each([
    [{ rule: "missing-case", level: "error" }, "no error can be accepted"],
    [{ rule: "unlisted-variant", level: "error" }, "no error can be accepted"],
    [{ rule: "seal-opened", level: "notice" }, "`seal-opened` cannot be accepted"],
  ])("does not cover %j, as no ignore comment does", (fields, note) => {
    const result = judged(accepting("0123abcd"), findingOf(fields));
    expect(result).toMatchObject({ accepted: [], notes: [expect.stringContaining(note)] });
  });
});

describe("the reports", () => {
  const text = (result) => renderText(result, defaultConfig, { scope: "Judged.", colour: false });

  test("say what was accepted and why, and do not call the change harmless", () => {
    const result = judged("sealwatch-accept: Pallet free for now");
    for (const report of [text(result), renderMarkdown(result, defaultConfig), renderWorkflowCommands(result)]) {
      expect(report).toMatch(/`Postage.cents`.*without `Parcel.Pallet`: free for now$/m);
      expect(report).toContain("1 warning accepted");
      expect(report).not.toMatch(/nothing to report|::warning|To pass/);
    }
    expect(JSON.parse(renderJson(result)).findings).toMatchObject([{ level: "warning", accepted: "free for now" }]);
  });

  test("keep a reason and a subject as text", () => {
    const hostile = "[a](https://x.example) <img src=x> @all #1 **b** \u001b[2J ##[error]x \u2028::error::y `";
    const result = judged(`sealwatch-accept: Pallet ${hostile}\nsealwatch-accept: x\`<b>@all why`);
    const html = marked.parse(renderMarkdown(result, defaultConfig));
    expect(html.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/<a |<img|<b>|<strong>b|@all|#1/);
    for (const report of [text(result), renderWorkflowCommands(result)]) {
      expect(report).toContain("<img src=x>");
      expect(report).not.toMatch(/##\[|^::error|\u2028/m);
      expect(report).not.toContain("\u001b");
    }
  });

  test("fit a check whatever the description holds", () => {
    const strays = times(2000, (n) => `Stray.m${n}`);
    const description = `sealwatch-accept: Pallet ${"<ü>".repeat(9000)}\n${accepting(...strays)}`;
    const result = judged(description, ...times(500, (n) => findingIn(`C${n}`)));
    expect(Buffer.byteLength(renderMarkdown(result, defaultConfig, { maxBytes: 58_000 }))).toBeLessThan(58_001);
  });
});
