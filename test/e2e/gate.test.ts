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

  describe("a new switch with a default, when the base branch has gained a variant", () => {
    const complete = shop[POSTAGE].replace("Postage", "Returns");

    test("is a warning if it was complete on its own branch", async () => {
      const { pull, tip } = await afterBaseGains(onlyPallet, { [RETURNS]: complete }, onlyParcel);
      expect([pull.check.conclusion, annotated(pull.check)]).toEqual(["failure", ["warning Returns.java:5"]]);
      expect(commentOn(pull, RETURNS).body).toMatch(/base branch has gained `Pallet`.*```suggestion/s);
      expect(commentOn(pull, RETURNS).body).toContain(`/blob/${tip}/${PARCEL}#L7`);
    });

    test.each([
      ["left variants to its default anyway", { [RETURNS]: complete.replace(/.*Tube.*\n/, "") }],
      ["was there before", { [POSTAGE]: shop[POSTAGE].replace("95", "99") }],
      ["was only indented", { [POSTAGE]: shop[POSTAGE].replaceAll("    ", "  ") }],
      ["was only moved", { [POSTAGE]: null, "core/shop/Postage.java": shop[POSTAGE] }],
    ])("is nothing if it %s", async (_, change) => {
      const { pull } = await afterBaseGains(onlyPallet, change);
      expect(pull.check).toMatchObject({ conclusion: "success", annotations: [] });
    });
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

test.each(["created", "added"])("an installation that is %s reviews only what is recent, at a pace", async (action) => {
  const { repository } = openPull();
  repository.openPull({ files: addPalletWithLabel, updatedAt: new Date(0) });
  repository.openPull({ files: addPalletWithLabel, state: "closed" });
  await app.send(installationEvent([repository], action));
  expect(repository.pulls.map(({ check, reviews }) => [check?.conclusion, reviews.length])).toEqual([
    ["failure", 1],
    ["failure", 0],
    [undefined, 0],
  ]);
  const writes = github.requests.filter(({ method, path }) => method !== "GET" && path.startsWith("/repos/"));
  expect(writes.at(-1).at - writes[0].at).toBeGreaterThan((writes.length - 2) * 1000);
});

describe("a read that lags behind the webhook", () => {
  test("with a 404 does not lose the run", async () => {
    const pull = await reviewed(addPallet, shop, { staleReads: [null] });
    expect([pull.check.conclusion, pull.reviews.length]).toEqual(["failure", 1]);
  });

  test.each([
    ["first", (old) => [old]],
    ["second", (old, pull) => [pull, old]],
  ])("with the old head, as the %s read, does not lose it either", async (_, reads) => {
    const pull = await reviewed({ "README.md": "# The shop\n" });
    const old = pull.toJSON();
    pull.staleReads = reads(old, pull);
    await push(pull, addPallet);
    expect([pull.checkRuns.map(({ conclusion }) => conclusion), pull.reviews.length]).toEqual([["failure"], 1]);
  });

  test("is not confused with a webhook that comes late", async () => {
    const pull = openPull({ "README.md": "# The shop\n" });
    const late = pullRequestEvent(pull);
    pull.push(addPallet);
    await app.send(late);
    expect(pull.check.conclusion).toBe("failure");
    expect(github.requests.filter(({ path }) => path.endsWith("/pulls/1"))).toHaveLength(2);
  });

  test("and does not know the head yet is not judged against a past base", async () => {
    github.fault(/compare/, { status: 404 });
    const { pull } = await afterBaseGains({ [RETURNS]: returns }, onlyPallet, onlyParcel);
    expect(pull.check.output.title).toBe("1 error");
  });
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
    expect(pull.check.output.summary).toContain("`sealwatch impact Parcel.Pallet`");
    expect(pull.check.output.summary).not.toContain("Fails");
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

  describe("in other repositories", () => {
    /** `shared` maps the names of more repositories of one owner to their files. */
    async function checkWith(own, shared, change = addPalletWithLabel) {
      const installation = { owner: `owner-${github.nextId()}`, installationId: github.nextId() };
      for (const [name, files] of Object.entries(shared)) github.addRepository({ ...installation, name, files });
      const files = own === undefined ? shop : { ...shop, [CONFIG]: own };
      const pull = github.addRepository({ ...installation, files }).openPull({ files: change });
      await app.send(pullRequestEvent(pull));
      return pull.check;
    }
    const lax = { [CONFIG]: "fail-on: error" };

    test.each([
      ["the owner's applies where a repository has none", undefined, { ".github": lax }, "success"],
      ["a repository's own takes its place", "", { ".github": lax }, "failure"],
      ["_extends brings it back", "_extends: .github", { ".github": lax }, "success"],
      ["a file overrides what it extends", "_extends: .github\nfail-on: warning", { ".github": lax }, "failure"],
      ["_extends chains", "_extends: a:x.yml", { a: { "x.yml": "_extends: b" }, b: lax }, "success"],
    ])("%s", async (_, own, shared, conclusion) => {
      const check = await checkWith(own, shared);
      expect([check.conclusion, check.output.title]).toEqual([conclusion, "1 warning and 1 notice"]);
    });

    test.each([
      ["_extends: none", {}, /Line 1: `_extends` names `owner-\d+\/none:.*does not exist/],
      ["_extends: a", { a: { [CONFIG]: "\n_extends: a" } }, /of `owner-\d+\/a`.*Line 2.*leads back/s],
      [undefined, { ".github": { [CONFIG]: "fail-no: never" } }, /of `owner-\d+\/.github`.*See line 1\./s],
    ])("%j with %j fails the check, and names the file at fault", async (own, shared, cause) => {
      const check = await checkWith(own, shared);
      expect([check.conclusion, check.output.summary]).toEqual(["failure", expect.stringMatching(cause)]);
    });

    test.each([
      ["a key", "hush-hush: 1"],
      ["a value", "fail-on: hush-hush"],
      ["a rule", "rules: {hush-hush: off}"],
      ["an alias", "include: *hush-hush"],
      ["a tag", "include: !hush-hush x"],
      ["broken YAML", "a: |hush-hush\n  b"],
      ["a file that is missing", "_extends: hush-hush"],
      ["a file that is wrong", "_extends: vault:hush-hush/wrong.yml"],
      ["a file that is right", "_extends: vault:hush-hush/right.yml"],
      ["a file that cannot be fetched", "_extends: vault:hush-hush/refused.yml"],
      ["a glob that leaves nothing", "include: hush-hush/**"],
    ])("a check does not quote %s from one", async (_, text) => {
      github.fault(/refused\.yml/, { status: 422 });
      const vault = { "a.yml": text, "hush-hush/wrong.yml": "hush-hush: 1", "hush-hush/right.yml": "enums: true" };
      const { output } = await checkWith("_extends: vault:a.yml", { vault });
      expect(output.summary).toMatch(/`a.yml` of `owner-\d+\/vault`|status 422/);
      expect(JSON.stringify(output)).not.toContain("hush");
    });

    test.each([
      [undefined, {}, "the defaults, as no `.github/sealwatch.yml` was found"],
      ["", {}, "`.github/sealwatch.yml` on the default branch"],
      [undefined, { ".github": lax }, "`.github/sealwatch.yml` of `OWNER/.github` on the default branch"],
      [
        "_extends: a:x.yml",
        { a: { "x.yml": "_extends: b" }, b: lax },
        "`.github/sealwatch.yml` on the default branch, which extends `x.yml` of `OWNER/a` and 1 other file",
      ],
    ])("the summary names the config of %j with %j", async (own, shared, name) => {
      const { output } = await checkWith(own, shared);
      expect(output.summary.replace(/owner-\d+/g, "OWNER")).toContain(`<sub>Config: ${name}.</sub>`);
    });

    test("a pull request cannot have one read to it", async () => {
      const check = await checkWith("", { vault: { "a.yml": "secret: 1" } }, { [CONFIG]: "_extends: vault:a.yml" });
      expect(check.conclusion).toBe("success");
      expect(github.requests.filter(({ path }) => path.includes("/vault/"))).toEqual([]);
    });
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
