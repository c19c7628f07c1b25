import { describe, expect, test } from "@jest/globals";
import {
  actionEvent,
  checkRunEvent,
  checkSuiteEvent,
  installationEvent,
  mergeGroupEvent,
  pullRequestEvent,
} from "../../stand-in/index.js";
import { addPallet, addPalletWithLabel, CUSTOMS, LABELS, PARCEL, POSTAGE, shop } from "../../stand-in/sample.js";
import { annotated, app, commentOn, github, openPull, push, reviewed, runApp } from "./harness.js";

runApp();

const CONFIG = ".github/sealwatch.yml";
const RETURNS = "src/main/java/shop/Returns.java";
const returns = shop[LABELS].replace("Labels", "Returns");
const onlyParcel = { [PARCEL]: shop[PARCEL] };
const onlyPallet = { [PARCEL]: addPallet[PARCEL] };

async function afterBaseGains(gain, ...parameters) {
  const pull = openPull(...parameters);
  const tip = pull.repository.commit("main", gain);
  await app.send(pullRequestEvent(pull));
  return { pull, tip };
}

describe("the gate judges what will be merged", () => {
  test("a switch that the base branch gained counts, and is linked where it exists", async () => {
    const { pull, tip } = await afterBaseGains({ [RETURNS]: returns }, onlyPallet, onlyParcel);
    expect(pull.check.conclusion).toBe("failure");
    expect(commentOn(pull, PARCEL).body).toContain(`/blob/${tip}/${RETURNS}#L5`);
    expect(pull.check.annotations).toMatchObject([
      { path: PARCEL, start_line: 7, message: expect.stringContaining(`${RETURNS}:5`) },
    ]);
  });

  test("a variant that the base branch gained counts against a new switch", async () => {
    const { pull } = await afterBaseGains(onlyPallet, { [RETURNS]: returns }, onlyParcel);
    expect(annotated(pull.check)).toEqual(["failure Returns.java:5"]);
    expect(commentOn(pull, RETURNS).body).toMatch(/```suggestion\n.*Parcel.Pallet/s);
  });

  test("what the base branch broke by itself is not blamed on the pull request", async () => {
    const { pull } = await afterBaseGains(onlyPallet, { [CUSTOMS]: `// Customs\n${shop[CUSTOMS]}` });
    expect(pull.check).toMatchObject({ conclusion: "success", annotations: [] });
  });

  test("in files that both branches changed, lines are those of the head", async () => {
    const header = "// Copyright\n// Acme\n\n";
    const { pull } = await afterBaseGains({ [PARCEL]: header + shop[PARCEL], [LABELS]: header + shop[LABELS] });
    expect(annotated(pull.check)).toContain("failure Labels.java:5");
    expect(commentOn(pull, PARCEL)).toMatchObject({
      line: 7,
      body: expect.stringContaining(`${pull.headSha}/${LABELS}#L5`),
    });
    expect(commentOn(pull, LABELS).body).toContain("```suggestion");
  });

  test.each(["pull request", "base branch"])("a file that the %s moved keeps the other's edit", async (mover) => {
    const move = { [PARCEL]: null, "core/shop/Parcel.java": shop[PARCEL] };
    const [change, gain] = mover === "pull request" ? [move, onlyPallet] : [onlyPallet, move];
    const { pull } = await afterBaseGains(gain, { ...change, [RETURNS]: returns }, onlyParcel);
    expect(annotated(pull.check)).toEqual(["failure Returns.java:5"]);
    expect(pull.check.output.summary).not.toContain("conflict");
  });

  test("a conflict is named, and the pull request's side of it is judged", async () => {
    const { pull } = await afterBaseGains({ [PARCEL]: addPallet[PARCEL].replace("Pallet", "Sack") });
    expect(pull.check.output.summary).toContain(`conflict in \`${PARCEL}\``);
    expect(annotated(pull.check)).toEqual(["failure Labels.java:5", "warning Postage.java:5", "notice Customs.java:5"]);
  });

  test("a changed base is judged again", async () => {
    const pull = await reviewed(onlyPallet, onlyParcel);
    pull.repository.commit("release/1.x", { [RETURNS]: returns });
    pull.base = "release/1.x";
    await app.send(pullRequestEvent(pull, "edited", { changes: { base: { ref: { from: "main" } } } }));
    expect(pull.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["success", "failure"]);
  });

  test("a merge group gets a check on its own commit, which can be re-run", async () => {
    const { repository } = openPull();
    const group = { baseSha: repository.tip("main"), headSha: repository.commit("queue", addPallet) };
    await app.send(mergeGroupEvent(repository, group));
    await app.send(checkSuiteEvent(repository, group.headSha));
    const run = { head_sha: group.headSha, conclusion: "failure" };
    expect(repository.checkRuns).toMatchObject([run, run]);
    expect(repository.pulls[0].reviews).toEqual([]);
  });

  test("the result for a head that moved mid-run is not posted", async () => {
    const pull = openPull();
    const stale = pull.headSha;
    github.fault(/git\/blobs/, { before: () => pull.push(addPalletWithLabel) });
    await app.send(pullRequestEvent(pull));
    expect(pull.reviews).toEqual([]);
    expect(pull.repository.checkRuns[0]).toMatchObject({ head_sha: stale, conclusion: "cancelled", annotations: [] });

    await app.send(pullRequestEvent(pull, "synchronize"));
    expect(pull.reviews).toMatchObject([{ commit_id: pull.headSha }]);
  });
});

test.each([
  ["the check", (pull) => checkRunEvent(pull.repository, pull.check)],
  ["the suite", (pull) => checkSuiteEvent(pull.repository, pull.headSha)],
])("re-running %s of a fork's pull request gives a new check and no new review", async (_, event) => {
  const pull = await reviewed(addPallet, shop, { fork: true });
  await app.send(event(pull));
  expect(pull.checkRuns.map(({ conclusion, annotations }) => `${conclusion} ${annotations.length}`)).toEqual([
    "failure 3",
    "failure 3",
  ]);
  expect(pull.reviews).toHaveLength(1);
});

test.each(["created", "added"])("an installation that is %s checks the open pull requests", async (action) => {
  const { repository } = openPull();
  repository.openPull({ files: { "README.md": "# The shop\n" }, updatedAt: new Date(0) });
  repository.openPull({ files: addPalletWithLabel, state: "closed" });
  await app.send(installationEvent([repository], action));
  expect(repository.pulls.map(({ check }) => check?.conclusion)).toEqual(["failure", "success", undefined]);
});

describe("Accept as is", () => {
  const accept = (pull, login = "maintainer", run = pull.check) =>
    app.send(actionEvent(pull.repository, run, "accept", login));

  test("passes a head with warnings, and says who accepted what", async () => {
    const pull = await reviewed(addPalletWithLabel);
    expect(pull.check).toMatchObject({
      conclusion: "failure",
      actions: [{ label: "Accept as is", identifier: "accept" }],
    });
    await accept(pull);
    expect(pull.check).toMatchObject({ conclusion: "success", actions: [] });
    expect(pull.check.output.summary).toMatch(/Accepted as is\*\* by `maintainer`: 1 warning.*Postage.cents/s);
    expect(pull.check.annotations).toHaveLength(2);
  });

  test("takes a new run if GitHub refuses to amend the finished one", async () => {
    const pull = await reviewed(addPalletWithLabel);
    github.fault(/^PATCH/, { status: 422 });
    await accept(pull);
    expect(pull.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "success"]);
  });

  test("is not offered with an error, and cannot be forced", async () => {
    const pull = await reviewed();
    await accept(pull);
    expect(pull.check).toMatchObject({ conclusion: "failure", actions: [] });
  });

  test("needs write access", async () => {
    const pull = await reviewed(addPalletWithLabel);
    pull.repository.collaborators.reader = "read";
    await accept(pull, "reader");
    await accept(pull, "stranger");
    expect(pull.check.conclusion).toBe("failure");
  });

  test("outlasts a redelivery, a re-run and the merge queue, but not a push", async () => {
    const pull = await reviewed(addPalletWithLabel);
    const { repository } = pull;
    await accept(pull);
    await app.send(pullRequestEvent(pull));
    await app.send(checkRunEvent(repository, pull.check));
    const baseSha = repository.commit("main", { "NEWS.md": "News" });
    await app.send(mergeGroupEvent(repository, { baseSha, headSha: repository.commit("queue", addPalletWithLabel) }));
    await push(pull, { "NOTES.md": "Pallets" });
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual([
      "success",
      "success",
      "success",
      "failure",
    ]);
  });

  test("does not cover a warning that the base branch adds later", async () => {
    const pull = await reviewed(addPalletWithLabel);
    const first = pull.check;
    await accept(pull);
    pull.repository.commit("main", { [RETURNS]: shop[POSTAGE].replace("Postage", "Returns") });
    await app.send(checkRunEvent(pull.repository, first));
    await accept(pull, "maintainer", first);
    expect(pull.check).toMatchObject({ conclusion: "failure", output: { title: "2 warnings and 1 notice" } });
  });
});

