/** The real `sealwatch serve`, against the stand-in for GitHub. */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { startApp } from "../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../stand-in/index.js";
import { addPallet, LABELS, shop } from "../stand-in/sample.js";
import { REMAPPER } from "./corpus.js";
import { residentMegabytes } from "./memory.js";
import { median, table, time } from "./report.js";
import { MAIN, runDiff } from "./run.js";

const PUSHES = 5;
const BURSTS = 8;
/** Each caches the repository for itself. The default cache holds the files of four, and the digests of about thirty. */
const INSTALLATIONS = 80;

/** The bound that docs/operations.md gives for the default settings. */
const APP_MEGABYTES = 1200;

/** The pull requests are branches of one git repository, so each needs a name of its own. */
let opened = 0;

async function withApp(main, use) {
  const github = await startStandIn();
  const app = await startApp(github, {}, "serve", main);
  try {
    while (!(await metric(app, 'sealwatch_parser_events_total{event="parsed"}'))) await sleep(50);
    return await use(github, app);
  } finally {
    await app.stop();
    await github.close();
  }
}

async function metric(app, name) {
  const lines = (await (await fetch(`${app.url}/metrics`)).text()).split("\n");
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

/** From sending the webhook to the concluded check. */
async function review(github, app, pull, errors) {
  const [event, earlier] = [pullRequestEvent(pull, "synchronize"), github.requests.length];
  const started = performance.now();
  await github.deliver(event);
  while (pull.check?.status !== "completed") await sleep(2);
  const seconds = (performance.now() - started) / 1000;
  await app.idle();
  assert.equal(pull.check.conclusion, errors > 0 ? "failure" : "success", pull.check.output.title);
  assert.equal(errorsOf(pull), errors, pull.check.output.title);
  const requests = github.requests.slice(earlier);
  const count = (part) => requests.filter(({ path }) => path.includes(part)).length;
  return { seconds, requests: requests.length, blobs: count("/git/blobs/"), tarballs: count("/tarball/") };
}

function errorsOf(pull) {
  return pull.check.annotations.filter(({ annotation_level }) => annotation_level === "failure").length;
}

/** Each pull request is in an installation of its own, so it starts with no token and nothing cached. */
function openPull(github, { path }, files) {
  return github.addRepository({ path, installationId: github.nextId() }).openPull({ head: `pull-${++opened}`, files });
}

async function errorsOfVariant({ path }) {
  return (await runDiff(MAIN, { path, base: "main", head: "variant" })).errors.length;
}

function pullRequests(main, corpus, errors) {
  const { files, addVariant } = corpus;
  return withApp(main, async (github, app) => {
    const pull = openPull(github, corpus, addVariant);
    const first = await review(github, app, pull, errors);
    const pushes = [];
    for (let push = 1; push <= PUSHES; push++) {
      const added = `case AnnotationValue.OfNothing nothing${push} -> val;\n$&`;
      pull.push({ [REMAPPER]: files[REMAPPER].replace("case AnnotationValue.OfConstant", added) });
      pushes.push(await review(github, app, pull, errors - 1));
    }
    const noJava = await review(github, app, openPull(github, corpus, { "README.md": "# java.base\n" }), 0);
    const lostCase = { [REMAPPER]: files[REMAPPER].replace("case AnnotationValue.OfConstant oc -> oc;", "") };
    const noHierarchy = await review(github, app, openPull(github, corpus, lostCase), 1);
    return { first, next: typical(pushes), noJava, noHierarchy };
  });
}

function typical(reviews) {
  return { ...median(reviews), requests: Math.max(...reviews.map(({ requests }) => requests)) };
}

/** What one pull request costs the App. */
export async function app({ corpus: corpusOf, release, runs }) {
  const corpus = corpusOf();
  const errors = await errorsOfVariant(corpus);
  const [old, current] = [[], []];
  console.error("Pull requests…");
  for (let turn = 0; turn < Math.min(runs, 3); turn++) {
    old.push(await pullRequests(release(), corpus, errors));
    current.push(await pullRequests(MAIN, corpus, errors));
  }
  const row = (name, key) => ({
    name,
    ...typical(current.map((it) => it[key])),
    old: median(old.map((it) => it[key])),
  });
  const rows = [
    row("One variant added, at first sight", "first"),
    row("The next push", "next"),
    row("No hierarchy changed", "noHierarchy"),
    row("No Java changed", "noJava"),
  ];
  const [first, next, noHierarchy, noJava] = rows;
  const cells = (it) => [it.name, time(it.seconds), it.requests, it.blobs, it.tarballs > 0 ? "yes" : "no"];
  return {
    text: table(["Pull request", "Webhook to check", "Requests", "Files fetched", "Archive"], rows.map(cells)),
    beside: [first, next].map(({ name, old, seconds }) => [`The App: ${name.toLowerCase()}`, old.seconds, seconds]),
    limits: [
      [`${first.name}: 40 requests`, first.requests <= 40],
      [`${next.name}: 16 requests`, next.requests <= 16],
      [`${noHierarchy.name}: no archive`, noHierarchy.tarballs === 0],
      [`${noJava.name}: 11 requests, and no source`, noJava.requests <= 11 && noJava.blobs + noJava.tarballs === 0],
    ],
  };
}

/** What many pull requests cost it. */
export async function load({ corpus, release, runs }) {
  console.error("Bursts of webhooks…");
  const [old, rounds] = [await bursts(release(), Math.min(runs, 3)), await bursts(MAIN, runs > 1 ? BURSTS : 4)];
  const all = (key) => rounds.map((round) => round[key]);
  const [answered, seconds] = [Math.max(...all("answered")), Math.max(...all("seconds"))];
  const installations = runs > 1 ? INSTALLATIONS : 4;
  const memories = [
    [`Memory over ${rounds.length} such bursts`, quarters(all("megabytes"))],
    [`Memory over ${installations} large repositories`, quarters(await filling(corpus(), installations))],
  ];
  const rows = [
    ["200 webhooks at once", `All answered in ${time(answered)}, and concluded in ${time(seconds)}`],
    ...memories.map(([name, peaks]) => [name, `${peaks.map(Math.round).join(", ")} MB`]),
  ];
  return {
    text: table(["Load", "Result"], rows),
    beside: [["The App: 200 webhooks at once", median(old).seconds, median(rounds.slice(0, old.length)).seconds]],
    limits: [
      ["200 webhooks: answered in 1 s, and all concluded", answered <= 1 && Math.min(...all("concluded")) === 200],
      ...memories.map(([name, peaks]) => [
        `${name}: level within 5%, and ${APP_MEGABYTES} MB`,
        peaks[3] <= 1.05 * peaks[2] && Math.max(...peaks) < APP_MEGABYTES,
      ]),
    ],
  };
}

/** The highest reading in each quarter of a run. */
function quarters(readings) {
  const quarter = readings.length / 4;
  return [0, 1, 2, 3].map((index) => Math.max(...readings.slice(index * quarter, (index + 1) * quarter)));
}

async function filling(corpus, installations) {
  console.error(`${installations} large repositories…`);
  const errors = await errorsOfVariant(corpus);
  return withApp(MAIN, async (github, app) => {
    const readings = [];
    for (let count = 0; count < installations; count++) {
      await review(github, app, openPull(github, corpus, corpus.addVariant), errors);
      readings.push(residentMegabytes(app.child.pid));
    }
    return readings;
  });
}

/** Pushes to ten pull requests in each of twenty repositories at once, several times over. */
function bursts(main, count) {
  return withApp(main, async (github, app) => {
    // All twenty serve one git repository, to spare the stand-in's git. The App shares nothing between installations.
    const origin = github.addRepository({ files: shop });
    const heads = Array.from({ length: 10 }, (_, index) => `change-${index}`);
    const pulls = Array.from({ length: 20 }, () =>
      github.addRepository({ path: origin.gitDir, installationId: github.nextId() }),
    ).flatMap((repository) => heads.map((head) => repository.openPull({ head })));
    const rounds = [];
    for (let round = 0; round < count; round++) {
      for (const head of heads)
        origin.commit(head, { ...addPallet, [LABELS]: `${addPallet[LABELS]}// ${head} ${round}\n` });
      const events = pulls.map((pull) => pullRequestEvent(pull, "synchronize"));
      const started = performance.now();
      const answers = await Promise.all(events.map((event) => github.deliver(event)));
      const answered = (performance.now() - started) / 1000;
      assert(answers.every(({ ok }) => ok));
      while (await metric(app, "sealwatch_jobs_waiting")) await sleep(250);
      await app.idle();
      const seconds = (performance.now() - started) / 1000;
      const concluded = pulls.filter((pull) => pull.check?.status === "completed" && errorsOf(pull) === 1).length;
      rounds.push({ answered, seconds, concluded, megabytes: residentMegabytes(app.child.pid) });
    }
    return rounds;
  });
}
