import { expect, test } from "@jest/globals";
import { MEASURES } from "../../bench/worth/measures.js";

const finding = (line, fields = {}) => ({
  ...{ rule: "swallowed-case", path: "Use.java", line, missing: ["Tide.SURGE"], likely: true, evidence: [] },
  ...fields,
});

async function measured(name, project, findings) {
  const kinds = [];
  for await (const { kind } of MEASURES[name].events(project, { resultOf: () => ({ findings }) })) kinds.push(kind);
  return MEASURES[name].sentence((kind) => kinds.filter((it) => it === kind).length);
}

test("a label takes its nearest finding, and a quiet copy keeps a real omission", async () => {
  const labels = Object.entries({ 10: "A", 13: "C", 40: "A", 60: "A" }).map(([line, label]) => ({
    ...{ path: "Use.java", line: Number(line), variants: ["SURGE"], label },
  }));
  const findings = [
    finding(12),
    finding(40, { likely: false, evidence: [{ kind: "copy" }] }),
    finding(61),
    finding(60, { missing: ["EBB"] }),
  ];
  expect(await measured("judged", { commits: { abc: labels } }, findings)).toBe(
    "not useful 1 of 2 (50%); keeps 2 of 3 real omissions; shows A 1/3, C 1/1; 1 shown without a label",
  );
});

test("a mended place counts only if its finding is shown", async () => {
  const place = (kind, line) => ({ kind, path: "Use.java", lines: [line, line + 5], variants: ["SURGE"] });
  const project = {
    commits: { abc: [place("switch", 10), place("list", 30)] },
    bugs: [{ ...place("switch", 10), commit: "abc" }],
  };
  expect(await measured("history", project, [finding(11), finding(30, { likely: false })])).toBe(
    "switches 1 of 1 (100%); lists 0 of 1 (0%); bugs 1 of 1 (100%), 1 in the first 10; 1 findings shown",
  );
});
