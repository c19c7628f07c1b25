import { describe, expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { addingSurge, COPY, tide } from "./trees.js";

async function findingsOf(name) {
  const { base, head } = readCase(`worth/${name}`);
  return (await diff(snapshotOf(base), snapshotOf(head))).findings;
}

const verdicts = (findings) => findings.map(({ path, likely, evidence }) => [path, likely || evidence[0].kind]);
const judged = async (files) => verdicts((await diff(...addingSurge(files))).findings);

describe("a quiet notice leads with the answer that was no", () => {
  test.each([
    ["bundle-keys-of-another-enum", ["other-type"]],
    ["other-enum-with-common-words", ["other-type"]],
    ["keys-of-a-library-enum", ["other-type"]],
    ["api-waiver-ledger", ["record", "record"]],
    ["one-comment-in-many-samples", ["comment", "comment", "comment", "comment"]],
    ["changeset-superseded-in-same-file", ["handled"]],
    ["service-file-of-own-module", ["handled"]],
    ["registry-cannot-see-new-class", ["cannot-name"]],
    ["renamed-open-subtype", ["renamed"]],
    ["switch-on-narrower-sealed-type", ["branch"]],
    ["lookup-beside-a-membership-test", ["membership", "membership"]],
  ])("%s", async (name, kinds) => {
    const quiet = (await findingsOf(name)).filter(({ likely }) => !likely);
    expect(quiet.map(({ evidence }) => evidence[0].kind)).toEqual(kinds);
  });
});

describe("a list of four constants out of five is", () => {
  const wind = (more = "") => `package sea;\nenum Wind { NORTH, SOUTH, EAST, WEST, CALM${more} }\n`;
  const each = (form, joint) => ["NORTH", "SOUTH", "EAST", "WEST"].map((it) => form(`Wind.${it}`, it)).join(joint);

  test.each([
    ["a lookup as a map in a local", `var m = Map.of(${each((it) => `${it}, 1`, ", ")});`, true],
    ["a lookup as a run of calls", each((it) => `m.put(${it}, 1);`, "\n"), true],
    ["a lookup as a ladder", each((it) => `if (w == ${it}) go(1);`, "\n"), true],
    ["a set on one line", `var s = EnumSet.of(${each(String, ", ")});`, "membership"],
    ["a set on many", `var s = List.of(\n${each((it) => `${it}.name()`, ", // and then\n")});`, "membership"],
    ["a set as one condition", `if (${each((it) => `w == ${it}`, "\n || ")}) go(1);`, "membership"],
    ["a set as a run of reads", each((it, name) => `int x${name} = m.get(${it});`, "\n"), "membership"],
  ])("%s", async (_, code, verdict) => {
    const user = { "sea/Vane.java": `package sea;\nclass Vane { void f(Wind w) {\n${code}\n} }\n` };
    const trees = [wind(), wind(", GALE")].map((text) => snapshotOf({ ...user, "sea/Wind.java": text }));
    expect(verdicts((await diff(...trees)).findings)).toEqual([["sea/Vane.java", verdict]]);
  });
});

describe("one fact is one finding", () => {
  const bundle = (word) => ["EBB", "FLOOD", "SLACK"].map((it) => `Tide.${it}=${word}\n`).join("");

  test("a translation is a copy that points at the one that is shown", async () => {
    const [shown, ...copies] = await findingsOf("one-bundle-in-three-languages");
    const copy = { likely: false, evidence: [{ kind: "copy", path: shown.path, line: shown.line }, {}] };
    expect(shown).toMatchObject({ path: "i18n/labels.properties", likely: true });
    expect(copies).toMatchObject([copy, copy]);
  });

  test.each([
    ["i18n/en.properties", "i18n/zh-CN.properties"],
    ["values/tides.properties", "values-zh-rCN/tides.properties"],
    ["site/en/guide/tides.properties", "site/ja/guide/tides.properties"],
    ["tides-en_US.properties", "tides-fr_FR.properties"],
    ["tides_de.properties", "tides_fr.properties"],
  ])("%s speaks for %s", async (original, translation) => {
    expect(await judged({ [original]: bundle("a"), [translation]: bundle("b") })).toEqual([
      [original, true],
      [translation, "copy"],
    ]);
  });

  test("a suffix that is no language makes no translation", async () => {
    const findings = await judged({ "tides.properties": bundle("a"), "tides-db.properties": bundle("b") });
    expect(findings.map(([, verdict]) => verdict)).toEqual([true, true]);
  });

  test("a translation waits for its translators when the original has the variant", async () => {
    const base = { "sea/Tide.java": tide(), "t.properties": bundle("a"), "t_de.properties": bundle("b") };
    const head = { ...base, "sea/Tide.java": tide(", SURGE"), "t.properties": `${bundle("a")}Tide.SURGE=a\n` };
    const { findings } = await diff(snapshotOf(base), snapshotOf(head));
    expect(verdicts(findings)).toEqual([["t_de.properties", "translation"]]);
  });

  test("the one that is shown tells of its pasted copies", async () => {
    const { findings } = await diff(...addingSurge({ "a.ts": COPY, "b.ts": COPY, "c.ts": COPY }));
    expect(verdicts(findings)).toEqual([
      ["a.ts", true],
      ["b.ts", "copy"],
      ["c.ts", "copy"],
    ]);
    const text = "The same list is in 2 more files.";
    expect(findings[0].evidence).toContainEqual({ kind: "copies", text, path: "b.ts", line: 1 });
  });

  test("an enforced list is never a copy", async () => {
    const enforced = `// sealwatch-enforce Tide\n${COPY}`;
    const { findings } = await diff(...addingSurge({ "a.ts": enforced, "b.ts": enforced }));
    expect(findings).toMatchObject(["a.ts", "b.ts"].map((path) => ({ path, level: "warning", likely: true })));
  });
});

test("prose ranks below code, however complete it is", async () => {
  const query = "SELECT * FROM log WHERE tide IN ('EBB', 'FLOOD', 'SLACK');\n";
  expect(await judged({ "a.md": "One of `EBB`, `FLOOD`, `SLACK`.\n", "b.sql": query })).toEqual([
    ["b.sql", true],
    ["a.md", true],
  ]);
});

test("a method is not its own twin", async () => {
  const fill = (more) =>
    `package sea;\nclass Chart { void fill() {\n${["highs", "lows"]
      .flatMap((map) =>
        ["EBB", "FLOOD", "SLACK", ...(map === "lows" ? more : [])].map((it) => `${map}.put(Tide.${it}, 1);`),
      )
      .join("\n")}\n} }\n`;
  const { findings } = await diff(
    snapshotOf({ "sea/Tide.java": tide(), "sea/Chart.java": fill([]) }),
    snapshotOf({ "sea/Tide.java": tide(", SURGE"), "sea/Chart.java": fill(["SURGE"]) }),
  );
  expect(findings).toMatchObject([{ likely: true, line: 3, evidence: [{ kind: "share" }] }]);
});

test("a walk says which variant has children", async () => {
  const [{ evidence }] = await findingsOf("walk-over-a-sealed-tree");
  expect(evidence[0]).toEqual({
    kind: "walk",
    text: "The switch names every other variant that has children, and `Repeat` has children too.",
  });
});
