/** Runs commands, for their time and their memory. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { peakMegabytes } from "./memory.js";

export const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

/** No command may take more. */
export const COMMAND_MEGABYTES = 512;

/** Watching the memory takes a little time, so a short run is either timed or watched. */
export async function run(cwd, [program, ...args], isWatched = false) {
  const started = performance.now();
  const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "close").then(() => (performance.now() - started) / 1000);
  const [seconds, stdout, stderr, megabytes] = await Promise.all([
    ended,
    text(child.stdout),
    text(child.stderr),
    isWatched ? peakMegabytes(child) : undefined,
  ]);
  return { seconds, stdout, stderr, megabytes, status: child.exitCode };
}

/** A fast answer counts for nothing unless it is complete. Without a head, it takes the work tree. */
export async function runDiff(main, { path, base, head }, isWatched = false) {
  const flags = ["--format", "json", "--base", base, ...(head ? ["--head", head] : [])];
  const done = await run(path, [process.execPath, main, "diff", ...flags], isWatched);
  assert(done.stdout, done.stderr);
  const { findings, skipped } = JSON.parse(done.stdout);
  assert.deepEqual(skipped, []);
  const errors = findings.filter(({ level }) => level === "error").map(({ path, line }) => `${path}:${line}`);
  return { seconds: done.seconds, megabytes: done.megabytes, findings, errors: errors.sort() };
}
