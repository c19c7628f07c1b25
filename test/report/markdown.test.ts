import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { marked } from "marked";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import {
  acceptedLine,
  backlogNames,
  renderFailure,
  renderMarkdown,
  renderSiteComment,
  renderTypeComment,
} from "../../src/report/markdown/index.js";
import { renderBacklogMarkdown } from "../../src/report/markdown/impact.js";
import { change, findingOf, listFinding, node, resultOf } from "./results.js";

const link = (place) => ({ ...place, url: "https://example.com/blob" });

/** A warning in which `text` stands wherever a repository can put its own. */
function findingWith(text, fields = {}) {
  return findingOf({
    path: `${text}/A.java`,
    missing: [text],
    message: `The site in ${text} takes \`${text}\`.`,
    evidence: [{ kind: "twin", text: `Like ${text} and \`${text}\`.`, path: text, line: 1 }],
    site: { kind: "switch", method: text, outcome: { kind: "returns", code: text }, named: 3, variants: 4 },
    fix: { cases: [text], suggestion: { line: 8, replacement: [text] }, insertions: [] },
    ...fields,
  });
}

function everythingWith(text) {
  const list = listFinding({ list: { name: text, named: 2, variants: 3, sibling: { line: 2, text, variant: text } } });
  const copy = findingWith(text, { path: `v2${text}/A.java` });
  const findings = [findingWith(text), copy, findingWith(text, { rule: "stale-case", level: "error" }), list];
  const changes = [{ ...change, path: text, variant: `shop.${text}` }];
  const skipped = [{ path: text, line: 1, reason: `It holds ${text} and \`${text}\`.` }];
  const result = resultOf({ findings, changes, skipped, hierarchies: [node(change.type, [node(text, [], "added")])] });
  return [
    renderMarkdown(result, defaultConfig, { link, remarks: [`In ${text}.`] }),
    renderMarkdown(result, defaultConfig),
    renderTypeComment(changes, findings, link),
    renderSiteComment(findings[0], true),
    renderSiteComment(list, false),
    renderBacklogMarkdown({ ...changes[0], findings, skipped }, defaultConfig),
    renderFailure(`Line 1: ${text.replaceAll("\n", " ")}`),
  ].join("\n\n");
}

test("repository text changes no structure, mentions nobody and opens no comment", () => {
  const pieces = [
    "`",
    "```",
    "@team",
    "#12",
    "|",
    "\\",
    "<!--",
    "-->",
    "</details>",
    "<b>",
    "\n",
    "\r",
    "\n\n# ",
    '"]',
    "*",
    "_",
    "[a](b)",
    "~~",
    "&lt;",
    " ",
    "https://example.org",
    "me@example.org",
  ];
  const tags = (html) => html.replace(/<\/?code[^>]*>/g, "").match(/<[^>]*>/g);
  const expected = tags(marked.parse(everythingWith("plain")));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), (parts) => {
      const markdown = everythingWith(`x${parts.join("")}x`);
      const html = marked.parse(markdown);
      expect(tags(html)).toEqual(expected);
      expect(html.replace(/<code.*?<\/code>/gs, "")).not.toMatch(/@\w|(?<!&)#\d/);
      expect(/```mermaid\n(.*?)\n```/s.exec(markdown)[1].split("\n")[2]).toMatch(
        /^ {2}n1\["[\w #;]+ \(added\)"\]:::added$/,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

describe("the hierarchy", () => {
  const pictureOf = (root, fields = {}) =>
    renderMarkdown(resultOf({ hierarchies: [{ ...root, name: change.type }], ...fields }), defaultConfig);

  test("is drawn only where its change led to a finding that is shown", () => {
    const root = node("Root", [node("New", [], "added")]);
    const other = node("Other", [node("Harmless", [], "added")]);
    const both = pictureOf(root, { hierarchies: [other, node("Outer", [{ ...root, name: change.type }])] });
    expect(both).toContain("New (added)");
    expect(both).not.toContain("Harmless");
    expect(pictureOf(root, { findings: [findingOf({ level: "notice", likely: false })] })).not.toContain("Hierarch");
  });

  test("is not drawn for an enum by itself", () => {
    expect(pictureOf({ ...node("Size", [node("S"), node("M", [], "added")]), kind: "enum" })).not.toContain("Hierarch");
  });

  test("is in view as plain text, and Mermaid is folded", () => {
    const text = pictureOf(node("Root", [node("Left", [node("Old", [], "removed")]), node("New", [], "added")]));
    expect(text).toContain("```diff\n  Root\n  ├── Left\n- │   └── Old (removed)\n+ └── New (added)\n```\n\n<details>");
    expect(text.replace(/<details>.*?<\/details>/gs, "")).not.toContain("mermaid");
  });

  test("draws a type under two branches once", () => {
    const both = node("Both", [], "added");
    const text = pictureOf(node("Root", [node("Left", [both]), node("Right", [both])]));
    expect(text.match(/"Both/g)).toHaveLength(1);
    expect(text.match(/--> n2$/gm)).toHaveLength(2);
  });

  test("folds the unchanged branches of a large hierarchy", () => {
    const leaves = Array.from({ length: 20 }, (_, n) => node(`Leaf${n}`));
    const text = pictureOf(node("Root", [node("Old", leaves), node("New", [], "added")]));
    expect(text.match(/\[".*"\]/g)).toEqual(['["Root"]', '["Old and 20 below"]', '["New (added)"]']);
  });

  test("keeps the change of a wide type, and counts the rest", () => {
    const constants = Array.from({ length: 900 }, (_, n) => node(`C${n}`));
    const text = pictureOf(node("Code", [...constants, node("LAST", [], "added")]));
    expect(text.match(/\[".*"\]/g)).toEqual(['["Code"]', '["LAST (added)"]', '["900 more"]']);
  });
});

test("a summary fits its limit in bytes, whatever it holds", () => {
  const many = (item) => Array.from({ length: 600 }, (_, n) => item(`${"語".repeat(300)}${n}`));
  const result = resultOf({
    findings: many((text) => findingWith(text)),
    changes: many((path) => ({ ...change, path })),
    skipped: many((path) => ({ path, line: 1, reason: path })),
    hierarchies: many((name) => node(name, [node(change.type, [], "added")])),
  });
  const summary = renderMarkdown(result, defaultConfig, { maxBytes: 58_000 });
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(58_000);
  expect(summary.match(/^### \w+/gm)).toHaveLength(4);
  expect(summary).toContain("600 warnings, 600 places skipped");
});

test("a suggestion that would not fit is dropped whole, never cut", () => {
  const finding = findingWith("x");
  finding.fix.suggestion.replacement = ["x".repeat(70_000)];
  expect(renderSiteComment(finding, true)).toMatch(/^(?!.*suggestion).*```java/s);
});

test("an accepted check names the command that lists what is left", () => {
  expect(acceptedLine("ada", "1 warning", backlogNames(resultOf()))).toMatch(/run `sealwatch impact Parcel.Pallet`\.$/);
  expect(acceptedLine("ada", "1 warning")).not.toContain("impact");
});

test("a long name does not repeat its file's, so that the table fits a comment", () => {
  const site = { ...findingOf().site, method: "EqualsPredicateEvaluatorFactory.newEvaluator" };
  const row = (path) => renderTypeComment([change], [findingOf({ path, site })], link);
  expect(row("EqualsPredicateEvaluatorFactory.java")).toContain("| `newEvaluator`<br>");
  expect(row("Outer.java")).toContain(`| \`${site.method}\`<br>`);
});
