import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import { shop } from "../../stand-in/sample.js";
import { concluded, expectReviewedOnce, metric, openScene, type Scene } from "./support/scene.js";
import { until } from "./support/wait.js";

let scene: Scene;
let github: Scene["github"];
let app: Awaited<ReturnType<Scene["start"]>>;

beforeAll(async () => {
  scene = await openScene();
  github = scene.github;
  app = await scene.start({ SEALWATCH_REQUEST_TIMEOUT_SECONDS: "3", LOG_LEVEL: "trace" });
});
afterEach(() => void github.faults.splice(0));
afterAll(() => scene.close());

const REVIEW = /^POST .*\/reviews$/;
const NEW_CHECK = /^POST .*\/check-runs$/;
const COMPARE = /^GET .*\/compare\//;
const TARBALL = /^GET \/codeload\//;
const TOKEN = /^POST .*\/access_tokens$/;

/** Even half of these are too many to fetch one by one. */
const bigShop = {
  ...shop,
  ...Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`src/main/java/C${n}.java`, `class C${n} {}\n`])),
};

test.each([
  ["a 502 for the token", TOKEN, { status: 502 }],
  ["a read that never answers", COMPARE, { hold: true }],
  ["a review that lands and never answers", REVIEW, { hold: true, after: true }],
  ["an answer that is cut", COMPARE, { cut: true }],
  ["a tarball that stalls", TARBALL, { stall: true }],
  ["a secondary rate limit as a 403", REVIEW, { status: 403, headers: { "retry-after": "1" } }],
  ["a secondary rate limit as a 429", COMPARE, { status: 429, headers: { "retry-after": "1" } }],
  ["a token that expires mid-run", REVIEW, { before: () => github.expireTokens() }],
])("%s changes nothing in the result", async (_, route, effect) => {
  const pull = scene.openPull(route === TARBALL ? bigShop : shop);
  const fault = github.fault(route, effect);
  await app.send(pullRequestEvent(pull));
  expect(fault.times).toBe(0);
  await expectReviewedOnce(pull);
  expect(pull.checkRuns).toHaveLength(1);
});

test("a five-second outage of everything leaves no red check", async () => {
  const pull = scene.github.addRepository({ files: shop }).openPull({ files: { "README.md": "# The shop\n" } });
  const outage = github.fault(/\/repos\//, { status: 503, times: Infinity });
  await github.deliver(pullRequestEvent(pull));
  await outage.reached;
  setTimeout(outage.clear, 5000);
  await app.idle();
  expect(pull.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["success"]);
  expect(scene.requestsFor(pull, /./).filter(({ status }) => status === 503).length).toBeLessThanOrEqual(3);
});

test("a primary rate limit is waited out", async () => {
  const pull = scene.openPull();
  const budget = github.rateLimit(pull.repository.installationId);
  github.fault(COMPARE, {
    before: () => Object.assign(budget, { remaining: 0, reset: Math.ceil(Date.now() / 1000) + 1 }),
  });
  await app.send(pullRequestEvent(pull));
  await expectReviewedOnce(pull);
  expect(scene.requestsFor(pull, COMPARE).map(({ status }) => status)).toEqual([403, 200]);
});

test("a job that cannot even start a check is tried again", async () => {
  const pull = scene.openPull();
  const outage = github.fault(NEW_CHECK, { status: 500, times: Infinity });
  await github.deliver(pullRequestEvent(pull));
  await until(() => metric(app, 'sealwatch_jobs_total{kind="pull-request",outcome="retried"}'));
  outage.clear();
  await expectReviewedOnce(pull);
});

test.each([
  [
    "is uninstalled",
    "uninstalled",
    ({ repository }) => github.repositories.splice(github.repositories.indexOf(repository), 1),
  ],
  ["is suspended", "suspended", ({ repository }) => github.suspended.add(repository.installationId)],
  [
    "may not use our address",
    "refused",
    () => github.fault(TOKEN, { status: 403, body: { message: "IP allow list" } }),
  ],
])("the job of an installation that %s ends as %s", async (_, outcome, remove) => {
  const pull = scene.openPull();
  const name = `sealwatch_jobs_total{kind="pull-request",outcome="${outcome}"}`;
  const before = await metric(app, name);
  remove(pull);
  await app.send(pullRequestEvent(pull));
  expect(await metric(app, name)).toBe(before + 1);
  expect(pull.check?.conclusion ?? null).toBeNull();
});

test("a wrong App id is not taken for an uninstall", async () => {
  const pull = scene.openPull();
  const wrong = await scene.start({ APP_ID: "7" });
  github.webhookUrl = `${app.url}/api/github/webhooks`;
  await github.deliver(pullRequestEvent(pull), { url: `${wrong.url}/api/github/webhooks` });
  await until(() => /Integration not found.*A job failed/.test(wrong.log()));
  expect(wrong.log()).not.toContain("uninstalled");
  await wrong.stop("SIGKILL");
});

test("a long rate limit puts one installation's job back in the queue, and holds up no other", async () => {
  const [limited, other] = [scene.openPull(), scene.openPull()];
  const budget = github.rateLimit(limited.repository.installationId);
  github.fault(COMPARE, { before: () => (budget.remaining = 0) });
  await github.deliver(pullRequestEvent(limited));
  await until(() => metric(app, 'sealwatch_jobs_total{kind="pull-request",outcome="postponed"}'));
  const requests = scene.requestsFor(limited, /./).length;

  await github.deliver(pullRequestEvent(limited, "reopened"));
  await github.deliver(pullRequestEvent(other));
  await concluded(other);
  expect(limited.check.status).toBe("in_progress");
  expect(scene.requestsFor(limited, /./)).toHaveLength(requests);
  expect(await metric(app, "sealwatch_jobs_waiting")).toBe(1);
});

test("through all of that, and a forged webhook, the log held no source, token or payload", async () => {
  const pull = scene.openPull();
  const event = pullRequestEvent(pull, "opened", { body: "A private description" });
  expect((await github.deliver(event, { secret: "wrong" })).status).toBe(400);
  github.fault(REVIEW, { status: 422 });
  await github.deliver(event);
  await concluded(pull);
  await until(() => app.log().includes(`/${pull.repository.name}/1","attempt":1,"outcome"`));
  for (const secret of [
    /ghs_/,
    /eyJ/,
    github.downloadToken,
    github.webhookSecret,
    /PRIVATE KEY/,
    /Parcel/,
    /private desc/,
  ]) {
    expect(app.log()).not.toMatch(secret);
  }
});
