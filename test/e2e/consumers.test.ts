import { afterAll, describe, expect, test } from "@jest/globals";
import { startApp } from "../../stand-in/app.js";
import { mergeGroupEvent, pullRequestEvent } from "../../stand-in/index.js";
import { addPallet, billing, INVOICE, PARCEL, shop } from "../../stand-in/sample.js";
import { runAction } from "../action/runner.js";
import { sealwatch } from "../cli/sealwatch.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { app, commentOn, github, push, requestsOf, runApp, times } from "./harness.js";

runApp();
afterAll(removeTemporaryFolders);

const CONFIG = ".github/sealwatch.yml";
const PALLET = { [PARCEL]: addPallet[PARCEL] };
const withRemark = (files) => ({ [PARCEL]: `${files[PARCEL]}// A remark.\n` });

/** An owner with an installation of its own. Its `shop` has no site, so every finding is a consumer's. */
function organization() {
  const installationId = github.nextId();
  const owner = `acme-${installationId}`;
  const add = (name, files, flags = {}) => github.addRepository({ owner, name, installationId, files, ...flags });
  return {
    owner,
    add,
    consumer: (name = "billing", files = {}, flags = {}) =>
      add(name, { ...billing, [CONFIG]: `share-with: ${owner}/shop`, ...files }, flags),
    pull(consumers = ["billing"], { config = "", own = { [PARCEL]: shop[PARCEL] }, change = PALLET, ...flags } = {}) {
      const names = consumers.map((name) => (name.includes("/") ? name : `${owner}/${name}`));
      const files = { ...own, [CONFIG]: `consumers: [${names}]\n${config}` };
      return add("shop", files, flags).openPull({ files: change });
    },
  };
}

async function reviewed(pull, by = app) {
  await by.send(pullRequestEvent(pull));
  return pull;
}

const to = (repository) => (request) => `${request.path}/`.includes(`/${repository.fullName}/`);
const routesTo = (repository, requests) => requests.filter(to(repository)).map(({ route }) => route.split("{repo}")[1]);

/** All that a reader of the pull request sees, without what differs between any two pull requests. */
function said({ check, reviews, comments, repository }) {
  const texts = [check.conclusion, check.output, check.annotations, [...reviews, ...comments].map(({ body }) => body)];
  return JSON.stringify(texts)
    .replaceAll(repository.owner, "acme")
    .replace(/\b[0-9a-f]{16,}\b/g, "");
}

test("a consumer has a section in the review and the check, with links into it, and fails nothing", async () => {
  const acme = organization();
  const consumer = acme.consumer();
  const pull = await reviewed(acme.pull(["billing"], { config: "fail-on: notice" }));
  expect(pull.check).toMatchObject({ conclusion: "success", output: { title: "1 notice in a consumer" } });
  expect(pull.check.annotations).toEqual([]);
  expect(pull.comments).toHaveLength(1);
  for (const text of [commentOn(pull, PARCEL).body, pull.check.output.summary]) {
    expect(text).toContain(`# In the consumer \`${consumer.fullName}\``);
    expect(text).toContain(`(${consumer.url}/blob/${consumer.tip("main")}/${INVOICE}#L7)`);
    expect(text).toContain("MatchException");
    expect(text).not.toContain("```suggestion");
  }

  consumer.commit("main", { [INVOICE]: billing[INVOICE].replace("case Parcel.Box box", "default") });
  await push(pull, withRemark(PALLET));
  expect(commentOn(pull, PARCEL).body).toContain('returns `"FREIGHT-1"`');
  consumer.commit("main", { [INVOICE]: "class Invoice {}" });
  await push(pull, PALLET);
  expect(pull.comments).toEqual([]);
  expect(pull.check.output.summary).toContain(`Nothing to report in \`${consumer.fullName}\`.`);
});

test("a changed record that is no variant has consumers read, and its comment stands by the record", async () => {
  const acme = organization();
  const ORDER = PARCEL.replace("Parcel", "Order");
  const source =
    "class Tax { int of(Object it) { return switch (it) { case shop.Order(int n) -> n; default -> 0; }; } }";
  acme.consumer("billing", { "Tax.java": source });
  const order = (components) => ({ [ORDER]: `package shop;\npublic record Order(${components}) {}\n` });
  const pull = await reviewed(acme.pull(["billing"], { own: order("int n"), change: order("int n, int cents") }));
  expect(pull.check).toMatchObject({ conclusion: "success", output: { title: "1 notice in a consumer" } });
  expect(commentOn(pull, ORDER).body).toContain("Tax.java#L1");
});

