/** How the time of `sealwatch diff` grows with each shape of input. */
import assert from "node:assert/strict";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { commit, gitSync } from "../stand-in/git.js";
import { count, median, memory, ratio, table, time } from "./report.js";
import { COMMAND_MEGABYTES, MAIN, runDiff } from "./run.js";
import { SHAPES, SMALLEST } from "./shapes.js";

/** For ten times the input, start-up aside. */
const MOST_GROWTH = 12;

export async function growth({ folder, runs }) {
  const smallest = repositoryOf(SMALLEST, folder);
  const rows = [];
  for (const shape of SHAPES) {
    const name = `${count(shape.size)} ${shape.name}`;
    console.error(`${name}…`);
    const [tenth, whole] = [shape.size / 10, shape.size].map((size) => repositoryOf(shape.make(size), folder));
    const [startUp, small, large] = await timesOf([smallest, tenth, whole], runs);
    const { megabytes } = await runDiff(MAIN, whole, true);
    // A tenth may cost too little to tell from start-up, which varies by some hundredths of a second.
    const growth = (large - startUp) / Math.max(small - startUp, 0.05);
    rows.push({ name, startUp, small, large, megabytes, growth });
  }
  const cells = (row) => [
    row.name,
    ...[row.startUp, row.small, row.large].map(time),
    ratio(row.growth, 1),
    memory(row.megabytes),
  ];
  return {
    text: [
      table(["Input", "Start-up", "A tenth of it", "All of it", "Growth", "Memory"], rows.map(cells)),
      "Start-up is the time of a change with one switch, which growth leaves out.",
    ].join("\n\n"),
    limits: rows.flatMap(({ name, growth, megabytes }) => [
      [`${name}: ${MOST_GROWTH} times the time of a tenth`, growth <= MOST_GROWTH],
      [`${name}: ${COMMAND_MEGABYTES} MB`, megabytes < COMMAND_MEGABYTES],
    ]),
  };
}

function repositoryOf({ base, change, findings }, folder) {
  const path = mkdtempSync(join(folder, "shape-"));
  gitSync(path, ["init"]);
  commit(join(path, ".git"), "before", undefined, base);
  commit(join(path, ".git"), "after", gitSync(path, ["rev-parse", "before"]), change);
  return { path, base: "before", head: "after", findings };
}

/** They take turns, as a machine's speed drifts by more than a tenth of some inputs costs. */
async function timesOf(repositories, turns) {
  const runs = repositories.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [at, repository] of repositories.entries()) {
      const run = await runDiff(MAIN, repository);
      assert.equal(run.findings.length, repository.findings);
      runs[at].push(run);
    }
  }
  return runs.map((each) => median(each).seconds);
}
