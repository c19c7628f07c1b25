import { describe, expect, test } from "@jest/globals";
import { createSourceCaches, diff } from "../../src/analysis/index.js";
import { parseInProcess } from "../../src/analysis/parsing.js";
import { padded } from "./padding.js";
import { snapshotOf } from "./snapshots.js";
import { addingPallet, PARCEL, POSTAGE } from "./trees.js";

const unrelated = Object.fromEntries(
  ["A", "B", "C"].map((name) => [
    `shop/${name}.java`,
    `package shop; class ${name} { void f(int n) { switch (n) { case N: } } }`,
  ]),
);

function countingParser() {
  const texts = [];
  const parse = (job) => {
    texts.push(Buffer.from(job.bytes).toString());
    return parseInProcess(job);
  };
  return { parse, texts };
}

describe("what a diff reads", () => {
  test("nothing, when no Java file changed", async () => {
    const [base, head] = ["one", "two"].map((pom) => snapshotOf({ "pom.xml": pom, "shop/Parcel.java": PARCEL }));
    expect((await diff(base, head)).complete).toBe(true);
    expect([...base.reads, ...head.reads]).toEqual([]);
  });

  test("the changed files and the declarations that their sites need, when no hierarchy changed", async () => {
    const tree = (postage) => snapshotOf({ ...unrelated, "shop/Parcel.java": PARCEL, "shop/Postage.java": postage });
    const [base, head] = [tree(POSTAGE), tree(POSTAGE.replace(/.*Box.*\n/, ""))];
    await diff(base, head);
    expect([...new Set([...base.reads, ...head.reads])].sort()).toEqual(["shop/Parcel.java", "shop/Postage.java"]);
  });

  test("nothing with the parser, when an edit touches neither a site nor a header", async () => {
    const source = POSTAGE.replace("class Postage {", "class Postage implements Cloneable { int other() { return 1; }");
    const { parse, texts } = countingParser();
    const tree = (text) => snapshotOf(padded({ "shop/Parcel.java": PARCEL, "shop/Postage.java": text }));
    await diff(tree(source), tree(`${source.replace("return 1", "return 2")}// more\n`), { parse });
    expect(texts).toEqual([]);
  });

  test("of many deleted files, only those that held a variant of a type that stays", async () => {
    const idle = Array.from({ length: 500 }, (_, n) => [
      `old/C${n}.java`,
      `package old; class C${n} implements Runnable {}`,
    ]);
    const op = (permits) => ({
      "p/Op.java": `package p; sealed interface Op permits ${permits} {}`,
      "p/Add.java": "package p; record Add() implements Op {}",
    });
    const base = snapshotOf({
      ...Object.fromEntries(idle),
      ...op("Add, Mul"),
      "p/Mul.java": "package p; final class Mul implements Op {}",
    });
    const { parse, texts } = countingParser();
    expect((await diff(base, snapshotOf(op("Add")), { parse })).changes).toMatchObject([
      { kind: "variant-removed", variant: "p.Mul" },
    ]);
    expect(texts.filter((text) => text.startsWith("package old"))).toEqual([]);
  });

  test("no more than that to report a dropped case, whatever the imports", async () => {
    const postage = POSTAGE.replace("package shop;", "package shop; import model.*;").replace(/.*default.*\n/, "");
    const parcel = PARCEL.replace("shop", "model");
    const tree = (text) => snapshotOf({ ...unrelated, "model/Parcel.java": parcel, "shop/Postage.java": text });
    const [base, head] = [tree(postage), tree(postage.replace(/.*Box.*\n/, ""))];
    expect((await diff(base, head)).findings).toMatchObject([{ level: "error", missing: ["Parcel.Box"] }]);
    expect([...new Set([...base.reads, ...head.reads])].sort()).toEqual(["model/Parcel.java", "shop/Postage.java"]);
  });

  test("every file when a hierarchy changed, but it parses only those that name a member", async () => {
    const { parse, texts } = countingParser();
    const { findings } = await diff(...addingPallet({ ...unrelated, "shop/Postage.java": POSTAGE }), { parse });
    expect(findings).toHaveLength(1);
    expect(texts.filter((text) => text.startsWith("package shop"))).toHaveLength(3);
  });

  test("with a cache, only the file that it shows, and nothing that another owner cached", async () => {
    const cacheOf = createSourceCaches(10_000_000);
    const run = async (owner) => {
      const [base, head] = addingPallet({ ...unrelated, "shop/Postage.java": POSTAGE });
      const { parse, texts } = countingParser();
      return { result: await diff(base, head, { cache: cacheOf(owner), parse }), reads: [...head.reads], texts };
    };
    const first = await run("one");
    expect(await run("one")).toEqual({ result: first.result, reads: ["shop/Postage.java"], texts: [] });
    expect(await run("two")).toEqual(first);
  });
});

describe("a snapshot that fails", () => {
  const withRead = (read) => {
    const [base, head] = addingPallet({ "shop/Postage.java": POSTAGE });
    const filtered = async function* (paths) {
      for await (const content of head.read(paths))
        yield* content.path === "shop/Postage.java" ? read(content) : [content];
    };
    return diff(base, { ...head, read: filtered });
  };

  test("by withholding a file makes the result incomplete", async () => {
    const { skipped } = await withRead(({ path }) => [{ path, refusal: "it is too large" }]);
    expect(skipped).toEqual([
      { path: "shop/Postage.java", line: 1, reason: "This file cannot be read: it is too large." },
    ]);
  });

  test("by withholding a neighbour does not hide what is certain", async () => {
    const [base, head] = addingPallet({
      "shop/Postage.java": POSTAGE.replace("class Postage", "class Postage implements Cloneable"),
      "shop/Huge.java": "",
    });
    const withholding = (snapshot) => ({
      ...snapshot,
      async *read(paths) {
        for await (const it of snapshot.read(paths))
          yield it.path === "shop/Huge.java" ? { path: it.path, refusal: "big" } : it;
      },
    });
    const result = await diff(withholding(base), withholding(head));
    expect(result).toMatchObject({ findings: [{ level: "warning" }], skipped: [{ path: "shop/Huge.java" }] });
  });

  test("by leaving a file out is an error, not a pass", async () => {
    await expect(withRead(() => [])).rejects.toThrow("lists shop/Postage.java, but did not deliver it");
  });

  test("by throwing passes its error on", async () => {
    const failure = new Error("connection reset");
    await expect(
      withRead(() => {
        throw failure;
      }),
    ).rejects.toBe(failure);
  });
});

test("an aborted diff stops", async () => {
  const signal = AbortSignal.abort(new Error("a newer head"));
  await expect(diff(...addingPallet({ "shop/Postage.java": POSTAGE }), { signal })).rejects.toThrow("a newer head");
});
