/**
 * `npm run bench -- [PART…] [--pinot CLONE] [--iceberg CLONE] [--release FOLDER] [--runs N]` prints the tables of
 * docs/performance.md, then how each row compares with the last release, and fails if a limit is passed.
 */
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { findJdk } from "../test/javac/jdk.js";
import { commands } from "./commands.js";
import { makeCorpus } from "./corpus.js";
import { growth } from "./growth.js";
import { buildRelease, RELEASE } from "./release.js";
import { ratio, table, time } from "./report.js";
import { app, load } from "./service.js";

/** Each gives `{ text, limits, beside }`: its tables, `[limit, isKept]` pairs, and `[row, release, current]` times. */
const PARTS = { commands, growth, app, load };

const MOST_SLOWDOWN = 1.15;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const options = Object.fromEntries(["release", "pinot", "iceberg", "runs"].map((name) => [name, { type: "string" }]));
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

function lazily(message, create) {
  let value;
  return () => (value ??= (console.error(`${message}…`), create()));
}

const { values: given, positionals } = readArguments();
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) refuse(`There is no part \`${unknown}\`. The parts are ${Object.keys(PARTS).join(", ")}.`);
const runs = Number(given.runs ?? 5);
if (!Number.isInteger(runs) || runs < 1) refuse("`--runs` takes a whole number, from 1.");

const folder = mkdtempSync(join(tmpdir(), "sealwatch-bench-"));
try {
  const pathOf = (name) => given[name] && resolve(process.env.INIT_CWD ?? ".", given[name]);
  const setting = {
    folder,
    runs,
    clones: { pinot: pathOf("pinot"), iceberg: pathOf("iceberg") },
    corpus: lazily("Making a repository of java.base", () => makeCorpus(findJdk(25).home, folder)),
    release: lazily(`Finding release ${RELEASE}`, () =>
      join(pathOf("release") ?? buildRelease(folder), "dist/cli/main.js"),
    ),
  };
  const print = async (text) => console.log(await format(text, { parser: "markdown" }));
  await print(`On ${availableParallelism()} cores (${cpus()[0].model.trim()}), with Node ${process.versions.node}:`);

  // The load goes first, while this process is small: the stand-in in it forks for each git command.
  const chosen = ["load", "app", "commands", "growth"].filter(
    (it) => positionals.length === 0 || positionals.includes(it),
  );
  const results = [];
  for (const name of chosen) {
    results.push(await PARTS[name](setting));
    await print(results.at(-1).text);
  }

  const beside = results.flatMap((result) => result.beside ?? []);
  const rows = beside.map(([name, old, current]) => [name, time(old), time(current), ratio(current, old, 2)]);
  if (rows.length > 0) await print(table(["Beside the release", RELEASE, "This build", "As slow"], rows));
  const passed = [
    ...results.flatMap(({ limits }) => limits),
    ...beside.map(([name, old, current]) => [
      `${name}: at most ${MOST_SLOWDOWN} times as slow as the release`,
      current <= MOST_SLOWDOWN * old,
    ]),
  ].filter(([, isKept]) => !isKept);
  console.log(passed.map(([limit]) => `Over its limit. ${limit}.`).join("\n") || "Every limit is kept.");
  process.exitCode = passed.length > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
