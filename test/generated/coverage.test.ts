/** The coverage algorithm by itself, on a toy language: a tree is `a`, `b`, `c` or `node(tree, tree)`. */
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { BudgetExceeded, uncovered } from "../../src/coverage/uncovered.js";

const ANY = { kind: "any" };
const whole = (...leaves) => ({ kind: "whole", leaves, accepts: (leaf) => leaves.includes(leaf) });
const record = (leaf, ...components) => ({ ...whole(leaf), kind: "record", components });
const flat = (leaves) => ({ partitions: () => [leaves], componentsOf: () => [] });
const tuple = (...columns) => ({ partitions: () => [["tuple"]], componentsOf: () => columns });
const numbers = (count) => Array.from({ length: count }, (_, number) => number);

const LEAVES = ["a", "b", "c", "node"];
const TREE = { partitions: () => [LEAVES], componentsOf: () => [TREE, TREE] };

function treesOf(depth) {
  const simple = ["a", "b", "c"].map((leaf) => ({ leaf }));
  if (depth === 0) return [...simple, { leaf: "node" }];
  const below = treesOf(depth - 1);
  return [...simple, ...below.flatMap((left) => below.map((right) => ({ leaf: "node", components: [left, right] })))];
}

function patternsOf(depth) {
  const simple = fc.oneof(
    fc.constant(ANY),
    fc.subarray(LEAVES, { minLength: 1, maxLength: 3 }).map((it) => whole(...it)),
  );
  if (depth === 0) return simple;
  const nested = fc.tuple(patternsOf(depth - 1), patternsOf(depth - 1)).map((parts) => record("node", ...parts));
  return fc.oneof(simple, { arbitrary: nested, weight: 2 * depth * depth });
}

const matches = (pattern, tree) =>
  pattern === ANY ||
  (pattern.accepts(tree.leaf) && (pattern.components ?? []).every((it, at) => matches(it, tree.components[at])));
const holds = (witness, tree) =>
  !witness || (witness.leaf === tree.leaf && witness.components.every((it, at) => holds(it, tree.components[at])));

describe("witnesses", () => {
  test("hold each uncovered value once, and no other", () => {
    const trees = treesOf(2);
    const property = fc.property(fc.array(patternsOf(2), { maxLength: 6 }), (patterns) => {
      const witnesses = uncovered(TREE, patterns);
      const holders = (tree) => witnesses.filter((witness) => holds(witness, tree)).length;
      return trees.every((tree) => holders(tree) === (patterns.some((it) => matches(it, tree)) ? 0 : 1));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("leave out a column that makes no difference", () => {
    const space = tuple(flat(["a", "b"]), flat(["x", "y"]));
    const patterns = [record("tuple", whole("a"), whole("x")), record("tuple", whole("b"), whole("x"))];
    expect(uncovered(space, patterns)).toEqual([{ leaf: "tuple", components: [null, { leaf: "y", components: [] }] }]);
  });

  test("of an intersection are those of the part that lacks least", () => {
    const space = {
      ...flat([]),
      partitions: () => [
        ["a", "b", "c"],
        ["a", "z"],
      ],
    };
    expect(uncovered(space, [whole("a")])).toEqual([{ leaf: "z", components: [] }]);
    expect(uncovered(space, [whole("a", "z")])).toEqual([]);
  });
});

describe("steps", () => {
  const fits = (budget, space, patterns) => expect(uncovered(space, patterns, budget)).toEqual([]);

  test.each([10, 100, 500])("grow with cases times variants, for %i of each", (count) => {
    fits(
      2 * count * count,
      flat(numbers(count)),
      numbers(count).map((leaf) => whole(leaf)),
    );
  });

  test.each([5, 20, 60])("do not multiply over %i components that are tested one by one", (width) => {
    const row = (column) => record("tuple", ...numbers(width).map((at) => (at === column ? whole(0) : ANY)));
    const last = record("tuple", ...numbers(width).map(() => whole(1, 2)));
    fits(5 * width * width, tuple(...numbers(width).map(() => flat([0, 1, 2]))), [...numbers(width).map(row), last]);
  });

  test("do not multiply over variants that the cases treat alike", () => {
    const [low, high] = [whole(...numbers(50)), whole(...numbers(100).slice(50))];
    const rows = [low, high].flatMap((a) =>
      [low, high].flatMap((b) => [low, high].map((c) => record("tuple", a, b, c))),
    );
    fits(3000, tuple(...numbers(3).map(() => flat(numbers(100)))), rows);
  });

  test("run out, rather than go on, when the witnesses explode", () => {
    const width = 40;
    const pair = (first) => record("tuple", ...numbers(width).map((at) => (at >> 1 === first ? whole(0) : ANY)));
    const space = tuple(...numbers(width).map(() => flat([0, 1])));
    expect(() => uncovered(space, numbers(width / 2).map(pair))).toThrow(BudgetExceeded);
  });

  test("past a given budget throw, and never give a part of the answer", () => {
    const patterns = numbers(99).map((leaf) => whole(leaf));
    expect(() => uncovered(flat(numbers(100)), patterns, 5000)).toThrow(BudgetExceeded);
    expect(uncovered(flat(numbers(100)), patterns)).toEqual([{ leaf: 99, components: [] }]);
  });
});