test("when GitHub refuses the comment, the review's body has the section", async () => {
  const acme = organization();
  const consumer = acme.consumer();
  github.fault(/POST .*\/reviews/, { status: 422, body: { message: "Line could not be resolved" } });
  const pull = await reviewed(acme.pull());
  expect(pull.reviews.at(-1).body).toContain(`${consumer.url}/blob/${consumer.tip("main")}/${INVOICE}#L7`);
});

describe("requests", () => {
  const filler = (name) => times(30, (at) => [`src/${name}/F${at}.java`, `package ${name}; class F${at} {}`]);

  test("a second push costs two for each consumer that has not moved", async () => {
    const acme = organization();
    const consumers = [acme.consumer("a", filler("a")), acme.consumer("b", filler("b"), { private: false })];
    const pull = acme.pull(["a", "b"]);
    const first = await requestsOf(() => reviewed(pull));
    expect(consumers.map((it) => first.filter(to(it)).length)).toEqual([6, 5]);

    const crate = { [PARCEL]: PALLET[PARCEL].replace(/}\n$/, "    record Crate() implements Parcel {}\n}\n") };
    const second = await requestsOf(() => push(pull, crate));
    for (const consumer of consumers) expect(routesTo(consumer, second)).toEqual(["", "/commits"]);
    expect(second.filter(({ route }) => route === "GET /repos/{owner}/{repo}")).toHaveLength(2);
    expect(pull.check.output.title).toBe("2 notices in 2 consumers");
    expect(commentOn(pull, PARCEL).body).toContain("`Parcel.Crate`");

    consumers[1].commit("main", { "src/b/F0.java": "package b; class F0 { int edited; }" });
    const third = await requestsOf(() => push(pull, PALLET));
    expect(routesTo(consumers[1], third)).toEqual(["", "/commits", "/git/trees/{tree_sha}", "/git/blobs/{file_sha}"]);
  });

  test("so it does with twenty whose files do not fit in the cache", async () => {
    const small = await startApp(github, { SEALWATCH_CACHE_MB: "16" });
    try {
      const acme = organization();
      const names = Array.from({ length: 20 }, (_, at) => `app${at}`);
      const bulk = (name) =>
        times(25, (at) => [`${name}/F${at}.java`, `class F${at} {} // ${name} ${"x".repeat(40_000)}`]);
      const own = (name) => ({ ...bulk(name), [INVOICE]: `${billing[INVOICE]}// ${name}\n` });
      const consumers = names.map((name) => acme.consumer(name, own(name)));
      const pull = await reviewed(acme.pull(names), small);
      pull.push(withRemark(PALLET));
      const second = await requestsOf(() => small.send(pullRequestEvent(pull, "synchronize")));
      expect(consumers.map((it) => second.filter(to(it)).length)).toEqual(Array(20).fill(2));
      expect(pull.check.output.title).toBe("20 notices in 20 consumers");
      expect(pull.check.output.summary).toContain("<summary>In 17 more consumers: 17 notices</summary>");
    } finally {
      await small.stop();
      github.webhookUrl = `${app.url}/api/github/webhooks`;
    }
  }, 180_000);

  test.each([
    ["no hierarchy changes", { change: withRemark(shop) }],
    [
      "the type is not public",
      {
        own: { [PARCEL]: shop[PARCEL].replace("public ", "") },
        change: { [PARCEL]: PALLET[PARCEL].replace("public ", "") },
      },
    ],
  ])("there is none when %s", async (_, options) => {
    const acme = organization();
    const consumer = acme.consumer();
    const pull = acme.pull(["billing"], options);
    expect(routesTo(consumer, await requestsOf(() => reviewed(pull)))).toEqual([]);
    expect(said(pull)).not.toContain("billing");
  });

  test("nor in a merge queue", async () => {
    const acme = organization();
    const consumer = acme.consumer();
    const pull = acme.pull();
    const entry = pull.repository.enqueue(pull, PALLET);
    expect(routesTo(consumer, await requestsOf(() => app.send(mergeGroupEvent(pull.repository, entry))))).toEqual([]);
    expect(pull.repository.checkOn(entry.headSha).conclusion).toBe("success");
  });
});

