import { describe, expect, test } from "@jest/globals";
import iconv from "iconv-lite";
import { applyFixes, diff } from "../../src/analysis/index.js";
import { parseInProcess, refusedParse } from "../../src/analysis/parsing.js";
import { jdkStub, jdkStubNames } from "../../src/types/jdk/index.js";
import { snapshotOf } from "./snapshots.js";
import { addingPallet, PARCEL, placed, POSTAGE, WITH_PALLET } from "./trees.js";

describe("files as people save them", () => {
  const accented = (text) => text.replaceAll("Letter", "Lettré").replaceAll("Pallet", "Paleté");
  const forms = {
    "UTF-8": (text) => Buffer.from(text),
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "a final Ctrl-Z": (text) => Buffer.from(`${text}\x1a`),
    "Latin-1": (text) => Buffer.from(text, "latin1"),
    "Windows-1252": (text) => iconv.encode(`${text}// “€”`, "windows1252"),
    "UTF-16LE": (text) => iconv.encode(text, "utf16le", { addBOM: true }),
    "UTF-16BE": (text) => iconv.encode(text, "utf16be", { addBOM: true }),
    "UTF-16 without a mark": (text) => iconv.encode(text, "utf16le"),
  };

  test.each(Object.entries(forms))("%s gives the same finding, and a fix in the same form", async (_, save) => {
    const path = "my café/shop/Postage.java";
    const tree = (parcel) => ({ "my café/shop/Parcel.java": save(accented(parcel)), [path]: save(accented(POSTAGE)) });
    const { findings, skipped } = await diff(snapshotOf(tree(PARCEL)), snapshotOf(tree(WITH_PALLET)));
    expect(skipped).toEqual([]);
    expect(findings).toMatchObject([{ path, line: 4, column: 12, level: "warning", missing: ["Parcel.Paleté"] }]);

    const added = '      case Parcel.Paleté paleté -> throw new UnsupportedOperationException("TODO: Paleté");\n';
    const fixed = applyFixes(tree(PARCEL)[path], [findings[0].fix]);
    expect(Buffer.from(fixed)).toEqual(save(accented(POSTAGE).replace("      default", `${added}      default`)));
  });

  test("an escaped name is found in a file that never spells it", async () => {
    const escaped = POSTAGE.replaceAll("Parcel", "Parce\\u006C")
      .replace("Letter", "\\u004cetter")
      .replace("Box", "B\\uu006fx");
    const { findings } = await diff(...addingPallet({ "shop/Postage.java": escaped }));
    expect(escaped).not.toMatch(/Parcel|Letter|Box/);
    expect(findings.map(placed)).toEqual(["shop/Postage.java:4 swallowed-case warning"]);
  });
});

