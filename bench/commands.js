/** A cold `sealwatch diff`, beside `git grep`, javac and the release. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findJdk } from "../test/javac/jdk.js";
import { addUnrelatedFiles } from "./corpus.js";
import { median, memory, ratio, table, time } from "./report.js";
import { COMMAND_MEGABYTES, MAIN, run, runDiff } from "./run.js";

/** Each adds variants to a type that much of its project uses. */
const WIDE_COMMITS = {
  pinot: { commit: "d282e45523", word: "DataType" },
  iceberg: { commit: "113c6e7d62", word: "TypeID" },
};

export async function commands({ corpus: corpusOf, release, clones, folder, runs }) {
  const corpus = corpusOf();
  const ofCorpus = (name, head, base = "main") => ({ name, path: corpus.path, base, head, word: "AnnotationValue" });
  const measure = (change, times = runs) => sideBySide(release(), change, times);
  const compiler = await javac(corpus, folder);

  const plain = await measure(ofCorpus("One method edited, in `java.base`", "plain"), 2 * runs);
  const variant = await measure(ofCorpus("One variant added, in `java.base`"), 2 * runs);
  const deletion = await measure({ ...ofCorpus("3,399 files deleted", "deletion"), word: undefined });
  console.error("Making ten times as many files…");
  addUnrelatedFiles(corpus);
  const large = await measure(
    ofCorpus("The same variant, among ten times the files", "large-variant", "large"),
    Math.min(runs, 3),
  );
  for (const { errors } of [variant, large]) assert.deepEqual(errors, compiler.rejected);
  const rows = [plain, variant, large, deletion];
  for (const [project, { commit, word }] of Object.entries(WIDE_COMMITS)) {
    const change = {
      name: `apache/${project} ${commit}`,
      path: clones[project],
      base: `${commit}^`,
      head: commit,
      word,
    };
    if (change.path) rows.push(await measure(change));
    else console.error(`${change.name} is left out. Give \`--${project} CLONE\`.`);
  }

  const cells = ({ name, seconds, megabytes, grep }) => [
    name,
    time(seconds),
    memory(megabytes),
    grep ? `${time(grep)}, so ${ratio(seconds, grep, 0)}` : "",
  ];
  return {
    text: [
      table(["Change", "`sealwatch diff`", "Memory", "`git grep`"], rows.map(cells)),
      `javac takes ${time(compiler.seconds)} and ${memory(compiler.megabytes)} to find the same errors in \`java.base\`, ` +
        `which is ${ratio(compiler.seconds, variant.seconds, 0)} the time.`,
    ].join("\n\n"),
    beside: rows.map(({ name, old, seconds }) => [name, old, seconds]),
    limits: [
      ["One variant: a tenth of javac's time", 10 * variant.seconds <= compiler.seconds],
      ["Ten times the files: 12 times the time", large.seconds <= 12 * variant.seconds],
      ...rows.map(({ name, megabytes }) => [`${name}: ${COMMAND_MEGABYTES} MB`, megabytes < COMMAND_MEGABYTES]),
    ],
  };
}

/** They take turns, so that a busy moment costs all. The two builds must find the same errors. */
async function sideBySide(release, change, times) {
  console.error(`${change.name}…`);
  const { errors, megabytes } = await runDiff(MAIN, change, true);
  const [old, current, greps] = [[], [], []];
  for (let turn = 0; turn < times; turn++) {
    old.push(await runDiff(release, change));
    current.push(await runDiff(MAIN, change));
    if (change.word) greps.push(await grep(change));
  }
  for (const each of [...old, ...current]) assert.deepEqual(each.errors, errors);
  const [before, seconds, searching] = [old, current, greps].map((all) => median(all)?.seconds);
  return { name: change.name, errors, megabytes, seconds, old: before, grep: searching };
}

async function grep({ path, head, word }) {
  const done = await run(path, ["git", "grep", "-n", "-w", word, ...(head ? [head] : []), "--", "*.java"]);
  assert.equal(done.status, 0, done.stderr);
  return done;
}

/** javac up to flow analysis, where it finds the switches that are not exhaustive. It writes no class. */
async function javac({ path, files }, folder) {
  console.error("javac…");
  const list = join(folder, "files.txt");
  writeFileSync(list, Object.keys(files).join("\n"));
  const stops = ["-XDshould-stop.ifError=FLOW", "-XDshould-stop.ifNoError=FLOW"];
  const options = ["--patch-module", "java.base=java.base", "-proc:none", "-nowarn", "-d", folder, ...stops];
  const done = await run(path, [join(findJdk(25).home, "bin/javac"), ...options, `@${list}`], true);
  const rejected = done.stderr.match(/^\S+:\d+(?=: error: the switch)/gm);
  assert(rejected, `javac rejected no switch:\n${done.stderr}`);
  return { ...done, rejected: rejected.sort() };
}
