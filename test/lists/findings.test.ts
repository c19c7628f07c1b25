import { describe, expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { addingSurge, configured, COPY, pathsReported, TABLE, tide } from "./trees.js";

async function resultOf(name, config = {}) {
  const { base, head } = readCase(name);
  return diff(snapshotOf(base), snapshotOf(head), configured(config));
}

const reasons = ({ evidence }) => evidence.map(({ text }) => text);

describe("a list's finding", () => {
  test("names the list and the line to copy, and has no fix", async () => {
    const { findings, changes } = await resultOf("lists/enummap-put-run");
    expect(findings).toMatchObject([
      {
        type: "demo.Deed",
        missing: ["RENEW_DISC"],
        message: "This list of `Deed` variants does not name `RENEW_DISC`.",
        likely: true,
        causes: changes,
        list: { name: "Desk.BADGE", named: 5, variants: 7, sibling: { variant: "RENEW_BOOK", line: 8 } },
      },
    ]);
    expect(findings[0].list.sibling.text).toBe('    BADGE.put(Deed.RENEW_BOOK, "clerk");');
    expect(findings[0].fix).toBeUndefined();
  });

  test("makes a new subtype of an open type a change, which it is not otherwise", async () => {
    expect((await resultOf("lists/instanceof-chain-open")).changes).toMatchObject([
      { kind: "variant-added", type: "demo.Guest", variant: "demo.Guest.Rider", line: 6 },
    ]);
    expect((await resultOf("lists/near-misses-open")).changes).toEqual([]);
  });

  test("has a fingerprint of its own, which stays when lines move", async () => {
    const twice = TABLE.replace(
      "}\n",
      "  void f() { g(Tide.EBB, Tide.FLOOD, Tide.SLACK);\n g(Tide.EBB, Tide.FLOOD, Tide.SLACK); }\n}",
    );
    const fingerprints = async (padding) => {
      const files = { "sea/Table.java": padding + twice, "a.ts": padding + COPY + COPY, "b.ts": padding + COPY };
      return (await diff(...addingSurge(files))).findings.map(({ fingerprint }) => fingerprint);
    };
    const first = await fingerprints("");
    expect(new Set(first).size).toBe(6);
    expect(await fingerprints("\n\n")).toEqual(first);
  });
});

describe("evidence", () => {
  test("points at the place that the change updated", async () => {
    const [likely, quiet] = (await resultOf("triage/twin-of-an-updated-switch")).findings;
    expect(likely.evidence).toEqual([
      {
        kind: "twin",
        text: "You added `PERCENT` to `Evaluator.apply`, which otherwise has the same cases.",
        path: "demo/Evaluator.java",
        line: 4,
      },
    ]);
    expect(reasons(quiet)).toEqual([
      "The switch sorts the variants into in and out, and nothing says that this one is in.",
      "The switch names only 2 of the 16 other variants.",
    ]);
  });

  test.each([
    ["triage/nearly-complete", ["The switch names 7 of the 8 other variants."]],
    [
      "triage/names-the-sibling",
      ["The switch singles out `PRESSURE`, whose name is the closest to `PRESSURE_AT_SEA`."],
    ],
    [
      "lists/instanceof-chain-open",
      ["The list names all 3 other variants.", "The list throws for a variant that it does not name."],
    ],
    [
      "lists/enforced",
      ["A `sealwatch-enforce` comment asks that it stay complete.", "The list names all 3 other variants."],
    ],
  ])("of %s", async (name, expected) => {
    expect(reasons((await resultOf(name)).findings[0])).toEqual(expected);
  });

  test("orders by level, then main code before tests, then strength", async () => {
    const over = (name, labels) =>
      `package sea;\nclass ${name} { int f(Tide t) { return switch (t) { case ${labels} -> 1; default -> 0; }; } }`;
    const { findings } = await diff(
      ...addingSurge({
        "sea/A.java": over("A", "EBB"),
        "sea/B.java": over("B", "EBB, FLOOD"),
        "sea/Table.java": TABLE,
        "src/test/java/sea/C.java": over("C", "EBB, FLOOD"),
        "src/test/java/sea/D.java": over("D", "EBB, FLOOD, SLACK"),
      }),
    );
    expect(findings.map(({ path, likely }) => [/(\w+)\.java/.exec(path)[1], likely])).toEqual([
      ["D", true],
      ["Table", true],
      ["B", true],
      ["A", false],
      ["C", true],
    ]);
  });
});

describe("the config", () => {
  const files = { "sea/Table.java": TABLE, "web/tide.ts": COPY, "src/main/resources/tide.ts": COPY };

  test.each([
    [{}, Object.keys(files)],
    [{ otherFiles: false }, ["sea/Table.java"]],
    [{ exclude: ["web/**", "src/main/resources/**"] }, ["sea/Table.java"]],
    [{ include: ["web/**"] }, ["web/tide.ts"]],
    [{ ignoreTypes: ["sea.Tide"] }, []],
    [{ enums: false }, []],
    [{ rules: { "unlisted-variant": "off" } }, []],
  ])("%j", async (config, expected) => {
    expect(await pathsReported(files, config)).toEqual(expected.sort());
  });

  test.each([{ openHierarchies: false }, { ignoreTypes: ["demo.Guest"] }])("%j spares an open type", async (config) => {
    expect(await resultOf("lists/instanceof-chain-open", config)).toMatchObject({ findings: [], changes: [] });
  });
});

test("a class that was there, and now implements the type, is a new variant", async () => {
  const { head } = readCase("lists/service-file-open");
  const base = { ...head, "demo/Oven.java": head["demo/Oven.java"].replace("Steam implements Oven", "Steam") };
  expect((await diff(snapshotOf(base), snapshotOf(head))).findings).toMatchObject([{ missing: ["Steam"] }]);
});

test("a list of an enum that is new is left alone", async () => {
  const { findings } = await diff(
    snapshotOf({ "a.ts": COPY }),
    snapshotOf({ "a.ts": COPY, "sea/Tide.java": tide(", SURGE") }),
  );
  expect(findings).toEqual([]);
});