describe("a file that does not parse", () => {
  test.each([
    ["95;", "95", 6, "`;` is missing before `case`"],
    ["95;", '"95;', 5, "a string is not closed"],
    ["700;", "700; /* to do", 6, "a comment is not closed"],
    ["700;", "7 # 0;", 6, "the code from `#` on is not valid Java"],
    ["      default", "<<<<<<< HEAD\n      default", 7, "it holds merge conflict markers"],
    ["  }\n}", "  }", 9, "it ends before every bracket is closed"],
    ["700", `${"(".repeat(5000)}7${")".repeat(5000)}`, 1, "its code is nested too deeply to parse"],
  ])("is skipped with its line and cause: %#", async (from, to, line, cause) => {
    const result = await diff(...addingPallet({ "shop/Postage.java": POSTAGE.replace(from, to) }));
    expect(result.skipped).toEqual([
      { path: "shop/Postage.java", line, reason: `This file cannot be read: ${cause}.` },
    ]);
    expect(result.complete).toBe(false);
  });

  test("cannot spoil a result that it cannot matter to", async () => {
    const result = await diff(
      ...addingPallet({
        "shop/Template.java": "class ${name} { // switch (parcel) { case Letter l -> }",
        "shop/Other.java": "class Other { int f() { switch (x) { case RED: ",
        "app/src/test/resources/Broken.java": POSTAGE.replace("95;", "95"),
      }),
    );
    expect(result).toMatchObject({ complete: true, findings: [] });
  });

  test("does not make its variants seem removed", async () => {
    const tree = (parcel) => snapshotOf({ "shop/Parcel.java": parcel, "shop/Postage.java": POSTAGE });
    const result = await diff(tree(PARCEL), tree(PARCEL.replace("Box()", "Box(")));
    expect(result).toMatchObject({ changes: [], findings: [], skipped: [{ path: "shop/Parcel.java", line: 4 }] });
  });

  test("at base does not keep the pull request that mends it from passing", async () => {
    const tree = (postage) => snapshotOf({ "shop/Parcel.java": PARCEL, "shop/Postage.java": postage });
    expect(await diff(tree(POSTAGE.replace("95;", "95")), tree(POSTAGE))).toMatchObject({
      complete: true,
      findings: [],
    });
  });

  test.each([
    ["a bracket", WITH_PALLET, ["Box()", "Box("]],
    ["a brace", WITH_PALLET, ["Box() implements Parcel {}", "Box() implements Parcel {"]],
    ["a comma between constants", "enum Parcel { LETTER, BOX, TUBE }", ["BOX,", "BOX"]],
    ["the semicolon after them", "enum Parcel { LETTER(1), BOX(2); Parcel(int n) {} }", [";", ""]],
    ["a constant's bracket", "enum Parcel { LETTER(1), BOX(2); Parcel(int n) {} }", ["(1)", "(1"]],
    ["a merge", "enum Parcel {\nLETTER,\nBOX,\n}", ["LETTER,\nBOX,", "<<<<<<< a\nLETTER,\n=======\nBOX,\n>>>>>>> b"]],
  ])("at base lets a pull request pass that mends %s in a closed type", async (_, mended, [right, wrong]) => {
    const tree = (parcel) => snapshotOf({ "shop/Parcel.java": parcel });
    const result = await diff(tree(mended.replace(right, wrong)), tree(mended));
    expect(result).toMatchObject({ complete: true, changes: [], findings: [] });
  });

  test("at base lets a pull request pass that mends a variant in a file of its own", async () => {
    const tree = (box) =>
      snapshotOf({ "Parcel.java": "sealed interface Parcel permits Box {}", "Box.java": `final class Box ${box}` });
    const result = await diff(tree("implements Parcel {"), tree("implements Parcel {}"));
    expect(result).toMatchObject({ complete: true, changes: [], findings: [] });
  });

  test("at base hides neither a new variant nor a missing case from the mended file", async () => {
    const broken = { "shop/Parcel.java": PARCEL, "shop/Postage.java": POSTAGE.replace("95;", "95") };
    const rulesWith = async (files) =>
      (await diff(snapshotOf(broken), snapshotOf({ ...broken, ...files }))).findings.map(({ rule }) => rule);
    expect(await rulesWith({ "shop/Parcel.java": WITH_PALLET, "shop/Postage.java": POSTAGE })).toEqual([
      "swallowed-case",
    ]);
    expect(await rulesWith({ "shop/Postage.java": POSTAGE.replace(/case Parcel.Box[^]*0;/, "") })).toEqual([
      "missing-case",
    ]);
  });

  test.each([
    ["adds", "LETTER, BOX, TUBE"],
    ["removes", "LETTER"],
  ])("at base is skipped if the change also %s a constant", async (_, constants) => {
    const tree = (body) => snapshotOf({ "Kind.java": `enum Kind { ${body} }` });
    const { skipped } = await diff(tree("LETTER, BOX; int TUBE = (;"), tree(`${constants}; int n;`));
    expect(skipped).toMatchObject([{ path: "Kind.java", reason: expect.stringContaining("read at base") }]);
  });

  test("is skipped by name, and alone, when java-parser accepts what is not Java", async () => {
    const odd = POSTAGE.replace("class Postage", "class Odd").replace("95", "parcel instanceof 3 ? 1 : 2");
    const { skipped, findings } = await diff(...addingPallet({ "shop/Odd.java": odd, "shop/Postage.java": POSTAGE }));
    expect(skipped).toMatchObject([{ path: "shop/Odd.java", line: 5, reason: expect.stringContaining("syntax") }]);
    expect(findings).toMatchObject([{ path: "shop/Postage.java" }]);
  });

  test("at base, with a closed type in it, says that the fault is not the head's", async () => {
    const tree = (parcel) => snapshotOf({ "shop/Parcel.java": parcel, "shop/Postage.java": POSTAGE });
    const { skipped } = await diff(tree(PARCEL.replace("Box()", "Box(")), tree(WITH_PALLET));
    expect(skipped).toEqual([{ path: "shop/Parcel.java", line: 1, reason: expect.stringContaining("read at base") }]);
  });

  test("is skipped when the parser gives up on it", async () => {
    const parse = (job) =>
      job.bytes.length === POSTAGE.length ? refusedParse("it takes too long") : parseInProcess(job);
    const { skipped } = await diff(...addingPallet({ "shop/Postage.java": POSTAGE }), { parse });
    expect(skipped).toEqual([
      { path: "shop/Postage.java", line: 1, reason: "This file cannot be read: it takes too long." },
    ]);
  });
});

test("a large file keeps its positions when the bodies that cannot matter are left out", async () => {
  const filler = "  int other(int n) {\n    int[] a = { n, n + 1 };\n    return a[0] * a[1];\n  }\n".repeat(100);
  const large = POSTAGE.replace("class Postage {\n", `class Postage {\n${filler}`);
  const { findings } = await diff(...addingPallet({ "shop/Postage.java": large }));
  expect(findings).toMatchObject([{ line: 404, column: 12, site: { method: "Postage.cents", catchAllLine: 407 } }]);
});

test("every JDK stub parses, and declares the type it is filed under", async () => {
  for (const name of jdkStubNames()) {
    const { file } = await parseInProcess({ bytes: Buffer.from(jdkStub(name)), focus: [] });
    expect(`${file?.package}.${file?.declarations[0].name}`).toBe(name);
  }
});
