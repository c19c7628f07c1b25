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
  const startUp = await timeOf(repositoryOf(SMALLEST, folder), 2 * runs);
  const rows = [];
  for (const shape of SHAPES) {
    const name = `${count(shape.size)} ${shape.name}`;
    console.error(`${name}…`);
    const [tenth, whole] = [shape.size / 10, shape.size].map((size) => repositoryOf(shape.make(size), folder));
    const [small, large] = [await timeOf(tenth, runs), await timeOf(whole, Math.ceil(runs / 2))];
    const { megabytes } = await runDiff(MAIN, whole, true);
    // A tenth may cost too little to tell from start-up, which varies by some hundredths of a second.
    rows.push({ name, small, large, megabytes, growth: (large - startUp) / Math.max(small - startUp, 0.05) });
  }
  const cells = (row) => [row.name, time(row.small), time(row.large), ratio(row.growth, 1), memory(row.megabytes)];
  return {
    text: [
      table(["Input", "A tenth of it", "All of it", "Growth", "Memory"], rows.map(cells)),
      `Growth leaves out the ${time(startUp)} that a change with one switch takes.`,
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

async function timeOf(repository, times) {
  const runs = [];
  for (let turn = 0; turn < times; turn++) runs.push(await runDiff(MAIN, repository));
  for (const { findings } of runs) assert.equal(findings.length, repository.findings);
  return median(runs).seconds;
}
