import { expect, test } from "@jest/globals";
import { applyFixes, diff, verifyFixes } from "../../src/analysis/index.js";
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

test("puts a case last, also after a group without a break or a default in the middle", () =>
  expectFix(`package u;
class Use {
  void open(m.Size size) {
    switch (size) {
      case S:
        small();
        break;
      case M:
        medium();
+        break;
+      case L:
+        THROW L");
    }
  }
  int early(m.Size size) {
    return switch (size) {
      default -> 0;
      case S -> 1;
      case M -> 2;
+      case L -> THROW L");
    };
  }
  int nullable(m.Size size) {
    return switch (size) {
      case S -> 1;
      case M -> 2;
+      case L -> THROW L");
      case null -> 0;
    };
  }
}`));

test("follows the braces and the wrapping of the case before it", () =>
  expectFix(`package u;
class Use {
  void braced(m.Size size) {
    switch (size) {
      case S -> small();
      case M -> {
        medium();
      }
+      case L -> {
+        THROW L");
+      }
    }
  }
  void allman(m.Size size) {
    switch (size)
    {
      case S:
      case M:
      {
        break;
      }
+      case L:
+      {
+        THROW L");
+      }
    }
  }
  int wrapped(m.Size size) {
    return switch (size) {
      case S, M ->
          compute();
+      case L ->
+          THROW L");
    };
  }
  void chain(m.Op op) {
    if (op instanceof m.Add)
    {
      add();
    }
    else if (op instanceof m.Mul)
    {
      mul();
    }
+    else if (op instanceof m.Int<?>)
+    {
+      THROW Int");
+    }
  }
}`));

test("leaves a default that throws its own exception, and does not call it silent", async () => {
  const [{ level, message }] = await expectFix(`package u;
class Use {
  int f(m.Size size) {
    return switch (size) {
      case S -> 1;
      case M -> 2;
      default -> throw new IllegalArgumentException("No price for " + size);
    };
  }
}`);
  expect(level).toBe("warning");
  expect(message).toMatch(/^`L` reaches the `default` of this switch, which throws\./);
});

test.each([
  ["return 2;", /^`L` reaches the `default` of this switch, which throws\./],
  ["if (size == null) break; return 2;", /^`L` silently reaches/],
])("a default that breaks does what follows the switch, unless a case gets there too: %s", async (arm, words) => {
  const use = `package m;
class Use {
  int f(Size size) {
    switch (size) { case S: return 1; case M: ${arm} default: break; }
    throw new IllegalArgumentException();
  }
}`;
  const [base, head] = ["S, M", "S, M, L"].map((it) =>
    snapshotOf({ "m/Size.java": `package m; enum Size { ${it} }`, "m/Use.java": use }),
  );
  expect((await diff(base, head)).findings.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
});

test("writes no throw ahead of a catch-all that passes the variant on", () =>
  expectFix(`package u;
class Use extends Base {
  int passed(m.Size size) { return switch (size) { case S -> 1; case M -> 2; default -> super.passed(size); }; }
  void logged(m.Size size) {
    switch (size) {
      case S, M -> run();
+      case L -> THROW L");
      default -> log.warn("Unknown size {}", size);
    }
  }
}`));

test("renames a label and its import, and adds the case for a new variant beside it", () =>
  expectFix(
    `package u;
import m.Add;
+import m.Int;
-import m.Mul;
+import m.Mult;
class Use {
  int of(m.Op op) {
    return switch (op) {
      case Add a -> 1;
-      case Mul m -> 2;
+      case Mult m -> 2;
+      case Int<?> intValue -> THROW Int");
    };
  }
  int of(m.Size size) {
    return switch (size) {
-      case S, M -> 1;
+      case S, M_SIZE -> 1;
+      case L -> THROW L");
      default -> 0;
    };
  }
}`,
    MODEL.replace("Add, Mul, Int", "Add, Mult, Int")
      .replace("S, M, L", "S, M_SIZE, L")
      .replace(
        /== m.Mul.java\n(.*)\n(.*)/,
        (_, first, second) =>
          `== m/Mul.java\n-${first}\n-${second}\n== m/Mult.java\n+${first}\n+${second.replace("Mul", "Mult")}`,
      ),
  ));

test("tells a fixed file that no longer parses from one that does", async () => {
  const [good, bad] = ["case A -> 1;", "case A case B -> 1;"].map((arm) =>
    Buffer.from(`class U {\nint f(E e) { return switch (e) { ${arm} }; } }`),
  );
  expect(await verifyFixes(good, good)).toBeUndefined();
  expect(await verifyFixes(good, bad)).toMatch(/^at line 2, /);
});

test.each([
  ["bare constants", "case S -> 1; case M -> 2; default -> 0;"],
  ["types beside a catch-all", "case m.Add a -> 1; case m.Mul b -> 2; default -> 0;"],
])("a switch whose type is guessed from %s gets no fix", async (_, arms) => {
  const use = {
    "u/Use.java": `package u; import m.*; class Use { int f(jar.Row r) { return switch (r.get()) { ${arms} }; } }`,
  };
  const { base, head } = parseCase(MODEL);
  const { findings } = await diff(snapshotOf({ ...base, ...use }), snapshotOf({ ...head, ...use }));
  expect(findings).toMatchObject([{ rule: "swallowed-case", level: "notice" }]);
  expect(findings[0].fix).toBeUndefined();
});
