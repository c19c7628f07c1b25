import { expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { padded } from "../engine/padding.js";
import { snapshotOf } from "../engine/snapshots.js";
import { disagreements, resultOf } from "./disagreements.js";
import { answersFor } from "./oracle.js";
import { isGuarded, isTotal } from "./patterns.js";
import { scenarios } from "./scenarios.js";
import { instancesOf, partsOf } from "./values.js";
import { typeIn } from "./world.js";

const all = scenarios(12);

test.each(all.map((scenario, rank) => [rank, scenario]))(
  "diff agrees with brute force on scenario %i",
  async (_, scenario) => {
    expect(disagreements(scenario, await resultOf(scenario)).join("\n\n")).toBe("");
  },
);

test.each(all.map((scenario, rank) => [rank, scenario]))(
  "shortcuts change nothing in scenario %i",
  async (_, { trees }) => {
    for (const prepare of [(tree) => tree, padded]) {
      const snapshots = [trees.base, trees.head].map((tree) => snapshotOf(prepare(tree)));
      expect(await diff(...snapshots)).toEqual(await diff(...snapshots, { shortcuts: false }));
    }
  },
);

/** Agreement is worth nothing for what the generator has stopped making. */
const FEATURES = {
  "a deep hierarchy": ({ named, depthOf }) => named.some((type) => depthOf(type) >= 3),
  "a diamond": ({ named }) => named.some(({ parents }) => parents.filter((name) => name !== "Mark").length > 1),
  "a concrete sealed class": ({ named }) => named.some(({ seal, isAbstract }) => seal === "sealed" && !isAbstract),
  "a non-sealed branch": ({ named }) => named.some(({ family, seal }) => family && seal === "open"),
  "an enum alone": ({ site }) => site.column.name === "Mode",
  "an enum in a sealed type": ({ site }) =>
    site.labels.some(({ type, constant }) => constant && type !== site.column.name),
  "a nested record pattern": ({ site }) => site.labels.some((label) => label.components?.some((it) => it.components)),
  "a generic record pattern": ({ site }) => site.labels.some((label) => label.components && label.column.argument),
  "a guard": ({ site }) => site.labels.some(isGuarded),
  "a constant guard": ({ site }) => site.labels.some((label) => label.guard && !isGuarded(label)),
  "a total pattern": ({ world, site }) => site.labels.some((label) => isTotal(world, label, site.column)),
  "a subtype that is ruled out": ({ world, site: { column } }) =>
    instancesOf(world, column).length < instancesOf(world, { name: column.name }).length,
  "a type variable": ({ site }) => site.column.isVariable && !site.column.also,
  "an intersection": ({ site }) => site.column.also,
  "a chain with else": ({ site }) => site.form === "ladder",
  "a chain of returns": ({ site }) => site.form === "run",
};

const samples = all.flatMap(({ worlds, pairs }) =>
  pairs.map((pair) => {
    const world = worlds.head;
    const depthOf = ({ parents }) => Math.max(0, ...parents.map((name) => 1 + depthOf(typeIn(world, name))));
    const named = pair.head.labels.flatMap(partsOf).flatMap(({ type }) => typeIn(world, type) ?? []);
    return { worlds, pair, world, site: pair.head, named, depthOf };
  }),
);

test.each(Object.entries(FEATURES))("the scenarios have %s", (_, isIn) => {
  expect(samples.some(isIn)).toBe(true);
});

test.each([/case [^\n>:]*_, [^\n>:]*_ ->/, /\(_, /, /case null ->/, /case null, default/, /default:/, /yield /])(
  "the scenarios have code like %s",
  (code) => {
    expect(all.some(({ trees }) => Object.values(trees.head).some((text) => code.test(text)))).toBe(true);
  },
);

test("the scenarios call for errors, warnings, notices and silence", () => {
  const levels = samples.map(({ worlds, pair }) => answersFor(worlds, pair)[0]?.level ?? "silence");
  expect([...new Set(levels)].sort()).toEqual(["error", "notice", "silence", "warning"]);
});
