import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { membersOf } from "../../src/syntax/outline/members.js";
import { namesAfter, ownersOf, packageOf } from "../../src/syntax/outline/names.js";
import { outlineOf } from "../../src/syntax/outline/outline.js";

const textOf = (java, { tokens }, [first, last]) => java.slice(tokens[first].start, tokens[last].end);

describe("types", () => {
  const typesOf = (java) =>
    outlineOf(java).types.map(({ isLocal, modifiers, kind, name, supertypes }) =>
      [isLocal && "local", ...modifiers, kind, name, ...supertypes.map((it) => `:${it.join(".")}`)]
        .filter(Boolean)
        .join(" "),
    );

  test.each([
    ["@A(B.class) public non-sealed class C<T extends D> extends a.E<F>.G {}", "public non-sealed class C :a.E.G"],
    ["sealed interface A extends @B(1) C, d.@E F permits G, H {}", "sealed interface A :C :d.F"],
    ["record A<T>(@B({1}) int c) implements permits.D {}", "record A :permits.D"],
    ["@interface A { String[] b() default {}; }", "annotation A"],
    ["class A { B record() {} void f() { if (a) record.add(C.class); } }", "class A"],
    ["enum A { B { class C {} }, D(new E() {}) }", "enum A", "constant", "class C", "local anonymous :E"],
    ["class A { void f() { enum B { C {} } } }", "class A", "local enum B", "local constant"],
    [
      "class A { B b = c.new @D(1) E<F[], ? extends G>(2) { class H {} }; }",
      "class A",
      "local anonymous :E",
      "local class H",
    ],
    ["class A { int[] b = f(C::new, switch (d) { default -> new int[] { 1 }; }); }", "class A"],
  ])("of %s", (java, ...types) => expect(typesOf(java)).toEqual(types));

  test("have the named types around them as owners", () => {
    const { types } = outlineOf("class A { B b = new B() { class C {} }; }");
    expect(ownersOf(types.at(-1).body)).toEqual(["A", "C"]);
  });
});

test("the package and the imports are read past annotations and comments", () => {
  const outline = outlineOf("@A(1) package a./* b */c; import static d.E.*; import f.G; // end");
  expect(packageOf(outline)).toBe("a.c");
  expect(namesAfter("import", outline)).toEqual([
    ["d", "E", "*"],
    ["f", "G"],
  ]);
  expect(outline.comments).toMatchObject([{ text: "/* b */" }, { text: "// end" }]);
});

test.each([
  [["if (a) { b(); }", "else c();", "for (;;) {}"]],
  [["A a = new A() { int b; };", "return switch (a) { default -> 1; };"]],
  [["run(() -> { a(); });", "B b = () -> {};", "int[] c = { 1 };"]],
  [["case A, B:", "default:", "a();", "case C c when c.d() == 1 ->", "{}", "default ->", "throw e;"]],
])("the statements of a block are %j", (statements) => {
  const java = `{ ${statements.join(" ")} }`;
  const outline = outlineOf(java);
  const found = outline.tokens[0].pair.statements.map(({ first, last }) => textOf(java, outline, [first, last]));
  expect(found).toEqual(statements);
});

test("members have a kind, a name and their code", () => {
  const java = `enum A { @B(1) C(2) { void d() { e(); } }, F; int g[] = { 3 }; int h; static { i(); } @J(k = 4) int l()[] { m(); } }
    record N(int o) { N { p(); } }`;
  const outline = outlineOf(java);
  expect(membersOf(outline).map(({ kind, name, code }) => [kind, name, code && textOf(java, outline, code)])).toEqual([
    ["constant", "C", "2"],
    ["constant", "F", undefined],
    ["field", "g", "{ 3 }"],
    ["field", "h", undefined],
    ["method", "", "i();"],
    ["method", "l", "m();"],
    ["method", "d", "e();"],
    ["method", "N", "p();"],
  ]);
});

test("only the methods that hold a wanted offset are read", () => {
  const java = "class A { void b() { c('}'); } void d() { e(); } }";
  const texts = outlineOf(java, [java.indexOf("e()")]).tokens.map(({ text }) => text);
  expect(texts.join(" ")).toBe("class A { void b ( ) { } void d ( ) { e ( ) ; } }");
});

test.each(["class A {", "class A { ) }", "}", "class A { void f(] {} }"])("%s is not balanced", (java) => {
  expect(outlineOf(java).isBalanced).toBe(false);
});

test("any tokens have an outline, in which each lies inside its brackets and its statement", () => {
  const words = "{ } ( ) [ ] < > ; , . @ = -> : a new class enum record case default import permits".split(" ");
  const holds = (texts) => {
    const outline = outlineOf(texts.join(" "));
    membersOf(outline);
    return outline.tokens.every(
      ({ within, statement }, at) =>
        within.open < at && at < within.close && statement.first <= at && at <= statement.last,
    );
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30, size: "max" }), holds), {
    seed: 1,
    numRuns: 3000,
  });
});
