/** The shortcuts that the cases, which run on snapshots in memory, cannot reach or would not show to be taken. */
import { afterAll, describe, expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { baseSnapshot, commitSnapshot, openRepository, workTreeSnapshot } from "../../src/git/index.js";
import { topLevelOf } from "../../src/syntax/digest.js";
import { parseFile } from "../../src/syntax/pipeline.js";
import { prune } from "../../src/syntax/pruning/prune.js";
import { sourceTextOf } from "../../src/syntax/text.js";
import { makeRepository, removeTemporaryFolders } from "../support/repository.js";
import { caseNames, readCase } from "./case-files.js";
import { snapshotOf } from "./snapshots.js";

afterAll(removeTemporaryFolders);

describe("imports and signatures that are read without the parser", () => {
  const parsed = (java, focus) => parseFile({ bytes: Buffer.from(java), focus });
  const keptOf = (java) =>
    prune(sourceTextOf(java), [])
      .tokens.map(({ text }) => text)
      .join(" ");

  test.each([
    "void f() {}",
    "A() {}",
    "protected A(int a, String... rest) throws java.io.IOException, Error {}",
    '@Override @a.B(c = "d e", f = {1, 2}) public static @C() synchronized int[][] f(final @D(1) long[] a) {}',
    "abstract <T extends Comparable<T> & Cloneable, U> Map.Entry<T, ? super U[]> f(List<? extends List<?>> a);",
    "native \\u0041 größe(/* one */ java.util.List<int[]>... record);",
  ])("are the parser's for %s", (member) => {
    for (const type of ["class A<V>", "record A(int n)"]) {
      const java = `import a.B; import static a.B.c; import a.*; import static a.B.*; ${type} { ${member} }`;
      expect(keptOf(java)).not.toMatch(/import|f \(|A \( \)|größe|throws/);
      expect(parsed(java, [])).toEqual(parsed(java, "whole"));
    }
  });

  test.each([
    "class A { int f()[] {} void g() {} void h(int a[]) {} }",
    "class A { void f(A this) {} <T> A(T t) {} A() {} List<@B C> g() {} Outer<T>.Inner h() {} }",
    "enum A { X { void f() {} }, Y; void f() {} A() {} }",
    "@interface A { int value(); String[] names() default {}; }",
    "import module java.base; import a.B; void main() {} class C { void f() {} }",
    "interface A { default void f() {} static void g() {} class B { void h() {} } void i(); }",
  ])("keep their places among the others in %s", (java) => {
    expect(parsed(java, [])).toEqual(parsed(java, "whole"));
  });

  test.each([
    "void f(int) {}",
    "int int() {}",
    "void f(List<> a) {}",
    "f(int a);",
    "void f() throws {}",
    "int f(int a,) {}",
  ])("leave %s to the parser, which rejects it", (member) =>
    expect(parsed(`class A { ${member} }`, [])).toHaveProperty("fault"),
  );
});

test.each([
  ["class A { char c = '}'; } class B {}"],
  [String.raw`class A { String s = "\"}"; /* } */ // }\n } enum B { X {} }`.replace("\\n", "\n")],
  ['@C({ "{" }) class A { String s = """\n }" """; int n = 1 / 2; class Inner {} } record B() {}'],
  [String.raw`class A { \u007d interface B {}`],
])("skimming %s finds its two top-level types", (java) => {
  expect(topLevelOf(Buffer.from(`package a.b; ${java}`))).toEqual({ package: "a.b", topLevel: ["A", "B"] });
});

describe("sifting", () => {
  const kind = (more) => `enum Kind { LETTER, BOX, UPPER_CRATE${more} }`;
  const site = (name, label, rest = "") =>
    `class ${name} { int f(Kind kind) { switch (kind) { ${label}: return 1; default: return 0; } } ${rest} }`;
  const files = {
    "Plain.java": site("Plain", "case BOX"),
    "Escaped.java": site("Escaped", String.raw`case B\u004fX`),
    "EscapedSpace.java": site("EscapedSpace", String.raw`\uu0063ase\u0020BOX`),
    "Commented.java": site("Commented", "case /* in case; */ // it's;\n BOX"),
    "Quoted.java": site("Quoted", "case BOX", String.raw`String s = "case \\u0022";`),
    "Long.java": site("Long", `case ${"/**/".repeat(2000)} BOX`),
    "Wide.java": Buffer.from(`\ufeff${site("Wide", "case BOX")}`, "utf16le"),
    "Names.java": 'class Names {\n // sealwatch-enforce Kind\n String[] all = { "upper-crate" }; }',
    "Other.java": "class Other { int BOXES; }",
  };
  const found = Object.keys(files).filter((path) => path !== "Other.java");

  test.each([
    ["a work tree", workTreeSnapshot],
    ["a commit", (repository) => commitSnapshot(repository, "HEAD")],
  ])("of %s loses no site and no list, however it is spelled", async (_, open) => {
    const { path } = makeRepository({ ...files, "Kind.java": kind("") }, { "Kind.java": kind(", PALLET") });
    const repository = await openRepository(path);
    const trees = [await baseSnapshot(repository, { base: "HEAD^" }), await open(repository)];
    const result = await diff(...trees, { readAhead: true });
    expect(result.findings.map((it) => it.path).sort()).toEqual(found.sort());
    expect(result).toEqual(await diff(...trees, { shortcuts: false }));
  });

  test("judges each copy of a file by its own path", async () => {
    const list = "class Sizes { Object all = List.of(Kind.LETTER, Kind.BOX, Kind.UPPER_CRATE); }";
    const copies = Object.fromEntries(
      ["a/test/Sizes.java", "b/Sizes.java", "c/Sizes.java", "d/test/Sizes.java"].map((it) => [it, list]),
    );
    const { path } = makeRepository({ ...copies, "Kind.java": kind("") }, { "Kind.java": kind(", PALLET") });
    const repository = await openRepository(path);
    const trees = await Promise.all(["HEAD^", "HEAD"].map((ref) => commitSnapshot(repository, ref)));
    expect((await diff(...trees)).findings.map((it) => it.path)).toEqual(["b/Sizes.java", "c/Sizes.java"]);
  });

  test("by a snapshot that can search gives each case its result, and spares files", async () => {
    let spared = 0;
    const searching = (tree) => ({
      ...snapshotOf(tree),
      async lacking(pattern) {
        // JavaScript has no flag for a part of a pattern.
        const [exact, ...anyCase] = pattern.split("|(?i:");
        const parts = [new RegExp(exact), ...anyCase.map((it) => new RegExp(`(?:${it}`, "i"))];
        const textOf = (path) => Buffer.from(tree[path]).toString("latin1");
        const paths = Object.keys(tree).filter(
          (path) => path.endsWith(".java") && !parts.some((it) => it.test(textOf(path))),
        );
        spared += paths.length;
        return new Set(paths);
      },
    });
    for (const { base, head } of caseNames().map(readCase))
      expect(await diff(snapshotOf(base), searching(head))).toEqual(await diff(snapshotOf(base), snapshotOf(head)));
    expect(spared).toBeGreaterThan(0);
  });
});