describe("the verdict stands, with a note,", () => {
  test("when a consumer is missing, too large or unparsable, or GitHub fails on it", async () => {
    const acme = organization();
    const large = acme.consumer(
      "large",
      times(160, (at) => [`m${at}/a/A.java`, ""]),
    );
    acme.consumer("broken", { [INVOICE]: billing[INVOICE].replace("->", "-> ->") });
    acme.consumer("flaky");
    acme.consumer();
    github.maxTreeEntries = 200;
    github.fault(/flaky\/git\/trees/, { status: 500, times: Infinity });
    const pull = await reviewed(acme.pull(["missing", "large", "broken", "flaky", "billing"]));
    expect(pull.check).toMatchObject({
      conclusion: "success",
      output: { title: "1 notice in a consumer, 3 consumers not read" },
    });
    const notes = pull.check.output.summary.split("\n").filter((line) => line.startsWith("> "));
    expect(notes).toEqual([
      expect.stringMatching(/missing` was not read\. It is missing/),
      expect.stringMatching(/large` was not read\. It takes more than the limit of 150 requests/),
      expect.stringMatching(/broken`, one place was skipped: `src.*Invoice.java:8`/),
      expect.stringMatching(/flaky` was not read\. GitHub answered .* 500/),
    ]);
    expect(github.requests.filter(to(large))).toHaveLength(150);
  });

  test("when a consumer would take the rest of the run's time", async () => {
    const hasty = await startApp(github, { SEALWATCH_RUN_TIMEOUT_SECONDS: "20" });
    const stuck = github.fault(/slow\/git\/trees/, { hold: true });
    try {
      const acme = organization();
      acme.consumer("slow");
      const pull = await reviewed(acme.pull(["slow", "next"]), hasty);
      expect(pull.check.conclusion).toBe("success");
      expect(pull.check.output.summary.match(/The time for consumers ran out\./g)).toHaveLength(2);
    } finally {
      stuck.release();
      await hasty.stop();
      github.webhookUrl = `${app.url}/api/github/webhooks`;
    }
  });

  test("when several config files add up to more than 20", async () => {
    const acme = organization();
    acme.add("policy", { [CONFIG]: `consumers: [${Array.from({ length: 20 }, (_, at) => `acme/app${at}`)}]` });
    const pull = await reviewed(acme.pull(["billing"], { config: "_extends: policy" }));
    expect(pull.check.conclusion).toBe("success");
    expect(pull.check.output.summary).toContain("the config files name 21, and the limit is 20.");
  });
});

