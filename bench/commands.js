import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

/** Wall time, and peak resident memory by GNU time. */
function measure(cwd, ...command) {
  const started = performance.now();
  const { stdout, stderr, error } = spawnSync("time", ["-f", "%M", ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error("The benchmark needs GNU time: `apt-get install time`.", { cause: error });
  const seconds = (performance.now() - started) / 1000;
  return { stdout, stderr, seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export function median(runs) {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** javac up to flow analysis, where it finds the switches that are not exhaustive. It writes no class. */
export function javac(jdk, { path, files }, folder) {
  const list = join(folder, "files.txt");
  writeFileSync(list, Object.keys(files).join("\n"));
  const stops = ["-XDshould-stop.ifError=FLOW", "-XDshould-stop.ifNoError=FLOW"];
  const options = ["--patch-module", "java.base=java.base", "-proc:none", "-nowarn", "-d", folder, ...stops];
  const run = measure(path, join(jdk, "bin/javac"), ...options, `@${list}`);
  const rejected = run.stderr.match(/^\S+:\d+(?=: error: the switch)/gm);
  assert(rejected, `javac rejected no switch:\n${run.stderr}`);
  return { ...run, rejected: rejected.sort() };
}

function runDiff(main, path, flags) {
  const run = measure(path, process.execPath, main, "diff", "--format", "json", ...flags);
  assert(run.stdout, run.stderr);
  const { findings, skipped } = JSON.parse(run.stdout);
  assert.deepEqual(skipped, []);
  const errors = findings.filter(({ level }) => level === "error").map(({ path, line }) => `${path}:${line}`);
  return { ...run, errors: errors.sort() };
}

/** A fast wrong answer counts for nothing, so every run must find just the switches that javac rejects. */
export function diff({ path }, rejected, times, ...flags) {
  const runs = Array.from({ length: times }, () => runDiff(MAIN, path, flags));
  for (const { errors } of runs) assert.deepEqual(errors, rejected);
  return median(runs);
}

/** The release and the current build take turns, so that a busy moment costs both. They must find the same errors. */
export function sideBySide(release, path, times, ...flags) {
  const pairs = Array.from({ length: times }, () =>
    [join(release, "dist/cli/main.js"), MAIN].map((main) => runDiff(main, path, flags)),
  );
  for (const [old, current] of pairs) assert.deepEqual(current.errors, old.errors);
  return { old: median(pairs.map(([old]) => old)), current: median(pairs.map(([, current]) => current)) };
}