describe(CONFIG, () => {
  const configured = (text, change = addPalletWithLabel, flags = {}) =>
    reviewed(change, { ...shop, [CONFIG]: text }, flags);

  test.each([
    ["", "failure", 1],
    ["\ufefffail-on: error\r\ncomment-on: error\r\n", "success", 0],
    ["exclude: ['**/Postage.java']", "success", 1],
  ])("%j gives %s and %d reviews", async (text, conclusion, reviews) => {
    const pull = await configured(text);
    expect([pull.check.conclusion, pull.reviews.length]).toEqual([conclusion, reviews]);
  });

  test("a pull request cannot loosen its own gate", async () => {
    const pull = await reviewed({ ...addPallet, [CONFIG]: "fail-on: never" });
    expect(pull.check.conclusion).toBe("failure");
    expect(pull.check.output.summary).toContain("takes effect once it is on the default branch");
  });

  test("a wrong key fails the check, and names the nearest right one", async () => {
    const { check } = await configured("fail-no: never");
    expect(check.conclusion).toBe("failure");
    expect(check.output.summary).toMatch(/sealwatch.yml.*`fail-no`.*`fail-on`/s);
  });

  test("a broken file does not keep out its cure, and a pull request that would break it is told", async () => {
    expect((await configured("fail-no: never", { [CONFIG]: "fail-on: never" })).check.conclusion).toBe("success");
    expect((await configured("", { [CONFIG]: "fail-no: never" })).check.output.summary).toMatch(/not valid.*`fail-on`/);
  });

  test.each([
    ["fail", "failure"],
    ["neutral", "neutral"],
  ])("on-incomplete: %s concludes as %s", async (value, conclusion) => {
    const { check } = await configured(`on-incomplete: ${value}`, { [LABELS]: shop[LABELS].replace("};", "]") });
    expect(check.conclusion).toBe(conclusion);
    expect(check.output.summary).toMatch(/Incomplete.*Skipped.*Labels.java/s);
  });

  test("a draft is judged, unless drafts: false puts that off until it is ready", async () => {
    expect((await configured("", addPallet, { draft: true })).check.conclusion).toBe("failure");
    const pull = await configured("drafts: false", addPallet, { draft: true });
    expect([pull.check.conclusion, pull.reviews]).toEqual(["skipped", []]);
    pull.draft = false;
    await app.send(pullRequestEvent(pull, "ready_for_review"));
    expect(pull.check.conclusion).toBe("failure");
  });
});
