import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { startApp } from "../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../stand-in/index.js";
import { addPallet, LABELS, shop } from "../stand-in/sample.js";
import { median } from "./commands.js";
import { REMAPPER } from "./corpus.js";
import { residentMegabytes } from "./memory.js";

const PUSHES = 5;
const BURSTS = 12;
/** Each caches the repository for itself. The default cache holds the files of four, and the digests of about thirty. */
const INSTALLATIONS = 80;

async function withApp(use) {
  const github = await startStandIn();
  const app = await startApp(github);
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
export function pullRequests({ path, files, addVariant }, errors) {
  return withApp(async (github, app) => {
    const open = (head, files) =>
      github.addRepository({ path, installationId: github.nextId() }).openPull({ head, files });
    const pull = open("pushed", addVariant);
    const first = await review(github, app, pull, errors);
    const pushes = [];
    for (let push = 1; push <= PUSHES; push++) {
      const added = `case AnnotationValue.OfNothing nothing${push} -> val;\n$&`;
      pull.push({ [REMAPPER]: files[REMAPPER].replace("case AnnotationValue.OfConstant", added) });
      pushes.push(await review(github, app, pull, errors - 1));
    }
    const next = { ...median(pushes), requests: Math.max(...pushes.map(({ requests }) => requests)) };
    const noJava = await review(github, app, open("no-java", { "README.md": "# java.base\n" }), 0);
    const lostCase = { [REMAPPER]: files[REMAPPER].replace("case AnnotationValue.OfConstant oc -> oc;", "") };
    const noHierarchy = await review(github, app, open("no-hierarchy", lostCase), 1);
    const filling = [];
    for (let count = 0; count < INSTALLATIONS; count++) {
      await review(github, app, open(`filling-${count}`, addVariant), errors);
      filling.push(residentMegabytes(app.child.pid));
    }
    return { first, next, noJava, noHierarchy, filling };
  });
}

/** Pushes to ten pull requests in each of twenty repositories at once, several times over. */
export function bursts() {
  return withApp(async (github, app) => {
    // All twenty serve one git repository, to spare the stand-in's git. The App shares nothing between installations.
    const origin = github.addRepository({ files: shop });
    const heads = Array.from({ length: 10 }, (_, index) => `change-${index}`);
    const pulls = Array.from({ length: 20 }, () =>
      github.addRepository({ path: origin.gitDir, installationId: github.nextId() }),
    ).flatMap((repository) => heads.map((head) => repository.openPull({ head })));
    const rounds = [];
    for (let round = 0; round < BURSTS; round++) {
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
