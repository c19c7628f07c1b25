import { describe, expect, test } from "@jest/globals";
import { applyFixes, createSourceCaches, diff, scan } from "../../src/analysis/index.js";
import { caseNames, meets, readCase, simplified } from "./case-files.js";
import { padded } from "./padding.js";
import { snapshotOf } from "./snapshots.js";
import { placed } from "./trees.js";

const cache = createSourceCaches(100_000_000)("cases");
const compare = (base, head) => diff(snapshotOf(base), snapshotOf(head), { cache });

describe.each(caseNames())("%s", (name) => {
  const { base, head, expected, compiles, baseParses, needsBase } = readCase(name);

  test("gives the marked findings, and skips nothing", async () => {
    const { findings, skipped } = await compare(base, head);
    expect(skipped).toEqual([]);
    const markerOf = (finding) => expected.find((marker) => meets(finding, marker));
    const marked = findings.filter((finding) => finding.likely || markerOf(finding));
    expect(marked.map((finding) => placed(markerOf(finding) ?? finding)).sort()).toEqual(expected.map(placed).sort());
    for (const marker of expected.filter(({ missing }) => missing)) {
      const finding = findings.find((it) => meets(it, marker));
      expect(simplified(finding.missing)).toEqual(simplified(marker.missing));
    }
  });

  test("reports nothing against itself, even when every file is touched", async () => {
    for (const tree of baseParses ? [base, head] : [head]) {
      const touched = Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, `\n${text}`]));
      for (const other of [tree, touched]) {
        expect(await compare(tree, other)).toMatchObject({ changes: [], findings: [], skipped: [] });
      }
    }
  });

  test("leaves nothing to fix once its fixes are applied", async () => {
    const fixable = ({ findings }) => findings.filter(({ fix }) => fix);
    const findings = fixable(await compare(base, head));
    const fixed = Object.entries(head).map(([path, text]) => {
      const fixes = findings.filter((finding) => finding.path === path).map(({ fix }) => fix);
      return [path, applyFixes(Buffer.from(text), fixes)];
    });
    const result = await compare(base, Object.fromEntries(fixed));
    expect([...fixable(result), ...result.skipped]).toEqual([]);
  });

  test.each([
    ["as it is", (tree) => tree],
    ["padded past the pruning threshold", padded],
  ])("gives the same result without shortcuts, %s", async (_, prepare) => {
    const trees = [base, head].map((tree) => snapshotOf(prepare(tree)));
    const result = await diff(...trees);
    expect(result).toEqual(await diff(...trees, { cache, shortcuts: false }));
    expect(result.findings.map(placed)).toEqual((await compare(base, head)).findings.map(placed));
  });

  if (compiles) {
    test("has a scan that agrees on the errors", async () => {
      const errors = (findings) =>
        findings
          .filter(({ level }) => level === "error")
          .map(placed)
          .sort();
      expect(errors((await scan(snapshotOf(base), { cache })).findings)).toEqual([]);
      expect(errors((await scan(snapshotOf(head), { cache })).findings)).toEqual(
        errors(expected.filter((it) => !needsBase(it))),
      );
    });
  }
});
