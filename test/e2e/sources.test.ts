import { describe, expect, test } from "@jest/globals";
import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";
import { pullRequestEvent } from "../../stand-in/index.js";
import { addPallet, LABELS, POSTAGE, shop } from "../../stand-in/sample.js";
import { annotated, app, github, openPull, push, requestsOf, reviewed, runApp, times } from "./harness.js";

runApp();

const EVERY_SITE = ["failure Labels.java:5", "warning Postage.java:5", "notice Customs.java:5"];
const filler = (count, note = "") => times(count, (n) => [`lib/p${n % 7}/C${n}.java`, `class C${n} {}${note}\n`]);
const large = { ...shop, ...filler(60) };
const sent = (pattern, requests = github.requests) => requests.filter(({ path }) => pattern.test(path));

describe("requests", () => {
  test("first sight of a repository takes one tarball, and the next push none", async () => {
    const pull = await reviewed(addPallet, large);
    expect(annotated(pull.check)).toEqual(EVERY_SITE);
    expect(sent(/tarball/)).toHaveLength(1);
    expect(github.requests.length).toBeLessThanOrEqual(40);

    const next = await requestsOf(() => push(pull, { [LABELS]: `// Labels\n${addPallet[LABELS]}` }));
    expect(pull.check.annotations).toHaveLength(3);
    expect(sent(/tarball|blobs/, next)).toEqual([]);
    expect(next.length).toBeLessThanOrEqual(15);
  });

  test("a change to twenty files beside a hundred others stays within 40 requests and one tarball", async () => {
    const others = times(100, (n) => [`web/${n}.ts`, `export const n = ${n};\n`]);
    const pull = await reviewed({ ...addPallet, ...filler(18, " // edited") }, { ...large, ...others });
    expect([annotated(pull.check), sent(/tarball/).length]).toEqual([EVERY_SITE, 1]);
    expect(github.requests.length).toBeLessThanOrEqual(40);
  });

  test("a pull request with no Java downloads no source", async () => {
    const pull = await reviewed({ "README.md": "# The shop\n" }, large);
    expect(pull.check).toMatchObject({ conclusion: "success", output: { title: "No Java changed" } });
    expect(sent(/tarball|blobs|trees/)).toEqual([]);
    expect(github.requests.length).toBeLessThanOrEqual(11);
  });

  test("a change to no hierarchy reads its own files and the declarations that they need", async () => {
    const pull = await reviewed({ [LABELS]: addPallet[LABELS] }, large);
    expect(pull.check.conclusion).toBe("success");
    expect(sent(/tarball/)).toEqual([]);
    expect(sent(/blobs/).length).toBeLessThanOrEqual(3);
  });

  test("a long chain of declarations is followed without the tarball", async () => {
    const chain = times(25, (n) => [`Step${n}.java`, `class Step${n} ${n < 24 ? `extends Step${n + 1}` : ""} {}\n`]);
    const site = (labels) =>
      `class Use extends Step0 { int f(Size s) { return switch (s) { case ${labels} -> 1; }; } }`;
    const files = { ...chain, "Size.java": "enum Size { S, L }", "Use.java": site("S, L") };
    const pull = await reviewed({ "Use.java": site("S") }, files);
    expect(annotated(pull.check)).toEqual(["failure Use.java:1"]);
    expect(sent(/blobs/).length).toBeGreaterThan(25);
    expect(sent(/tarball/)).toEqual([]);
  });

  test("one installation's cache does not serve another", async () => {
    await reviewed(addPallet, large);
    expect(sent(/tarball/, await requestsOf(() => reviewed(addPallet, large)))).toHaveLength(1);
  });
});

