import { expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { renderMarkdown } from "../../src/report/markdown/index.js";
import { renderText } from "../../src/report/text/result.js";
import { snapshotOf } from "../engine/snapshots.js";
import { addingPallet, POSTAGE } from "../engine/trees.js";

const consumers = [{ repository: "billing", snapshot: snapshotOf({ "shop/Postage.java": POSTAGE }) }];
const result = await diff(...addingPallet({ "shop/Postage.java": POSTAGE }), { consumers });
const [finding] = result.consumers[0].findings;

function consumer(repository, size, more = {}) {
  const findings = Array.from({ length: size }, (_, at) => ({
    ...finding,
    repository,
    commitUrl: `https://github.com/acme/app/blob/${"a".repeat(40)}`,
    path: `app/Site${at}.java`,
    site: { ...finding.site, method: `Site${at}.cents` },
    ...more,
  }));
  return { repository, head: "a".repeat(40), findings, notes: [] };
}

const text = (it, all = false) => renderText(it, defaultConfig, { scope: "", colour: false, all });
const wide = { ...result, consumers: Array.from({ length: 20 }, (_, at) => consumer(`acme/app${at}`, 50)) };

test("a thousand findings in consumers leave the one that gates in view, and fit a check's summary", () => {
  const summary = renderMarkdown(wide, defaultConfig, { maxBytes: 58_000 });
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(58_000);
  expect(summary).toContain("1 warning, plus 1,000 notices in 20 consumers");
  const open = summary.slice(0, summary.indexOf("<details>"));
  expect(open).toContain("`Postage.cents`");
  expect(open).toContain("In the consumer `acme/app0`");
});

test("in a terminal they take about a screen, unless all are asked for", () => {
  const cut = text(wide);
  expect(cut).toContain("warning[swallowed-case]");
  expect(cut).toContain("Not listed: the notices in `acme/app5`");
  expect(cut.split("\n").length - text({ ...result, consumers: [] }).split("\n").length).toBeLessThan(70);
  expect(text(wide, true).match(/^notice\[/gm)).toHaveLength(1000);
});

test("a quiet notice in a consumer is counted, and has no section", () => {
  const quiet = { ...result, consumers: [consumer("acme/app", 1, { likely: false, levelAtHome: "notice" })] };
  for (const report of [text(quiet), renderMarkdown(quiet, defaultConfig)]) {
    expect(report).toContain("1 quiet notice is left out");
    expect(report).not.toContain("In the consumer");
  }
});

test("a consumer's name and paths stay text", () => {
  const hostile = { ...result, consumers: [consumer("`<b>\u001b[2J", 1, { path: "a) [b](c/A.java" })] };
  const summary = renderMarkdown(hostile, defaultConfig);
  expect(summary).toContain("### In the consumer `'<b> [2J`");
  expect(summary).toContain("/a%29%20%5Bb%5D%28c/A.java#L4)");
  expect(text(hostile)).not.toContain("\u001b");
});