describe("privacy: a consumer that may not be read looks just like one that does not exist", () => {
  /** Also holds the App to reading no source of it. */
  async function expectAsMissing(pull, consumer, flags = {}, by = app) {
    const requests = await requestsOf(() => reviewed(pull, by));
    expect(routesTo(consumer, requests).filter((route) => /git|tarball/.test(route))).toEqual([]);
    const control = await reviewed(organization().pull(["billing"], flags), by);
    expect(said(control)).toContain("`acme/billing` was not read");
    expect(said(pull).replaceAll(consumer.owner, "acme")).toBe(said(control));
  }

  test.each([
    ["has no config", () => null],
    ["has no `share-with`", () => "fail-on: error"],
    ["shares with another repository", (owner) => `share-with: [${owner}/shop2, other/shop]`],
    ["has a config that is not valid", (owner) => `share-with: ${owner}/shop\nsecret: 1`],
    ["only inherits `share-with`", () => "_extends: .github"],
  ])("a private one that %s", async (_, config) => {
    const acme = organization();
    acme.add(".github", { [CONFIG]: `share-with: ${acme.owner}/shop` });
    await expectAsMissing(acme.pull(), acme.consumer("billing", { [CONFIG]: config(acme.owner) }));
  });

  test.each([403, 500])("a private one whose config GitHub answers with %i", async (status) => {
    const acme = organization();
    github.fault(new RegExp(`${acme.owner}/billing/contents`), { status, times: Infinity });
    await expectAsMissing(acme.pull(), acme.consumer());
  });

  test("a private one whose config does not come before the time is up", async () => {
    const hasty = await startApp(github, { SEALWATCH_RUN_TIMEOUT_SECONDS: "20" });
    const acme = organization();
    const stuck = github.fault(new RegExp(`${acme.owner}/billing/contents`), { hold: true });
    try {
      await expectAsMissing(acme.pull(), acme.consumer(), {}, hasty);
    } finally {
      stuck.release();
      await hasty.stop();
      github.webhookUrl = `${app.url}/api/github/webhooks`;
    }
  });

  test("a private one of a public repository, although it shares", async () => {
    const acme = organization();
    await expectAsMissing(acme.pull(["billing"], { private: false }), acme.consumer(), { private: false });
  });

  test("one in another owner's installation, although it shares", async () => {
    const [acme, other] = [organization(), organization()];
    const consumer = other.consumer("billing", { [CONFIG]: `share-with: ${acme.owner}/shop` });
    await expectAsMissing(acme.pull([consumer.fullName]), consumer);
  });

  test("one that another installation has just read into the cache", async () => {
    const [acme, other] = [organization(), organization()];
    const consumer = other.consumer("billing", { [CONFIG]: `share-with: [${other.owner}/shop, ${acme.owner}/shop]` });
    expect(said(await reviewed(other.pull()))).toContain("Invoice");
    await expectAsMissing(acme.pull([consumer.fullName]), consumer);
  });

  test("two installations do not share what they fetched, even of a public one", async () => {
    const consumer = organization().consumer("billing", {}, { private: false });
    for (const pull of [organization(), organization()].map((it) => it.pull([consumer.fullName]))) {
      const routes = routesTo(consumer, await requestsOf(() => reviewed(pull)));
      expect(routes).toEqual(["", "/commits", "/git/trees/{tree_sha}", "/git/blobs/{file_sha}"]);
      expect(said(pull)).toContain("Invoice");
    }
  });

  test.each([
    ["stops sharing", ({ consumer }) => consumer.commit("main", { [CONFIG]: null })],
    ["has a library that goes public", ({ pull }) => (pull.repository.private = false)],
  ])("one that %s is gone from the next report, whatever the cache holds", async (_, withdraw) => {
    const acme = organization();
    const [consumer, pull] = [acme.consumer(), acme.pull()];
    expect(said(await reviewed(pull))).toContain("Invoice");
    withdraw({ consumer, pull });
    await push(pull, withRemark(PALLET));
    expect(said(pull)).not.toContain("Invoice");
  });

  test("a name that only another repository's config holds is not given away", async () => {
    const acme = organization();
    acme.add("policy", { [CONFIG]: `consumers: ${acme.owner}/secret` });
    acme.consumer("secret");
    const pull = await reviewed(acme.pull([], { config: "_extends: policy", private: false }));
    expect(said(pull)).toContain("was not read");
    expect(said(pull)).not.toContain("secret");
  });
});

test("`sealwatch pr` reads consumers by the same rules, though its token reaches them all", async () => {
  const acme = organization();
  const [shared, unshared] = [acme.consumer(), acme.consumer("payroll", { [CONFIG]: null })];
  const pull = acme.pull(["billing", "payroll"]);
  const env = { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: github.token("alice") };
  const { status, stdout } = await sealwatch(".", ["pr", `${acme.owner}/shop#1`, "--post", "--format", "json"], env);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    findings: [{ repository: shared.fullName, path: INVOICE, level: "notice" }],
    consumers: [{ head: shared.tip("main") }, { repository: unshared.fullName, head: null }],
  });
  expect(pull.comments[0].body).toContain(shared.url);
});

test("the Action has them in its summary alone, and does not take an old event's word that it is private", async () => {
  const acme = organization();
  const [consumer, pull] = [acme.consumer(), acme.pull()];
  const event = JSON.parse(JSON.stringify(pullRequestEvent(pull)));
  const first = await runAction(github, event);
  expect(first).toMatchObject({ status: 0, outputs: { verdict: "pass" } });
  expect(first.summary).toContain(`${consumer.url}/blob/${consumer.tip("main")}/${INVOICE}#L7`);
  expect(first.log).not.toMatch(/^::/m);

  pull.repository.private = false;
  const { summary, log } = await runAction(github, event);
  expect(summary).toContain("was not read");
  expect(summary + log).not.toContain("Invoice");
});

test("the log of a public repository's Action is the same whether a private consumer exists or not", async () => {
  async function logOf(exists) {
    const acme = organization();
    if (exists) acme.consumer();
    const { log, summary } = await runAction(github, pullRequestEvent(acme.pull(["billing"], { private: false })));
    return `${log}${summary}`.replaceAll(acme.owner, "acme").replace(/\b[0-9a-f]{7,}\b/g, "");
  }
  const log = await logOf(true);
  expect(log).toContain("`acme/billing` was not read");
  expect(log).toBe(await logOf(false));
});
