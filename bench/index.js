/** Measures everything in one run, and prints the tables of docs/performance.md. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { findJdk } from "../test/javac/jdk.js";
import { diff, javac, sideBySide } from "./commands.js";
import { addUnrelatedFiles, makeCorpus } from "./corpus.js";
import { buildRelease, RELEASE } from "./release.js";
import { bursts, pullRequests } from "./service.js";

/** `--release` names a built checkout of the release, and the others name clones. */
const { values: given } = parseArgs({
  options: Object.fromEntries(["release", "pinot", "iceberg"].map((name) => [name, { type: "string" }])),
});
const REAL_COMMITS = { pinot: "d282e45523", iceberg: "113c6e7d62" };

/** The bound that docs/operations.md gives for the default settings. */
const APP_MEGABYTES = 1000;

const time = (seconds) => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
const memory = (megabytes) => `${Math.round(megabytes).toLocaleString("en-US")} MB`;
const cost = (run) => `${time(run.seconds)}, ${memory(run.megabytes)}`;
const ratio = (a, b) => `${(a / b).toFixed(1)}×`;
const fetched = ({ blobs, tarballs }) => `${blobs} files fetched, ${tarballs > 0 ? "and the archive" : "no archive"}`;

function step(name, measure) {
  console.error(`${name}…`);
  return measure();
}

async function measureAll(folder) {
  const jdk = findJdk(25).home;
  // First, while this process is small: the stand-in in it forks for each git command, and cannot send meanwhile.
  const rounds = await step("Bursts of webhooks", bursts);
  const corpus = step("Making the repository", () => makeCorpus(jdk, folder));
  const compiler = await step("javac", () => javac(jdk, corpus, folder));
  const { rejected } = compiler;
  const release = given.release ?? step(`Building ${RELEASE}`, () => buildRelease(folder));
  const changes = await step("sealwatch diff", () => compareWith(release, corpus));
  const cold = changes[0].current;
  assert.deepEqual(cold.errors, rejected);
  const app = await step("The App", () => pullRequests(corpus, rejected.length));
  step("Making ten times as many files", () => addUnrelatedFiles(corpus));
  const small = await diff(corpus, rejected, 3, "--base", "main", "--head", "variant");
  const large = await diff(corpus, rejected, 3, "--base", "large", "--head", "large-variant");
  return { compiler, changes, cold, ...app, rounds, small, large };
}

async function compareWith(release, { path }) {
  const fromMain = (times, ...flags) => sideBySide(release, path, times, "--base", "main", ...flags);
  const real = async (name) => ({
    name: `apache/${name} ${REAL_COMMITS[name]}`,
    target: 1.7,
    ...(given[name]
      ? await sideBySide(release, given[name], 7, "--base", `${REAL_COMMITS[name]}^`, "--head", REAL_COMMITS[name])
      : { lacks: `--${name} CLONE` }),
  });
  return [
    { name: "One variant in `java.base`", target: 1.5, ...(await fromMain(11)) },
    await real("pinot"),
    await real("iceberg"),
    { name: "No site and no hierarchy", target: 2, ...(await fromMain(7, "--head", "plain")) },
    { name: "Deleting 3,399 files", target: 5, ...(await fromMain(1, "--head", "deletion")) },
  ];
}

function changeRow({ name, target, old, current, lacks }) {
  if (lacks) return [name, `Not run: give \`${lacks}\``, "", "", "", ""];
  const isMet = old.seconds >= target * current.seconds && current.megabytes < 512;
  return [
    name,
    cost(old),
    cost(current),
    `${(old.seconds / current.seconds).toFixed(2)}×`,
    `${target}×`,
    isMet ? "yes" : "no",
  ];
}

function rowsOf({ compiler, cold, first, next, noJava, noHierarchy, filling, rounds, small, large }) {
  const all = (key) => rounds.map((round) => round[key]);
  const [answered, concluded] = [Math.max(...all("answered")), Math.min(...all("concluded"))];
  return [
    ["javac, for comparison", cost(compiler)],
    [
      "Cold `sealwatch diff`",
      `${cost(cold)}: ${ratio(compiler.seconds, cold.seconds)} as fast`,
      "10× as fast as javac, under 512 MB",
      compiler.seconds >= 10 * cold.seconds && cold.megabytes < 512,
    ],
    ["The App, first sight", `${time(first.seconds)}, ${first.requests} requests`, "40 requests", first.requests <= 40],
    [
      "The App, next push",
      `${time(next.seconds)}, ${next.requests} requests: ${ratio(compiler.seconds, next.seconds)} as fast`,
      "50× as fast as javac, 16 requests",
      compiler.seconds >= 50 * next.seconds && next.requests <= 16,
    ],
    [
      "No Java changed",
      `${noJava.requests} requests, ${fetched(noJava)}`,
      "11 requests, no source",
      noJava.requests <= 11 && noJava.blobs + noJava.tarballs === 0,
    ],
    [
      "No hierarchy changed",
      `${noHierarchy.requests} requests, ${fetched(noHierarchy)}`,
      "Only the files needed, so no archive",
      noHierarchy.tarballs === 0,
    ],
    [
      "Ten times the files",
      `${cost(large)}: ${ratio(large.seconds, small.seconds)} the time, ${ratio(large.megabytes, small.megabytes)} the memory`,
      "10× the time, 2× the memory",
      large.seconds <= 10 * small.seconds && large.megabytes <= 2 * small.megabytes,
    ],
    [
      "200 webhooks at once",
      `All answered in ${time(answered)}, ${concluded} concluded in ${time(Math.max(...all("seconds")))}`,
      "Answered in 1 s, all concluded",
      answered <= 1 && concluded === 200,
    ],
    memoryRow("Memory over twelve bursts", all("megabytes")),
    memoryRow("Memory over eighty repositories", filling),
  ];
}

/** The highest reading in each quarter of a run. */
function memoryRow(name, readings) {
  const quarter = readings.length / 4;
  const peaks = [0, 1, 2, 3].map((index) => Math.max(...readings.slice(index * quarter, (index + 1) * quarter)));
  const isMet = peaks[3] <= 1.05 * peaks[2] && Math.max(...peaks) < APP_MEGABYTES;
  return [name, `${peaks.map(Math.round).join(", ")} MB`, `Level within 5%, under ${APP_MEGABYTES} MB`, isMet];
}

function table(head, rows) {
  return [head, head.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const folder = mkdtempSync(join(tmpdir(), "sealwatch-bench-"));
try {
  const measured = await measureAll(folder);
  const rows = rowsOf(measured).map(([name, result, target = "", met]) => [
    name,
    result,
    target,
    target && (met ? "yes" : "no"),
  ]);
  const page = [
    `On ${availableParallelism()} cores (${cpus()[0].model.trim()}), with Node ${process.versions.node}:`,
    table(
      ["Cold `sealwatch diff`", `Release ${RELEASE}`, "Now", "As fast", "Target", "Met"],
      measured.changes.map(changeRow),
    ),
    table(["Measure", "Result", "Target", "Met"], rows),
  ];
  console.log(await format(page.join("\n\n"), { parser: "markdown" }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
