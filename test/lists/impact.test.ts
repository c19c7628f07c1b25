import { describe, expect, test } from "@jest/globals";
import { impact } from "../../src/analysis/index.js";
import { readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { COPY, TABLE, tide } from "./trees.js";

const at = (side, name, query) => impact(snapshotOf(readCase(name)[side]), query);

describe("for a type", () => {
  test("the lists that a new variant would belong in, enforced ones first", async () => {
    const tree = { "sea/Tide.java": tide(), "sea/Table.java": TABLE, "z.ts": `// sealwatch-enforce Tide\n${COPY}` };
    expect((await impact(snapshotOf(tree), "Tide")).lists).toMatchObject([
      { path: "z.ts", line: 2, finding: { level: "warning" } },
      { path: "sea/Table.java", finding: { level: "notice" }, list: { name: "Table.ALL", named: 3, variants: 3 } },
    ]);
  });

  test("that is open, its subtypes and their lists", async () => {
    expect(await at("base", "lists/instanceof-chain-open", "Guest")).toMatchObject({
      kind: "found",
      hierarchy: { kind: "open", children: ["Walker", "Cyclist", "Driver"].map((simpleName) => ({ simpleName })) },
      sites: [],
      lists: [{ list: { name: "Gate.lane" } }],
    });
    expect(await at("base", "lists/instanceof-chain-open", "Gate")).toEqual({ kind: "not-closed", name: "demo.Gate" });
  });
});

describe("for a variant", () => {
  test.each(["Crop.MILLET", "demo.Crop.MILLET", "MILLET", "demo/Crop.java#Crop.MILLET"])("%s", async (query) => {
    const backlog = await at("head", "triage/twin-of-an-updated-list", query);
    expect(backlog).toMatchObject({ kind: "backlog", type: "demo.Crop", variant: "demo.Crop.MILLET", line: 4 });
    expect(
      backlog.findings.filter(({ likely }) => likely).map(({ rule, evidence }) => [rule, evidence[0].text]),
    ).toEqual(
      ["unlisted-variant", "swallowed-case"].map((rule) => [
        rule,
        "`MILLET` is in `Farm.CEREALS`, which otherwise has the same variants.",
      ]),
    );
  });

  test.each([
    ["lists/sealed-type", "Group", "demo.Fare", 3],
    ["lists/instanceof-chain-open", "Rider", "demo.Guest", 1],
    ["lists/subtypes-in-their-own-files-open", "Pump.Screw", "demo.Pump", 3],
  ])("of %s", async (name, query, type, count) => {
    const backlog = await at("head", name, query);
    expect([backlog.kind, backlog.type, backlog.findings.length]).toEqual(["backlog", type, count]);
  });

  test("that is misspelled, the nearest ones", async () => {
    expect(await at("head", "triage/twin-of-an-updated-list", "Crop.MILET")).toMatchObject({
      kind: "unknown",
      candidates: [{ name: "demo.Crop.MILLET" }],
    });
  });

  test("that two enums have, both", async () => {
    const { kind, candidates } = await at("head", "lists/namesakes-in-java", "Lamp.RED");
    expect([kind, candidates.map(({ name }) => name)]).toEqual(["ambiguous", ["demo.Lamp.RED", "demo.paint.Lamp.RED"]]);
  });
});
