import { describe, expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff, impact, scan } from "../../src/analysis/index.js";
import { readCase } from "./case-files.js";
import { padded } from "./padding.js";
import { snapshotOf } from "./snapshots.js";
import { addingPallet, diffCase, PARCEL, placed, POSTAGE } from "./trees.js";

const diffOf = (name) => diff(snapshotOf(readCase(name).base), snapshotOf(readCase(name).head));
const withDefault = (body) => POSTAGE.replace("default -> 0;", body);

describe("diff", () => {
  test("tells the change, the site, what happens there and the case to add", async () => {
    const { changes, findings, hierarchies } = await diff(...addingPallet({ "shop/Postage.java": POSTAGE }));
    const change = {
      kind: "variant-added",
      type: "shop.Parcel",
      variant: "shop.Parcel.Pallet",
      path: "shop/Parcel.java",
      line: 5,
    };
    expect(changes).toEqual([{ ...change, side: "head" }]);
    expect(findings).toMatchObject([
      {
        type: "shop.Parcel",
        missing: ["Parcel.Pallet"],
        message: "`Parcel.Pallet` silently reaches the `default` of this switch. Every other variant has a case.",
        causes: changes,
        site: {
          method: "Postage.cents",
          outcome: { kind: "returns", code: "0" },
          catchAllLine: 7,
          named: 2,
          variants: 3,
        },
        fix: { cases: ['case Parcel.Pallet pallet -> throw new UnsupportedOperationException("TODO: Pallet");'] },
      },
    ]);
    const children = [{ simpleName: "Letter" }, { simpleName: "Box" }, { simpleName: "Pallet", change: "added" }];
    expect(hierarchies).toMatchObject([{ name: "shop.Parcel", kind: "sealed", children }]);
  });

  test.each([
    ['default -> throw new IllegalStateException("?" + parcel);', { kind: "throws", code: "IllegalStateException" }],
    ["default -> { yield -1; }", { kind: "returns", code: "-1" }],
    ["default -> { log(/* why */ parcel); yield 0; }", { kind: "runs", code: "log(parcel)" }],
    ["", { kind: "compile-error" }],
  ])("sums up `%s`", async (body, outcome) => {
    const { findings } = await diff(...addingPallet({ "shop/Postage.java": withDefault(body) }));
    expect(findings[0].site.outcome).toEqual(outcome);
  });

  test("tells a switch that yields from one that returns", async () => {
    const { findings } = await diff(...addingPallet({ "shop/Postage.java": POSTAGE.replace("return", "return 1 +") }));
    expect(findings[0].site.outcome).toEqual({ kind: "yields", code: "0" });
  });

  test("gives only a notice when the change also sends an old variant to the default", async () => {
    const [base] = addingPallet({ "shop/Postage.java": POSTAGE });
    const [, head] = addingPallet({ "shop/Postage.java": POSTAGE.replace(/.*Box b.*\n/, "") });
    expect((await diff(base, head)).findings).toMatchObject([
      { level: "notice", message: expect.stringMatching(/as other variants do too\.$/) },
    ]);
  });

  test("follows a value out of a classic enum statement", async () => {
    const outcomes = (await diffOf("coverage/enums")).findings.map(({ site }) => [site.method, site.outcome]);
    expect(Object.fromEntries(outcomes)).toMatchObject({
      "Clock.fallsOut": { kind: "returns", code: "0" },
      "Clock.partial": { kind: "nothing" },
    });
  });

  test("sorts by level, then by the share of variants that a site names", async () => {
    const guarded = POSTAGE.replace("Box b", "Box b when ok()");
    const { findings } = await diff(
      ...addingPallet({
        "a/shop/Postage.java": POSTAGE.replace(/.*Box b.*\n/, ""),
        "b/shop/Postage.java": guarded,
        "c/shop/Postage.java": POSTAGE,
        "d/shop/Postage.java": withDefault(""),
      }),
    );
    expect(findings.map(({ path, level }) => `${path[0]} ${level}`)).toEqual([
      "d error",
      "c warning",
      "b notice",
      "a notice",
    ]);
  });

  test("keeps a fingerprint when lines move, and gives twin sites their own", async () => {
    const twice = POSTAGE.replace(/return (switch[^]*?});/, "return $1 + $1;");
    const fingerprints = async (text) =>
      (await diff(...addingPallet({ "shop/Postage.java": text }))).findings.map(({ fingerprint }) => fingerprint);
    expect(new Set(await fingerprints(twice)).size).toBe(2);
    expect(await fingerprints(`\n\n${twice}`)).toEqual(await fingerprints(twice));
  });

  test("keeps a fingerprint when a comment is added to a large file with overloads", async () => {
    const overloaded = POSTAGE.replace(
      "class Postage {",
      "class Postage { int cents(Thread.State parcel) { return switch (parcel) { case NEW -> 1; default -> 0; }; }",
    );
    const fingerprint = async (before, after) => {
      const [[base], [, head]] = [before, after].map((text) => addingPallet({ "shop/Postage.java": text }));
      return (await diff(base, head)).findings[0].fingerprint;
    };
    const large = padded({ "Postage.java": overloaded })["Postage.java"];
    const small = await fingerprint(overloaded, overloaded);
    expect([await fingerprint(large, large), await fingerprint(large, `${large}// more\n`)]).toEqual([small, small]);
  });

  test("gives the fingerprint that posted comments hold, also behind a looser chain", async () => {
    const looser = POSTAGE.replace(
      "return switch",
      "int n = parcel instanceof Parcel.Letter ? 1 : parcel instanceof Parcel.Box ? 2 : 0;\nreturn switch",
    );
    for (const text of [POSTAGE, looser]) {
      const { findings } = await diff(...addingPallet({ "shop/Postage.java": text }));
      expect(findings.find(({ site }) => site.kind === "switch").fingerprint).toBe("368b4e79e3e87b36");
    }
  });

  test.each([
    ["hierarchy/variant-removed", [{ kind: "variant-removed", variant: "demo.Format.Xml", side: "base", line: 4 }]],
    [
      "hierarchy/variant-renamed",
      [{ kind: "variant-renamed", variant: "demo.Format.Yaml", previous: "demo.Format.Yml" }],
    ],
    ["hierarchy/seal-removed", [{ kind: "seal-opened", type: "demo.Store" }]],
    ["hierarchy/record-gains-component", [{ kind: "record-changed", type: "demo.Mark.Dot" }]],
    ["coverage/middle-of-the-hierarchy", [{ kind: "variant-added", type: "demo.Entry.Money" }]],
    ["coverage/diamond", [{ kind: "variant-added", variant: "demo.Port.Headset" }]],
    ["coverage/below-non-sealed", []],
  ])("lists the changes of %s", async (name, changes) => {
    expect((await diffOf(name)).changes).toMatchObject(changes);
  });

  test("does not list a plain record's change that breaks nothing", async () => {
    expect((await diffCase("== P.java\n-record P(int x) {}\n+record P(int x, int y) {}")).changes).toEqual([]);
  });
});

