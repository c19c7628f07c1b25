import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { entriesOf } from "../../src/report/entries.js";
import { renderMarkdown, renderReview, renderTypeComment } from "../../src/report/markdown/index.js";
import { renderText } from "../../src/report/text/result.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { change, findingOf, findingIn, listFinding, node, resultOf, times } from "./results.js";

const link = (place) => ({ ...place, url: `https://example.com/acme/shop/blob/${"a".repeat(40)}/${place.path}` });
const text = (result, all = false) => renderText(result, defaultConfig, { scope: "Compared.", colour: false, all });
const markdown = (result) => renderMarkdown(result, defaultConfig);
const commands = (result) => renderWorkflowCommands(result);
const inView = (page) => page.replace(/(?<=<\/summary>).*?(?=<\/details>)/gs, "");
const FORMATS = Object.entries({ text, markdown, commands });

test("no change makes a report longer than two screens, or hides how many findings fail the gate", () => {
  const size = fc.constantFrom(0, 1, 3, 9, 14, 100);
  const sizes = { types: size, errors: fc.constantFrom(0, 1, 7, 1000), warnings: size, lists: size, skipped: size };
  const shapes = { ...sizes, notes: size, caseLines: size, nameLength: fc.constantFrom(1, 40, 400) };
  fc.assert(
    fc.property(fc.record(shapes), ({ types, errors, warnings, lists, skipped, notes, caseLines, nameLength }) => {
      const name = (n) => `N${"_".repeat(nameLength)}${n}`;
      const changes = times(types, (n) => ({ ...change, type: name(n), variant: name(n + 1) }));
      const fields = (n) => ({
        causes: changes.slice(n % types, (n % types) + 5),
        evidence: times(6, () => ({ kind: "twin", text: `See ${name(n)}.`, path: name(n), line: 1 })),
      });
      const fix = (n) => ({ ...findingOf().fix, cases: times(caseLines, () => name(n)) });
      const findings = [
        ...times(errors, (n) => findingIn(`E${name(n)}`, { level: "error", fix: fix(n), ...fields(n) })),
        ...times(warnings, (n) => findingIn(`W${name(n >> 2)}`, { path: `v${n}/W.java`, fix: fix(n), ...fields(n) })),
        ...times(lists, (n) => listFinding({ path: `${name(n)}.ts`, ...fields(n) })),
      ];
      const result = resultOf({
        changes,
        findings,
        skipped: times(skipped, (n) => ({ path: name(n), line: 1, reason: name(n) })),
        notes: times(notes, name),
        hierarchies: times(types, (n) => node(changes[n].type, [node(name(n), [], "added")])),
      });
      const pages = [
        renderMarkdown(result, defaultConfig, { link, maxBytes: 58_000 }),
        renderTypeComment([change], findings, link),
        renderReview({ commit: "abc", findings, unanchored: findings }, link),
      ];
      expect(text(result).split("\n").length).toBeLessThanOrEqual(120);
      expect(commands(result).split("\n").length).toBeLessThanOrEqual(120);
      for (const page of [markdown(result), ...pages]) expect(inView(page).length).toBeLessThanOrEqual(6000);
      for (const page of pages) expect(Buffer.byteLength(page)).toBeLessThanOrEqual(58_000);
      if (errors === 0) return;
      for (const [, render] of FORMATS)
        expect(inView(render(result))).toContain(`${errors.toLocaleString("en")} error`);
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe("a wide change", () => {
  const inTests = (name) => findingIn(name, { path: `src/test/java/${name}.java` });
  const result = resultOf({
    changes: [{ ...change, type: "shop.Size" }, change, { ...change, type: "shop.Zone" }],
    findings: [
      ...times(30, (n) => inTests(`Helper${n}`)),
      ...times(30, (n) => findingIn(`Main${n}`, { level: "notice" })),
    ],
  });

  test.each(FORMATS)("has a sentence for the costly type, and one for all the others, in %s", (_, render) => {
    expect(render(result)).toMatch(
      /`Parcel` gains `Pallet`, and 60 sites have no case for it\..*\n+.*`Size` and `Zone` changed, with nothing to report\./,
    );
  });

  test.each(FORMATS.slice(0, 2))("shows main code, then a little of the test code that fails, in %s", (_, render) => {
    const page = inView(render(result));
    expect(page).toMatch(/Main0.*Main9.*In test code.*Helper0.*Helper1\b.*notices, and 28 warnings in test code/s);
    expect(page).not.toContain("Helper2");
  });

  test("counts what is not annotated", () => {
    expect(commands(result).match(/^::/gm)).toHaveLength(20);
    expect(commands(result)).toContain("Not annotated: 20 warnings and 20 notices. `--all` prints them.");
  });

  test("is whole in Markdown's folds, and with --all", () => {
    expect(markdown(result).match(/^\| \S+\u00a0/gm)).toHaveLength(60);
    expect(text(result, true).match(/\^ names 2 of 3/g)).toHaveLength(60);
    expect(renderWorkflowCommands(result, defaultConfig, true).match(/^::/gm)).toHaveLength(60);
  });
});

describe("copies", () => {
  const sizesOf = (...findings) => entriesOf(findings).map(({ copies }) => 1 + copies.length);
  const at = (path, fields = {}) => findingOf({ path, ...fields });
  const { site, fix } = findingOf();

  test("are the same method in versioned trees, wherever it has moved in its file", () => {
    expect(sizesOf(at("v1/Postage.java"), at("v2/Postage.java", { line: 3 }), at("v3/Postage.java"))).toEqual([3]);
  });

  test("are methods of one name and shape in other classes", () => {
    const air = { site: { ...site, method: "Air.cents" } };
    expect(sizesOf(findingOf(), at("Air.java", air))).toEqual([2]);
    const longer = { ...fix, suggestion: { ...fix.suggestion, line: 20 } };
    expect(sizesOf(findingOf(), at("Air.java", { ...air, fix: longer }))).toEqual([1, 1]);
  });

  test("are not two switches of one method", () => {
    const both = (path) => [at(path), at(path, { line: 30 })];
    expect(sizesOf(...both("v1/Postage.java"), ...both("v2/Postage.java"))).toEqual([2, 2]);
  });

  test.each([
    { level: "notice" },
    { type: "post.Parcel" },
    { site: { ...site, outcome: { kind: "nothing" } } },
    { path: "src/test/java/Postage.java" },
  ])("do not differ in %j", (fields) => {
    expect(sizesOf(at("v1/Postage.java"), at("v2/Postage.java", fields))).toEqual([1, 1]);
  });

  test.each(FORMATS)("are one entry that names the others, in %s", (_, render) => {
    const page = render(resultOf({ findings: [at("v1/Postage.java"), at("v2/Postage.java")] }));
    expect(page.match(/swallowed-case/g)).toHaveLength(1);
    expect(page).toMatch(/he same in.{1,4}v2/);
    expect(page).toContain("2 warnings");
  });
});
