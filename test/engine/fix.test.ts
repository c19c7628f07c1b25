import { expect, test } from "@jest/globals";
import { applyFixes, diff } from "../../src/analysis/index.js";
import { parseCase } from "./case-files.js";
import { snapshotOf } from "./snapshots.js";

const MODEL = `
== m/Op.java
package m;
-public sealed interface Op permits Add, Mul {}
+public sealed interface Op permits Add, Mul, Int {}
== m/Add.java
package m;
public record Add() implements Op {}
== m/Mul.java
package m;
public record Mul() implements Op {}
== m/Int.java
+package m;
+public record Int<T>(T value) implements Op {}
== m/Size.java
package m;
-public enum Size { S, M }
+public enum Size { S, M, L }
== m/Pair.java
package m;
public record Pair(Op left, Op right) {}
`;

/** `expected` is a file in which the lines that the fix adds start with `+`, and those it replaces with `-`. */
async function expectFix(expected, model = MODEL) {
  const file = parseCase(
    `== u/Use.java\n${expected.replaceAll("THROW", 'throw new UnsupportedOperationException("TODO:')}`,
  );
  const { base, head } = parseCase(model);
  const { findings } = await diff(snapshotOf({ ...base, ...file.base }), snapshotOf({ ...head, ...file.base }));
  expect(findings).not.toEqual([]);
  const fixed = applyFixes(
    Buffer.from(file.base["u/Use.java"]),
    findings.flatMap(({ fix }) => fix ?? []),
  );
  expect(Buffer.from(fixed).toString()).toBe(file.head["u/Use.java"]);
  return findings;
}

test("imports a variant as its siblings are, while the suggestion needs no import", async () => {
  const [{ fix }] = await expectFix(`package u;
import java.util.List;
import m.Add;
+import m.Int;
import m.Mul;
import m.Op;
class Use {
\tint of(Op op) {
\t\treturn switch (op) {
\t\t\tcase Add a -> 1;
\t\t\tcase Mul m -> 2; // twice
+\t\t\tcase Int<?> intValue -> THROW Int");
\t\t\t// never
\t\t\tdefault -> 0;
\t\t};
\t}
}`);
  const added = '\t\t\tcase m.Int<?> intValue -> throw new UnsupportedOperationException("TODO: Int");';
  expect(fix.suggestion).toEqual({ line: 10, replacement: ["\t\t\tcase Mul m -> 2; // twice", added] });
});

test("keeps out of a fall-through, in the colon style", () =>
  expectFix(`package u;
class Use {
  void of(m.Size size) {
    switch (size) {
    case S:
        small();
        break;
+    case L:
+        THROW L");
    case M:
    default:
        other();
    }
  }
}`));

test("ends a last group that has no break, when the case must follow it", () =>
  expectFix(`package u;
import m.*;
class Use {
  void of(Op op, boolean big) {
    switch (op) {
      case Add a: break;
      case Mul m: break;
      case Op o when big: System.out.println();
+      break;
+      case Int<?> intValue: THROW Int");
    }
  }
}`));

test("names bindings apart from the locals, and uses _ only beside another", () =>
  expectFix(`package u;
import m.*;
class Use {
  int named(Pair pair, int right) {
-    return switch (pair) { case Pair(Add a, var r) -> 1; case Pair(Mul m, var r) -> 2; };
+    return switch (pair) { case Pair(Add a, var r) -> 1; case Pair(Mul m, var r) -> 2; case Pair(Int<?> intValue, var right2) -> THROW Pair Int"); };
  }
  int unnamed(Pair pair) {
-    return switch (pair) { case Pair(Add _, _) -> 1; case Pair(Mul _, _) -> 2; };
+    return switch (pair) { case Pair(Add _, _) -> 1; case Pair(Mul _, _) -> 2; case Pair(Int<?> _, _) -> THROW Pair Int"); };
  }
}`));

test("extends chains of both kinds", () =>
  expectFix(`package u;
import m.*;
class Use {
  void ladder(Op op) {
    if (op instanceof Add) {
      add();
    } else if (op instanceof Mul) {
      mul();
+    } else if (op instanceof Int<?>) {
+      THROW Int");
    } else {
      other();
    }
  }
  int run(Op op) {
    if (op instanceof Add) return 1;
    if (op instanceof Mul) return 2;
+    if (op instanceof Int<?>) THROW Int");
    return 0;
  }
}`));

test("never names a type that the file cannot access", async () => {
  const source =
    "package u;\nimport m.*;\nclass Use { int of(Op op) { return switch (op) { case Add a -> 1; case Mul m -> 2; }; } }";
  const [finding] = await expectFix(source, MODEL.replace("public record Int", "record Int"));
  expect(finding.missing).toEqual(["m.Int"]);
  expect(finding.fix).toBeUndefined();
});