describe("scan", () => {
  test("reports every error, and the catch-alls that nothing reaches", async () => {
    const { findings } = await scan(
      snapshotOf({
        "shop/Parcel.java": PARCEL,
        "masks/shop/Postage.java": POSTAGE,
        "partial/shop/Postage.java": POSTAGE.replace(/.*Box b.*\n/, ""),
        "ignored/shop/Postage.java": withDefault("default -> 0; // sealwatch-ignore: parcels of tomorrow are free"),
        "broken/shop/Postage.java": withDefault("").replace(/.*Box b.*\n/, ""),
        "stale/shop/Postage.java": POSTAGE.replace("Parcel.Box", "Parcel.Crate"),
        "shop/Tube.java": "package shop;\nrecord Tube() implements Parcel {}",
      }),
    );
    expect(findings.map(placed).sort()).toEqual([
      "broken/shop/Postage.java:4 missing-case error",
      "masks/shop/Postage.java:4 masking-default notice",
      "shop/Tube.java:2 broken-hierarchy error",
      "stale/shop/Postage.java:6 stale-case error",
    ]);
  });
});

describe("impact", () => {
  const { base } = readCase("coverage/middle-of-the-hierarchy");

  test("says what each site would do with a new variant", async () => {
    const { sites } = await impact(snapshotOf(base), "Money");
    expect(sites.map(({ site, finding, coveredBy }) => [site.method, finding?.rule ?? coveredBy])).toEqual([
      ["Entry.byLeaf", "missing-case"],
      ["Entry.branchOnly", "missing-case"],
      ["Entry.byBranch", "Money"],
      ["Entry.byBranchOrElse", "Money"],
    ]);
  });

  test.each([
    [{}, { rule: "swallowed-case", level: "warning" }],
    [{ rules: { "swallowed-case": "off" } }, null],
    [{ ignoreTypes: ["shop.*"] }, null],
  ])("promises only what `diff` would give under %j", async (config, finding) => {
    const tree = snapshotOf({ "shop/Parcel.java": PARCEL, "shop/Postage.java": POSTAGE });
    expect((await impact(tree, "Parcel", { config: { ...defaultConfig, ...config } })).sites).toMatchObject([
      { finding },
    ]);
  });

  test("promises nothing at a site that a new variant would not come to", async () => {
    const guarded = POSTAGE.replace(
      "return",
      "if (!(parcel instanceof Parcel.Letter || parcel instanceof Parcel.Box)) return 0; return",
    );
    const { sites } = await impact(snapshotOf({ "shop/Parcel.java": PARCEL, "shop/Postage.java": guarded }), "Parcel");
    expect(sites).toMatchObject([{ finding: null }]);
  });

  test("lists a file of the hierarchy that does not parse as skipped", async () => {
    const tree = snapshotOf({
      "p/Op.java": "package p; sealed interface Op permits Add {}",
      "p/Add.java": "package p; record Add() implements Op {",
    });
    expect(await impact(tree, "Op")).toMatchObject({ kind: "found", skipped: [{ path: "p/Add.java" }] });
  });

  test("offers candidates for a name that is misspelt or ambiguous", async () => {
    const twins = snapshotOf(readCase("selectors/same-name-in-two-modules").base);
    expect(await impact(snapshotOf(base), "Mony")).toMatchObject({
      kind: "unknown",
      candidates: [{ name: "demo.Entry.Money" }],
    });
    expect(await impact(snapshotOf({ "p/Plain.java": "package p; class Plain {}" }), "Plain")).toEqual({
      kind: "not-closed",
      name: "p.Plain",
    });
    const { kind, candidates } = await impact(twins, "demo.Cmd");
    expect([kind, candidates.length]).toEqual(["ambiguous", 2]);
    expect(await impact(twins, candidates[1].name)).toMatchObject({
      sites: [{ path: "v2/src/test/java/demo/RunTest.java" }],
    });
  });
});
