import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { fromWire, toWire } from "../../src/pool/wire.js";
import { parseFile } from "../../src/syntax/pipeline.js";

const sent = (value) => fromWire(toWire(value));

test("plain data arrives as it was sent", () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.integer(),
        fc.string({ unit: "binary" }),
        fc.constantFrom(undefined, null, true, false, 0.5, "\ud800"),
      ),
      fc.array(tie("data")),
      fc.dictionary(fc.constantFrom("kind", "name", "length", ""), tie("data"), { noNullPrototype: true }),
    ),
  }));
  const property = fc.property(fc.array(data), (value) => void expect(sent(value)).toStrictEqual(value));
  fc.assert(property, { seed: 13, numRuns: 300 });
});

test("a tree keeps its cycles, and what it shares", () => {
  const java = "class A<T> { class B {} int f(Object o) { return switch (o) { case B b -> 1; default -> 0; }; } }";
  const parsed = parseFile({ bytes: Buffer.from(java), focus: "whole" });
  const { file } = sent(parsed);
  expect(file).toEqual(parsed.file);
  const [outer, inner] = file.declarations;
  expect(inner.owner).toBe(outer);
  expect(file.sites[0].body).toBe(outer.bodies[0]);
});

test("a chain of scopes may be of any length", () => {
  let scope;
  for (let count = 0; count < 100_000; count++) scope = { parent: scope };
  let length = 0;
  for (let at = sent(scope); at; at = at.parent) length++;
  expect(length).toBe(100_000);
});
