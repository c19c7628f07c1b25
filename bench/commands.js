import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peakMegabytes } from "./memory.js";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

function timed(cwd, program, ...args) {
  const started = performance.now();
  const { stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) throw error;
  return { stdout, stderr, seconds: (performance.now() - started) / 1000 };
}

export function median(runs) {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** javac up to flow analysis, where it finds the switches that are not exhaustive. It writes no class. */
export async function javac(jdk, { path, files }, folder) {
  const list = join(folder, "files.txt");
  writeFileSync(list, Object.keys(files).join("\n"));
  const stops = ["-XDshould-stop.ifError=FLOW", "-XDshould-stop.ifNoError=FLOW"];
  const options = ["--patch-module", "java.base=java.base", "-proc:none", "-nowarn", "-d", folder, ...stops];
  const command = [join(jdk, "bin/javac"), ...options, `@${list}`];
  const run = timed(path, ...command);
  const rejected = run.stderr.match(/^\S+:\d+(?=: error: the switch)/gm);
  assert(rejected, `javac rejected no switch:\n${run.stderr}`);
  return { ...run, megabytes: await peakMegabytes(path, ...command), rejected: rejected.sort() };
}

const diffCommand = (main, flags) => [process.execPath, main, "diff", "--format", "json", ...flags];

function runDiff(main, path, flags) {
  const run = timed(path, ...diffCommand(main, flags));
  assert(run.stdout, run.stderr);
  const { findings, skipped } = JSON.parse(run.stdout);
  assert.deepEqual(skipped, []);
  const errors = findings.filter(({ level }) => level === "error").map(({ path, line }) => `${path}:${line}`);
  return { ...run, errors: errors.sort() };
}

async function costOf(runs, main, path, flags) {
  return { ...median(runs), megabytes: await peakMegabytes(path, ...diffCommand(main, flags)) };
}

/** A fast wrong answer counts for nothing, so every run must find just the switches that javac rejects. */
export function diff({ path }, rejected, times, ...flags) {
  const runs = Array.from({ length: times }, () => runDiff(MAIN, path, flags));
  for (const { errors } of runs) assert.deepEqual(errors, rejected);
  return costOf(runs, MAIN, path, flags);
}

/** The release and the current build take turns, so that a busy moment costs both. They must find the same errors. */
export async function sideBySide(release, path, times, ...flags) {
  const mains = [join(release, "dist/cli/main.js"), MAIN];
  const pairs = Array.from({ length: times }, () => mains.map((main) => runDiff(main, path, flags)));
  for (const [old, current] of pairs) assert.deepEqual(current.errors, old.errors);
  const side = (index) =>
    costOf(
      pairs.map((pair) => pair[index]),
      mains[index],
      path,
      flags,
    );
  return { old: await side(0), current: await side(1) };
}
