import { expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { parseInProcess } from "../../src/analysis/parsing.js";
import { moduleGraph } from "../../src/builds/graph.js";
import { libraryStub, libraryStubNames } from "../../src/types/libraries/index.js";
import { snapshotOf } from "../engine/snapshots.js";
import { diffCase, PARCEL, POSTAGE, WITH_PALLET } from "../engine/trees.js";

const pom = (name, dependency = "") =>
  `<project><artifactId>${name}</artifactId><dependencies>${
    dependency && `<dependency><artifactId>${dependency}</artifactId></dependency>`
  }</dependencies></project>`;

async function pomsRead(parcel, postage, dependency) {
  const tree = (parcel, postage) =>
    snapshotOf({
      "pom.xml": pom("root"),
      "api/pom.xml": pom("api"),
      "api/src/main/java/shop/Parcel.java": parcel,
      "between/pom.xml": pom("between", "api"),
      "tools/far/pom.xml": pom("far"),
      "app/pom.xml": pom("app", dependency),
      "app/src/main/java/shop/Postage.java": postage,
    });
  const [base, head] = [tree(PARCEL, POSTAGE), tree(parcel, postage)];
  const { findings } = await diff(base, head, { config: { ...defaultConfig, otherFiles: false } });
  const poms = [...new Set([...base.reads, ...head.reads])].filter((path) => path.endsWith("pom.xml"));
  return { findings: findings.length, poms: poms.sort() };
}

test("an ordinary edit reads no build file", async () => {
  expect(await pomsRead(PARCEL, POSTAGE.replace("95", "99"), "api")).toEqual({ findings: 0, poms: [] });
});

test("a direct dependency is found in the build files above the two modules, and an indirect one beside them", async () => {
  const poms = ["api/pom.xml", "app/pom.xml", "pom.xml"];
  expect(await pomsRead(WITH_PALLET, POSTAGE, "api")).toEqual({ findings: 1, poms });
  expect(await pomsRead(WITH_PALLET, POSTAGE, "between")).toEqual({
    findings: 1,
    poms: [...poms, "between/pom.xml"].sort(),
  });
});

test("a site is skipped when its verdict depends on the build type", async () => {
  const { findings, skipped } = await diffCase(`
== app/src/main/java/demo/Size.java
package demo;
-enum Size { S }
+enum Size { S, L }
enum Other { S }
== app/src/debug/java/demo/Config.java
package demo; class Config { static Size get() { return null; } }
== app/src/release/java/demo/Config.java
package demo; class Config { static Other get() { return null; } }
== app/src/main/java/demo/Main.java
package demo; class Main { int f() { return switch (Config.get()) { case S -> 1; }; } }`);
  expect(findings).toEqual([]);
  expect(skipped).toMatchObject([{ path: "app/src/main/java/demo/Main.java" }]);
});

test.each([
  [
    "its own parent",
    "pom.xml",
    "<project><parent><artifactId>a</artifactId></parent><artifactId>a</artifactId></project>",
  ],
  [
    "a property that grows",
    "pom.xml",
    `<project><properties><p>${"${p}".repeat(100)}</p></properties><artifactId>\${p}</artifactId></project>`,
  ],
  ["deep XML", "pom.xml", `<project><build>${"<a>".repeat(50_000)}${"</a>".repeat(50_000)}</build></project>`],
  ["no XML", "pom.xml", "\0\u00ff<"],
  ["deep blocks", "build.gradle", "a {".repeat(50_000)],
  ["an endless list of folders", "build.gradle", `srcDirs = [${"'a', ".repeat(5000)}'../b']`],
  ["an endless quoted name", "build.gradle", `apply "${"a".repeat(100_000)}`],
  ["nothing, as a file that is withheld has", "build.gradle", ""],
])("a build file with %s rules nothing out", (_, name, text) => {
  const other = name === "pom.xml" ? pom("b") : "plugins { id 'java' }";
  const files = [
    { folder: "a", name, text },
    { folder: "b", name, text: other },
  ];
  expect(moduleGraph(files, new Set(["a", "b"])).rulesOut("a", "b")).toBe(false);
});

test("every library stub parses, and declares the type it is filed under", async () => {
  for (const name of libraryStubNames()) {
    const { file } = await parseInProcess({ bytes: Buffer.from(libraryStub(name)), focus: [] });
    expect(`${file?.package}.${file?.declarations[0].name}`).toBe(name);
  }
});
