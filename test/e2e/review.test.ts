import { describe, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import {
  addPallet,
  addPalletWithLabel,
  CUSTOMS,
  LABELS,
  PARCEL,
  POSTAGE,
  shop,
  withPalletCase,
} from "../../stand-in/sample.js";
import { until } from "../app/support/wait.js";
import { annotated, app, commentOn, github, openPull, push, requestsOf, reviewed, runApp, times } from "./harness.js";

runApp();

const writesToReview = (requests) =>
  requests.filter(({ method, path }) => method !== "GET" && path.includes("/pulls/"));
const mended = {
  ...addPalletWithLabel,
  [POSTAGE]: withPalletCase(shop[POSTAGE], "9000"),
  [CUSTOMS]: shop[CUSTOMS].replace("return false", "if (parcel instanceof Parcel.Pallet) return true;\n        $&"),
};

describe("the first review", () => {
  test("has a comment on the new variant, a suggestion at the site in the diff, and annotations on every site", async () => {
    const pull = await reviewed();
    expect(pull.reviews).toMatchObject([{ state: "COMMENTED", commit_id: pull.headSha }]);
    expect(pull.comments.map(({ path }) => path)).toEqual([PARCEL, LABELS]);

    const { line, body } = commentOn(pull, PARCEL);
    expect(line).toBe(7);
    expect(body).toContain(`${pull.repository.url}/blob/${pull.headSha}/${POSTAGE}#L5`);
    expect(body).toMatch(/`Labels.title`.*will not compile/);
    expect(body).toMatch(/`Postage.cents`.*returns `0`\*\* for `Parcel.Pallet`/);
    expect(body).toMatch(/```java\ncase Parcel.Pallet \w+ -> throw /);

    expect(pull.checkRuns).toMatchObject([{ name: "sealwatch", status: "completed", conclusion: "failure" }]);
    expect(annotated(pull.check)).toEqual(["failure Labels.java:5", "warning Postage.java:5", "notice Customs.java:5"]);
    expect(pull.check.output.summary).toMatch(/```mermaid\n[^`]*"Pallet \(added\)"/);
  });

  test("applying the suggestion mends the site", async () => {
    const pull = await reviewed();
    const { line, body } = commentOn(pull, LABELS);
    const suggestion = /```suggestion\n(.*)\n```/s.exec(body)[1];
    await push(pull, {
      [LABELS]: addPallet[LABELS].split("\n")
        .with(line - 1, suggestion)
        .join("\n"),
    });
    expect(annotated(pull.check)).toEqual(["warning Postage.java:5", "notice Customs.java:5"]);
  });

  test("is not posted when there is nothing to say", async () => {
    const pull = await reviewed(mended);
    expect(pull.reviews).toEqual([]);
    expect(pull.check).toMatchObject({ conclusion: "success", annotations: [] });
  });

  test("comments on a removed variant on the deleted line", async () => {
    const pull = await reviewed({ [PARCEL]: shop[PARCEL].replace(/.*Tube.*\n/, "") });
    expect(commentOn(pull, PARCEL)).toMatchObject({
      side: "LEFT",
      line: 5,
      body: expect.stringContaining("loses `Tube`"),
    });
  });

  test("comments on a case removed from the middle of a long switch", async () => {
    const names = Array.from({ length: 20 }, (_, index) => `C${index}`);
    const source = (cases) =>
      `enum Code { ${names};\n  int n() {\n    return switch (this) {\n${cases.map((name) => `      case ${name} -> 1;\n`).join("")}    };\n  }\n}\n`;
    const pull = await reviewed({ "Code.java": source(names.toSpliced(10, 1)) }, { "Code.java": source(names) });
    expect(pull.comments).toMatchObject([{ path: "Code.java", body: expect.stringContaining("case C10 -> throw") }]);
    expect(pull.comments[0].body).not.toContain("```suggestion");
  });

  test("has at most 30 comments, on later pushes too", async () => {
    const users = (note) =>
      times(35, (n) => [
        `src/main/java/shop/L${n}.java`,
        addPallet[LABELS].replace("Labels", `L${n}`).replace("kg", note),
      ]);
    const pull = await reviewed({ [PARCEL]: addPallet[PARCEL], ...users("kilos") }, { ...shop, ...users("kg") });
    expect([pull.reviews.length, pull.comments.length, pull.check.annotations.length]).toEqual([1, 30, 38]);
    await push(pull, { "NOTES.md": "Pallets" });
    expect([pull.reviews.length, pull.comments.length]).toEqual([1, 30]);
  });

  test("with 400 findings, annotates them all and stays within GitHub's limits", async () => {
    const folder = `src/main/java/shop/${"größe/".repeat(12)}`;
    const user = (index) => shop[POSTAGE].replace("Postage", `Postage${index}`);
    const pull = await reviewed(addPallet, { ...shop, ...times(397, (n) => [`${folder}Postage${n}.java`, user(n)]) });
    expect(new Set(annotated(pull.check)).size).toBe(400);
    expect(pull.check.annotations).toHaveLength(400);
    expect(pull.check.output.summary).toMatch(/no room here for the other \d+ findings.*```mermaid/s);
    expect(commentOn(pull, PARCEL).body).toContain("<details>");
    expect(github.requests.filter(({ status }) => status === 422)).toEqual([]);
  });
});

describe("comments follow the code", () => {
  test("a redelivery writes nothing", async () => {
    const pull = await reviewed();
    const requests = await requestsOf(() => app.send(pullRequestEvent(pull)));
    expect(requests.filter(({ method }) => method !== "GET")).toEqual([]);
  });

  test("a force push of the same change writes only its check", async () => {
    const pull = await reviewed();
    const requests = await requestsOf(() => push(pull, { ...addPallet, "NOTES.md": "Pallets" }, { from: "main" }));
    expect(writesToReview(requests)).toEqual([]);
    expect(pull.check.conclusion).toBe("failure");
  });

  test("a push that moves lines posts nothing new, and the links follow", async () => {
    const pull = await reviewed();
    const ids = pull.comments.map(({ id }) => id);
    await push(pull, { [PARCEL]: `\n\n${addPallet[PARCEL]}`, [LABELS]: `\n\n${addPallet[LABELS]}` });
    expect(pull.reviews).toHaveLength(1);
    expect(pull.comments.map(({ id }) => id)).toEqual(ids);
    expect(commentOn(pull, PARCEL).body).toContain(`${pull.headSha}/${LABELS}#L7`);
    expect(commentOn(pull, LABELS).body).toContain("```suggestion");
  });

  test("changed findings edit the comments in place", async () => {
    const pull = await reviewed();
    await push(pull, { [PARCEL]: addPallet[PARCEL].replace(/}\n$/, "    record Sack() implements Parcel {}\n}\n") });
    expect(pull.reviews).toHaveLength(1);
    expect(pull.comments.map(({ body }) => body.includes("Parcel.Sack"))).toEqual([true, true]);
  });

  test("a mended finding's comment is deleted, or marked as addressed if someone replied", async () => {
    const pull = await reviewed();
    const [onType, onSite] = pull.comments;
    const reply = pull.addComment({ user: "author", body: "Good catch", in_reply_to_id: onSite.id });
    await push(pull, mended);
    expect(pull.comments).toEqual([onSite, reply]);
    expect(onSite.body).toContain("Addressed");
    expect(onSite.body).not.toContain("suggestion");

    await push(pull, addPallet, { from: "main" });
    expect(onSite.body).toContain("Parcel.Pallet");
    expect(pull.comments.map(({ path }) => path)).toEqual([LABELS, LABELS, onType.path]);
  });

  test("taking the Java change back removes the comments", async () => {
    const pull = await reviewed();
    await push(pull, { "README.md": "# No pallets after all\n" }, { from: "main" });
    expect(pull.comments).toEqual([]);
    expect(pull.check.conclusion).toBe("success");
  });

  test("a file that no longer parses does not count as mended", async () => {
    const pull = await reviewed();
    await push(pull, { [LABELS]: addPallet[LABELS].replace("};", "]") });
    expect(pull.check.output.summary).toContain("### Skipped");
    expect(commentOn(pull, LABELS).body).toContain("Parcel.Pallet");
  });

  test("only comments with both our author and our marker are touched, on whichever page", async () => {
    const { body } = commentOn(await reviewed(), PARCEL);
    const pull = openPull();
    const add = (user, text) => pull.addComment({ user, body: text, path: PARCEL, line: 7 });
    add("mallory", body);
    add("other-app[bot]", body);
    add("sealwatch[bot]", "No marker");
    add("sealwatch[bot]", body.replace("sealwatch:v1", "sealwatch:v2"));
    for (let n = 0; n < 120; n++) add("reviewer", `Nit ${n}`);
    const others = pull.comments.map((comment) => ({ ...comment }));

    await app.send(pullRequestEvent(pull));
    await push(pull, { "NOTES.md": "Pallets" });
    expect(pull.comments).toHaveLength(others.length + 2);
    await push(pull, mended);
    expect(pull.comments).toEqual(others);
  });
});

describe("where GitHub takes no comment", () => {
  test("the review's body lists the findings, once, and is kept up to date", async () => {
    const withoutPatch = `${addPallet[PARCEL]}${"// padding\n".repeat(10_000)}`;
    const pull = await reviewed({ [PARCEL]: withoutPatch });
    expect(pull.comments).toEqual([]);
    expect(pull.reviews[0].body).toContain("| `Postage.cents`");

    await push(pull, { [POSTAGE]: mended[POSTAGE] });
    expect(pull.reviews).toHaveLength(1);
    expect(pull.reviews[0].body).not.toContain("| `Postage.cents`");
    await push(pull, mended);
    expect(pull.reviews).toMatchObject([{ body: expect.stringContaining("Addressed") }]);
  });

  test("refused anchors lose no finding", async () => {
    github.fault(/^POST .*reviews$/, { status: 422, body: { message: "", errors: ["Line could not be resolved"] } });
    const pull = await reviewed();
    await push(pull, { "NOTES.md": "Pallets" });
    expect(pull.reviews).toMatchObject([{ body: expect.stringMatching(/Labels.title.*Postage.cents/s) }]);
    expect(pull.check.output.title).toBe("1 error, 1 warning and 1 notice");
  });

  test("a refusal that leaves a review behind gives no second one", async () => {
    const pull = openPull();
    github.fault(/^POST .*reviews$/, { status: 422, after: true, before: () => pull.comments.splice(0) });
    await app.send(pullRequestEvent(pull));
    expect(pull.reviews).toMatchObject([{ body: expect.stringContaining("`Postage.cents`") }]);
  });
});

describe("the verdict does not depend on the review", () => {
  const lax = { ...shop, ".github/sealwatch.yml": "fail-on: never" };
  const REVIEW = /^POST .*reviews$/;

  test("in a locked conversation, where the review follows the unlocking", async () => {
    const pull = await reviewed(addPallet, lax, { locked: true });
    expect([pull.check.conclusion, writesToReview(github.requests)]).toEqual(["success", []]);
    expect(pull.check.output.summary).toMatch(/The conversation is locked.*Postage.cents/s);

    pull.locked = false;
    await app.send(pullRequestEvent(pull, "unlocked"));
    expect([pull.checkRuns.length, pull.check.annotations.length, pull.comments.length]).toEqual([1, 3, 2]);
    expect(pull.check.output.summary).not.toContain("locked");
  });

  test.each([
    ["is locked at the last moment", "is locked", (pull) => ({ before: () => (pull.locked = true) })],
    ["is forbidden", "Not for you", () => ({ status: 403, body: { message: "Not for you" } })],
  ])("when it %s", async (_, cause, effect) => {
    const pull = openPull(addPallet, lax);
    github.fault(REVIEW, effect(pull));
    await app.send(pullRequestEvent(pull));
    expect([pull.check.conclusion, writesToReview(github.requests).length]).toEqual(["success", 1]);
    expect(pull.check.output.summary).toContain(cause);
  });

  test("when the list of files is refused, and the comparison gives the anchors", async () => {
    github.fault(/files$/, { status: 422 });
    const pull = await reviewed(addPallet, lax);
    expect([pull.check.conclusion, pull.comments.length]).toEqual(["success", 2]);
  });

  test.each([
    ["a limit on creating content", 403, { message: "You have exceeded a secondary rate limit" }],
    ["a 422 for spam", 422, { message: "Validation Failed", errors: [{ resource: "Review", code: "abuse" }] }],
  ])("under %s, after which the review comes with its comments", async (_, status, body) => {
    const pull = openPull(addPallet, lax);
    const other = pull.repository.openPull({ files: { "README.md": "# The shop\n" } });
    const limit = github.fault(REVIEW, { status, body, headers: { "retry-after": "1" }, times: Infinity });
    await github.deliver(pullRequestEvent(pull));
    await limit.reached;
    await github.deliver(pullRequestEvent(other));
    await until(() => [pull, other].every(({ check }) => check?.conclusion === "success"));
    expect(pull.check.output.summary).toContain("The review will follow");

    limit.clear();
    await app.idle();
    expect([pull.checkRuns.length, pull.reviews.length, pull.comments.length]).toEqual([1, 1, 2]);
    expect(pull.check.output.summary).not.toContain("will follow");
  });
});

test("a path and code full of markup reach GitHub as text", async () => {
  const path = "src/main/java/shop/a|b `c` @team <!-- x\n(d)/Postage.java";
  const source = shop[POSTAGE].replace("-> 0;", '-> "@all | `x` <!-- sealwatch:v1".length();');
  const { [POSTAGE]: postage, ...rest } = shop;
  const pull = await reviewed(addPallet, { ...rest, [path]: source, "old/Postage.txt": postage });
  expect(pull.check.annotations.map((it) => it.path)).toContain(path);
  for (const body of [commentOn(pull, PARCEL).body, pull.check.output.summary]) {
    expect(body.match(/<!--/g)).toHaveLength(1);
    expect(body).toContain("a%7Cb%20%60c%60%20%40team%20%3C!--%20x%0A%28d%29/Postage.java#L5");
    const row = body.split("\n").find((line) => line.includes("@all"));
    expect(row.match(/(?<!\\)\|/g)).toHaveLength(4);
  }
});
