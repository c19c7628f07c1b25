import { expect, test } from "@jest/globals";
import { diff, scan } from "../../src/analysis/index.js";
import { snapshotOf } from "./snapshots.js";
import { addingPallet, diffCase, placed } from "./trees.js";

test("an explosion of record patterns is skipped, not guessed at", async () => {
  const columns = Array.from({ length: 24 }, (_, index) => index);
  const row = (at) => columns.map((index) => (index === at ? "Parcel.Letter l" : "_")).join(", ");
  const source = `package shop;
    record Wide(${columns.map((index) => `Parcel p${index}`).join(", ")}) {
      int f() { return switch (this) { ${columns.map((at) => `case Wide(${row(at)}) -> 1;`).join(" ")} default -> 0; }; }
    }`;
  const { skipped, findings } = await diff(...addingPallet({ "shop/Wide.java": source }));
  expect(findings).toEqual([]);
  expect(skipped).toEqual([
    {
      path: "shop/Wide.java",
      line: 3,
      reason: "This cannot be judged: its patterns combine in too many ways to go through.",
    },
  ]);
});

test("cycles of types, bounds and variables come to an end", async () => {
  const result = await scan(
    snapshotOf({
      "p/A.java": "package p; sealed interface A extends B permits B, Leaf {}",
      "p/B.java": "package p; sealed interface B extends A, B.Missing permits A {}",
      "p/Leaf.java": "package p; record Leaf() implements A {}",
      "p/Use.java": `package p;
        class Use<T extends U, U extends T> extends Use<U, T> {
          static final boolean X = Use.Y, Y = Use.X;
          int whole(A a) { return switch (a) { case Leaf l -> 1; }; }
          int guarded(A a) { return switch (a) { case Leaf l when X -> 1; }; }
          int bound(T t) { var v = v; return switch (t) { case Leaf l -> switch (v.next()) { case Leaf m -> 1; }; }; }
        }`,
    }),
  );
  expect(result.skipped).toEqual([]);
  expect(result.findings.map(placed)).toEqual(["p/Use.java:5 missing-case error"]);
});

test("a name that two modules declare, with nothing to choose by, is skipped", async () => {
  const { findings, skipped } = await diffCase(`
== one/src/main/java/p/Cmd.java
package p; public enum Cmd { GO }
== two/src/main/java/p/Cmd.java
-package p; public enum Cmd { GO }
+package p; public enum Cmd { GO, HALT }
== app/src/main/java/p/App.java
package p; class App { int of(Cmd cmd) { return switch (cmd) { case GO -> 1; }; } }`);
  expect(findings).toEqual([]);
  expect(skipped).toMatchObject([
    { path: "app/src/main/java/p/App.java", reason: expect.stringContaining("declare `p.Cmd`") },
  ]);
});

test("a switch over thousands of constants is within the budget", async () => {
  const names = Array.from({ length: 2500 }, (_, index) => `C${index}`).join(", ");
  const { findings, skipped } = await diffCase(`
== Material.java
-enum Material { ${names} }
+enum Material { ${names}, NEW }
== Use.java
class Use { int of(Material it) { return switch (it) { case ${names} -> 1; default -> 0; }; } }`);
  expect(skipped).toEqual([]);
  expect(findings).toMatchObject([{ level: "warning", missing: ["NEW"] }]);
});

test("overloads nested in each other's lambdas come to an end", async () => {
  const site = "switch (x40) { case Parcel.Letter l -> 1; case Parcel.Box b -> 2; default -> 0; }";
  const nested = Array.from({ length: 40 }, (_, n) => 40 - n).reduce(
    (inner, n) => `m(x${n - 1}, m(x${n - 1}, x${n} -> ${inner}))`,
    site,
  );
  const source = `package shop; import java.util.function.*;
    abstract class Deep {
      abstract <T, R> R m(T a, Function<T, R> f);
      abstract <T, R> R m(T a, R b);
      Object f(Parcel x0) { return ${nested}; }
    }`;
  const { findings, skipped } = await diff(...addingPallet({ "shop/Deep.java": source }));
  expect([...findings, ...skipped]).toMatchObject([{ path: "shop/Deep.java", line: 5 }]);
});

test("the files that a sealed type permits are asked for together", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `P${index}`);
  const tree = (permitted) => ({
    "Parcel.java": `sealed interface Parcel permits ${permitted} {}`,
    "Use.java": `class Use { int of(Parcel it) { return switch (it) { ${names.map((it) => `case ${it} p -> 1;`).join("")} }; } }`,
    ...Object.fromEntries(permitted.map((it) => [`${it}.java`, `record ${it}() implements Parcel {}`])),
  });
  const [base, head] = [snapshotOf(tree(names)), snapshotOf(tree([...names, "Pallet"]))];
  let readings = 0;
  const counting = (snapshot) => ({ ...snapshot, read: (paths) => (readings++, snapshot.read(paths)) });
  const { findings } = await diff(counting(base), counting(head));
  expect(findings).toMatchObject([{ level: "error", missing: ["Pallet"] }]);
  expect(readings).toBeLessThan(20);
});
