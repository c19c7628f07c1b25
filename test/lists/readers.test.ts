import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { listReader } from "../../src/analysis/lists/read/file.js";
import { wordFinder } from "../../src/analysis/lists/read/words.js";
import { typesOnly } from "../../src/syntax/outline/types-only.js";
import { parseFile } from "../../src/syntax/pipeline.js";

const vocabulary = (kind, words) => ({ type: "T", kind, words, least: 2 });

test.each([
  ["UPPER_BUNK upper-bunk upperBunk UpperBunk", Array(4).fill("UPPER_BUNK")],
  ["BERTH_UPPER_BUNK berth.bunk", ["UPPER_BUNK", "BUNK"]],
  ["bunks debunk BUNK_BED ébunk", []],
  ["“bunk” -bunk- _BUNK_", ["BUNK", "BUNK", "BUNK"]],
  ["TIME_STAMP TIMESTAMP", ["TIME_STAMP", "TIMESTAMP"]],
  ["größe", ["GRÖßE"]],
])("the words of %s", (text, expected) => {
  const find = wordFinder([vocabulary("enum", ["UPPER_BUNK", "BUNK", "TIME_STAMP", "TIMESTAMP", "GRÖßE"])]);
  expect(find(text)[0].map(({ word }) => word)).toEqual(expected);
});

test("the types of a file are the parser's, but for the local ones", () => {
  const bytes = Buffer.from(`package a.b; import static c.D.*; import e.F; import module java.base; import module.G;
    /** class Not extends This */ @Tag(Other.class) abstract class G<T extends H> extends I<J> implements K.L, M {
      record N(O o) implements P { void f() { class Local implements P {} } }
      interface \\u0051 { enum R implements P { S { class InConstant {} } } @interface U {} }
    }`);
  const headers = (file) => ({
    package: file.package,
    imports: file.imports.map(({ kind, isStatic, names }) => [kind, isStatic, names]),
    types: file.declarations
      .filter(({ name }) => !["", "Local", "InConstant"].includes(name))
      .map((it) => [it.kind, it.name, it.span, it.owner?.name, it.modifiers.sort(), it.supertypes.map((s) => s.names)]),
  });
  expect(headers(typesOnly(bytes))).toEqual(headers(parseFile({ bytes, focus: "whole" }).file));
  expect(typesOnly(bytes).declarations.map(({ name }) => name)).toEqual(["G", "N", "Q", "R", "U"]);
});

test.each([
  ["Predicate<T> p = t -> t == T.A || t == T.B; void f() { use(T.A); throw fail(); }", false],
  ["int f(T t) { if (t == T.A) return 1; if (t == T.B) return 2; throw fail(); }", true],
])("whether the list in %s ends in a throw", (members, throws) => {
  const [{ lists }] = listReader([vocabulary("enum", ["A", "B"])])(
    "C.java",
    Buffer.from(`class C { ${members} }`),
    false,
  );
  expect(lists).toMatchObject([{ throws }]);
});

test("any text can be read, and a list's lines are lines of it", () => {
  const pieces =
    'A|B|T.A|T.B|A.class|new B()|(|)|{|}|[|]|;|,|:|->|=|==|.|@|?|"|"A"|"B"|\n|\n  |enum T|class C|switch (x)|case|if|else|' +
    "return|throw|instanceof|import|extends|void f(A a)|void f(B b)|// sealwatch-enforce T\n|// sealwatch-ignore\n";
  const texts = fc.array(fc.constantFrom(...pieces.split("|")), { maxLength: 40, size: "max" });
  const read = listReader(["enum", "open"].map((kind) => vocabulary(kind, ["A", "B"])));
  const property = fc.property(texts, fc.constantFrom("a.java", "a.ts"), (parts, path) => {
    const text = parts.join(" ");
    const lists = (read(path, Buffer.from(text), false) ?? []).flatMap((reading) => reading.lists);
    typesOnly(Buffer.from(text));
    return lists.flatMap((list) => [list, ...list.entries]).every((it) => text.split("\n")[it.line - 1] === it.text);
  });
  fc.assert(property, { seed: 11, numRuns: 5000 });
});

test("passing over the methods that spell no variant changes no list", () => {
  const statements = fc.constantFrom(
    ...["add(T.A);", "add(T.B_C, T.A);", 'put("b-c", "a");', 'log("x-A B_C-y");', "use(X_A, A$, A_);", "/* T.A } */"],
    ...["if (t == T.A) return 1;", "if (t == T.B_C) { return '}'; }", "throw fail();", "{ other(); }", "other();"],
    "run(new Task() { void go() { throw fail(); } });",
  );
  const members = fc.oneof(
    fc.array(statements, { maxLength: 4 }).map((body) => `void f(A a) {\n${body.join("\n")}\n}`),
    fc.constantFrom(
      "Set<T> all = of(T.A, T.B_C);",
      "Predicate<T> either = t -> t == T.A || t == T.B_C;",
      "void h() { throw fail(); }",
      "class Inner { void g(B_C b) { other(); } }",
      "static { other(); }",
    ),
  );
  const vocabularies = ["enum", "open"].map((kind) => vocabulary(kind, ["A", "B_C"]));
  const [quick, whole] = [true, false].map((shortcuts) => listReader(vocabularies, shortcuts));
  let lists = 0;
  const property = fc.property(fc.array(members, { maxLength: 5 }), (parts) => {
    const bytes = Buffer.from(`class C {\n${parts.join("\n")}\n}`);
    const readings = whole("C.java", bytes, false);
    lists += (readings ?? []).flatMap((it) => it.lists).length;
    expect(quick("C.java", bytes, false)).toEqual(readings);
  });
  fc.assert(property, { seed: 13, numRuns: 1000 });
  expect(lists).toBeGreaterThan(300);
});

test("a name of 400,000 variants is read once, and not once for each", () => {
  const bytes = Buffer.from(`class C { String s = "${"A-B-".repeat(200_000)}A"; }`);
  expect(listReader([vocabulary("enum", ["A", "B"])])("C.java", bytes, false)).toBeUndefined();
});

test.each(["little", "big"])("an enforced list counts in test code that is saved as %s-endian UTF-16", (order) => {
  const bytes = Buffer.from("\ufeff# sealwatch-enforce T\nall = [A, B]\n", "utf16le");
  const [{ lists }] = listReader([vocabulary("enum", ["A", "B"])])(
    "t.py",
    order === "big" ? bytes.swap16() : bytes,
    true,
  );
  expect(lists.map(({ line }) => line)).toEqual([2]);
});
