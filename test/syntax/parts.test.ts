/** The product runs java-parser with our parts in it. Here it stands beside the library as it is published. */
import { expect, test } from "@jest/globals";
import { parse as published } from "java-parser";
import { parse } from "../../dist/syntax/parser/library.js";
import { prepare } from "../../src/syntax/parser/prepare.js";
import { prune } from "../../src/syntax/pruning/prune.js";
import { sourceTextOf } from "../../src/syntax/text.js";
import { caseNames, readCase } from "../engine/case-files.js";

/** A node of the published library, in the form of ours. */
function converted(element, name) {
  const { startOffset: first, endOffset: last } = element.location ?? element;
  const children = Object.entries(element.children ?? {}).flatMap(([key, all]) => all.map((it) => converted(it, key)));
  return { name, image: element.image ?? "", first, last, children: children.sort((a, b) => a.first - b.first) };
}

/** The offsets of a rule count only if it ends in a token of the text. */
function spelled({ name, image, first, last, children }) {
  const hasText = name !== "compilationUnit" && (image !== "" || children.length > 0);
  return `${name} ${image} ${hasText ? `${first}-${last}` : ""} (${children.map(spelled).join()})`;
}

function expectAlike(java) {
  const source = sourceTextOf(java);
  const { input } = prepare(source, prune(source, "whole"));
  const [ours, theirs] = [() => parse(input), () => converted(published(input), "compilationUnit")].map((read) => {
    try {
      return spelled(read());
    } catch (error) {
      return error.message;
    }
  });
  expect(ours).toBe(theirs);
  return ours;
}

test("the Java of the cases has the same trees", () => {
  const files = caseNames().flatMap((name) => Object.entries(readCase(name).head));
  const texts = new Set(files.flatMap(([path, text]) => (path.endsWith(".java") ? text : [])));
  expect(texts.size).toBeGreaterThan(500);
  for (const text of texts) expectAlike(text);
});

test.each([
  "",
  "class A { int[] a, b[]; int @B [] c; List<int[]> @B [] [] d; Object e = int[].class, f = A[]::new; }",
  "class A { void f() { for (int i = 0; i < n; i++) g(a < b, c > d, List<B>::new, Map<B, C>[]::new); } }",
])("what the parser has to try out first has the same tree: %s", (java) => {
  expect(expectAlike(java)).toMatch(/^compilationUnit/);
});

test.each([
  "class A { void f() { g(a, ); } }",
  "class A {\n List<int x;\n}",
  "class A { int # = 1; }",
  "class A { boolean b = a < ; }",
  "class A { int[ a; }",
])("the same fault is found in %s", (java) => {
  expect(expectAlike(java)).toMatch(/errors detected/);
});
