/** Measures everything in one run, and prints the table of docs/performance.md. */
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "prettier";
import { findJdk } from "../test/javac/jdk.js";
import { diff, javac } from "./commands.js";
import { addUnrelatedFiles, makeCorpus } from "./corpus.js";
import { bursts, pullRequests } from "./service.js";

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
  const compiler = step("javac", () => javac(jdk, corpus, folder));
  const { rejected } = compiler;
  const cold = step("sealwatch diff", () => diff(corpus, rejected, 5, "--base", "main"));
  const app = await step("The App", () => pullRequests(corpus, rejected.length));
  step("Making ten times as many files", () => addUnrelatedFiles(corpus));
  const small = diff(corpus, rejected, 3, "--base", "main", "--head", "variant");
  const large = diff(corpus, rejected, 3, "--base", "large", "--head", "large-variant");
  return { compiler, cold, ...app, rounds, small, large };
}

function rowsOf({ compiler, cold, first, next, noJava, noHierarchy, rounds, small, large }) {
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
      "50× as fast as javac, 15 requests",
      compiler.seconds >= 50 * next.seconds && next.requests <= 15,
    ],
    [
      "No Java changed",
      `${noJava.requests} requests, ${fetched(noJava)}`,
      "10 requests, no source",
      noJava.requests <= 10 && noJava.blobs + noJava.tarballs === 0,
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
    [
      "Memory after each burst",
      `${all("megabytes").map(Math.round).join(", ")} MB`,
      "The last three within 10% of the first three",
      Math.max(...all("megabytes").slice(-3)) <= 1.1 * Math.max(...all("megabytes").slice(0, 3)),
    ],
  ];
}

const folder = mkdtempSync(join(tmpdir(), "sealwatch-bench-"));
try {
  const rows = rowsOf(await measureAll(folder)).map(
    ([name, result, target = "", met]) => `| ${name} | ${result} | ${target} | ${target && (met ? "yes" : "no")} |`,
  );
  const machine = `On ${availableParallelism()} cores (${cpus()[0].model.trim()}), with Node ${process.versions.node}:`;
  const table = [machine, "", "| Measure | Result | Target | Met |", "|-|-|-|-|", ...rows].join("\n");
  console.log(await format(table, { parser: "markdown" }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
