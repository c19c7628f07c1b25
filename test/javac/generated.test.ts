import { afterAll, expect, test } from "@jest/globals";
import pLimit from "p-limit";
import { scenarios } from "../generated/scenarios.js";
import { jdk, startCompiler } from "./compiler.js";
import { judge } from "./verdicts.js";

const compiler = startCompiler();
afterAll(compiler.stop);

const HALF_AN_HOUR = 30 * 60_000;

test(
  "javac agrees on 5,000 generated switches, and compiles their fixes",
  async () => {
    const counts = {};
    const count = (stage, what) => ((counts[stage] ??= {})[what] = (counts[stage][what] ?? 0) + 1);
    // Two at a time, so that the engine and javac work side by side.
    const faults = (await pLimit(2).map(scenarios(230), (scenario) => judge(compiler, scenario, count))).flat();

    const lines = Object.entries(counts).map(([stage, counted]) => `  ${stage}: ${JSON.stringify(counted)}\n`);
    process.stdout.write(
      `Checked against javac ${jdk.version}, with the switches that it gets wrong:\n${lines.join("")}`,
    );
    expect(faults.slice(0, 3).join("\n\n")).toBe("");
    expect(counts.head.switches).toBeGreaterThanOrEqual(5000);
    expect(counts["after sealwatch fix"].switches).toBeGreaterThan(500);
  },
  HALF_AN_HOUR,
);
