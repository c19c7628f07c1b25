/** A parser process runs the bundle, which has our parts in it. This process runs java-parser as it is published. */
import { afterAll, expect, test } from "@jest/globals";
import { parseInProcess } from "../../src/analysis/parsing.js";
import { createParserPool } from "../../src/pool/pool.js";
import { caseNames, readCase } from "../engine/case-files.js";

const pool = createParserPool({ processes: 1 });
afterAll(() => pool.close());

const BROKEN = ["class A { void f() { g(a, ); } }", "class A {\n List<int x;\n}", "class A { int # = 1; }"];

/** A tree shares its scopes, which `toEqual` would go through again and again. So an object is spelled once. */
function spelled(tree) {
  const numbers = new Map();
  return JSON.stringify(tree, (_, value) => {
    if (typeof value !== "object" || value === null) return value;
    if (numbers.has(value)) return `#${numbers.get(value)}`;
    numbers.set(value, numbers.size);
    return value;
  });
}

test("the bundled parser reads the Java of the cases as the library does, and finds the same faults", async () => {
  const files = caseNames().flatMap((name) => Object.entries(readCase(name).head));
  const texts = new Set([...files.flatMap(([path, text]) => (path.endsWith(".java") ? text : [])), ...BROKEN]);
  const parse = pool.parser();
  expect(texts.size).toBeGreaterThan(500);
  for (const text of texts) {
    const job = { bytes: Buffer.from(text), focus: "whole" };
    const [bundled, plain] = await Promise.all([parse(job), parseInProcess(job)]);
    expect(spelled(bundled)).toBe(spelled(plain));
  }
});
