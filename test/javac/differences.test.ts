/** The differences from javac that docs/accuracy.md lists, read from that page so that it stays true. */
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "@jest/globals";
import { scan } from "../../src/analysis/index.js";
import { snapshotOf } from "../engine/snapshots.js";
import { isNotExhaustive, jdk, startCompiler } from "./compiler.js";

const compiler = startCompiler();
afterAll(compiler.stop);

const page = readFileSync(new URL("../../docs/accuracy.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^### (javac (rejects|accepts) .*)\n[^#]*?```java\n([^`]*)```/gm)];

test("the page has its five examples", () => expect(examples).toHaveLength(5));

describe.each(examples.map(([, ...parts]) => parts))("%s", (_, verdict, code) => {
  const tree = { "Example.java": `interface Example {\n${code}}\n` };

  test("and Sealwatch does not", async () => {
    const { findings, skipped } = await scan(snapshotOf(tree));
    expect(skipped).toEqual([]);
    expect(findings.map(({ rule }) => rule)).toEqual(verdict === "accepts" ? ["missing-case"] : []);
  });

  (jdk.release === 25 ? test : test.skip)("in JDK 25", async () => {
    const errors = await compiler.errorsIn(tree, 25);
    expect(errors.map(isNotExhaustive)).toEqual(verdict === "rejects" ? [true] : []);
  });
});