describe("the answer is whole", () => {
  test("when the tarball drops one file and rewrites another", async () => {
    const pull = await reviewed(addPallet, {
      ...large,
      ".gitattributes": "Customs.java export-ignore\nPostage.java export-subst\n",
      [POSTAGE]: shop[POSTAGE].replace("shop;", "shop; /* $Format:%n%n$ */"),
      "Link.java": { link: POSTAGE },
    });
    expect(sent(/tarball/)).toHaveLength(1);
    expect(annotated(pull.check)).toEqual(EVERY_SITE);
  });

  test.each([320, 3020])("when %d other files come first in the diff", async (count) => {
    const pull = await reviewed({ ...addPallet, ...times(count, (n) => [`docs/${n}.md`, `${n}\n`]) });
    expect(annotated(pull.check)).toEqual(EVERY_SITE);
    expect([...pull.reviews, ...pull.comments].map(({ body }) => body).join()).toContain("`Postage.cents`");
    expect(github.requests.filter(({ status }) => status === 422)).toEqual([]);
  });

  test("when the base commit has no files", async () => {
    const pull = await reviewed(shop, {});
    expect(pull.check).toMatchObject({ conclusion: "success", output: { title: "No findings" } });
  });

  test.each([
    ["on its first page", () => {}],
    ["on any page", () => github.fault(/compare/, { status: 422, times: Infinity })],
    ["with a 500", () => github.fault(/compare|files$/, { status: 500, times: Infinity })],
  ])("when GitHub gives up on the diff %s", async (_, refuse) => {
    const pull = openPull();
    const returns = "src/main/java/shop/Returns.java";
    pull.repository.commit("main", { [returns]: shop[LABELS].replace("Labels", "Returns") });
    pull.repository.maxDiffFiles = 1;
    refuse();
    await app.send(pullRequestEvent(pull));
    expect(pull.checkRuns.map(({ output }) => output.title)).toEqual(["2 errors, 1 warning and 1 notice"]);
    expect(pull.reviews).toMatchObject([{ body: expect.stringContaining("Returns.title") }]);
  });

  test("when GitHub truncates the tree", async () => {
    github.maxTreeEntries = 25;
    expect(annotated((await reviewed(addPallet, large)).check)).toEqual(EVERY_SITE);
  });

  test.each([1, 2])("when the tarball is cut %d times", async (cuts) => {
    github.fault(/codeload/, { cut: true, times: cuts });
    expect(annotated((await reviewed(addPallet, large)).check)).toEqual(EVERY_SITE);
  });

  test("when the tarball would unpack to a terabyte", async () => {
    const archive = pack();
    archive
      .entry({ name: "shop/zeros", size: 2 ** 40 })
      .on("error", () => {})
      .write(Buffer.alloc(512));
    const { value: start } = await archive[Symbol.asyncIterator]().next();
    github.fault(/codeload/, { status: 200, body: gzipSync(start), times: 2 });
    expect(annotated((await reviewed(addPallet, large)).check)).toEqual(EVERY_SITE);

    const { check } = await reviewed(addPallet, { ...shop, ...filler(400) });
    expect(check.conclusion).toBe("failure");
    expect(check.output.summary).toContain("limit of 4,096 MB at `zeros`");
  });
});

test("a file past the size limit is skipped by name, and not downloaded", async () => {
  const { check } = await reviewed({ "Huge.java": `class Huge {}${" ".repeat(17 * 2 ** 20)}` });
  expect(check.conclusion).toBe("failure");
  expect(check.output.summary).toMatch(/Huge.java.*18 MB, and the limit for one file is 16 MB/);
  expect(sent(/tarball|blobs/)).toEqual([]);
});

describe("failures", () => {
  test.each([
    ["the check run", /^POST .*check-runs$/],
    ["the review", /^POST .*reviews$/],
    ["the annotations", /^PATCH .*check-runs/],
  ])("a 502 after %s landed gives no duplicate", async (_, request) => {
    github.fault(request, { status: 502, after: true });
    const pull = await reviewed();
    expect(pull.checkRuns.map(annotated)).toEqual([EVERY_SITE]);
    expect([pull.reviews.length, pull.comments.length]).toEqual([1, 2]);
  });

  test("a review that did not land is sent again", async () => {
    github.fault(/^POST .*reviews$/, { status: 502 });
    expect((await reviewed()).comments).toHaveLength(2);
  });

  test("an error fails the check with its cause, and a redelivery tries again", async () => {
    github.fault(/compare/, { status: 403, body: { message: "Repository access blocked" } });
    const pull = await reviewed({ "README.md": "# The shop\n" });
    expect(pull.check.conclusion).toBe("failure");
    expect(pull.check.output.summary).toContain("Repository access blocked");
    await app.send(pullRequestEvent(pull));
    expect(pull.check.conclusion).toBe("success");
  });

  test("a 502 amid many annotations neither doubles nor drops one", async () => {
    const users = times(120, (n) => [`src/main/java/shop/P${n}.java`, shop[POSTAGE].replace("Postage", `P${n}`)]);
    github.fault(/^PATCH .*check-runs/, { status: 502, after: true });
    const { checkRuns } = await reviewed(addPallet, { ...shop, ...users });
    expect(checkRuns.map(annotated).map((all) => [all.length, new Set(all).size])).toEqual([[123, 123]]);
  });

  test("a blob that comes with the wrong bytes is fetched again", async () => {
    const body = { encoding: "base64", content: btoa(shop[LABELS]) };
    github.fault(/git\/blobs/, { status: 200, body });
    expect(annotated((await reviewed()).check)).toEqual(EVERY_SITE);
  });

  test("a webhook with a wrong signature starts nothing", async () => {
    const response = await github.deliver(pullRequestEvent(openPull()), { secret: "guess" });
    await app.idle();
    expect([response.status, github.requests]).toEqual([400, []]);
  });
});
