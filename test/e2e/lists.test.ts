/** Lists and quiet notices, as the App shows them. */
import { describe, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import { annotated, app, commentOn, github, openPull, push, requestsOf, reviewed, runApp, times } from "./harness.js";

runApp();

const METALS = ["IRON", "TIN", "LEAD", "ZINC", "GOLD", "SILVER", "COPPER", "COBALT"];
const metal = (names) => ({ "Metal.java": `enum Metal {\n${names.map((name) => `  ${name},\n`).join("")}}\n` });
const addNickel = metal([...METALS, "NICKEL"]);
const fetches = (requests = github.requests) => requests.filter(({ path }) => /tarball|blobs/.test(path));

describe("a quiet notice", () => {
  const site = (name, labels) => ({
    [`${name}.java`]: `class ${name} {\n  int of(Metal m) {\n    return switch (m) { case ${labels} -> 1; default -> 0; };\n  }\n}\n`,
  });
  const quiet = { ...metal(METALS), ...site("Carats", "GOLD") };

  test("gets no review and no annotation, and is counted", async () => {
    const pull = await reviewed(addNickel, quiet);
    expect([pull.check.conclusion, pull.reviews, pull.check.annotations]).toEqual(["success", [], []]);
    expect(pull.check.output.summary).toContain("1 quiet notice");
  });

  test("is only counted in the review of another finding", async () => {
    const pull = await reviewed(addNickel, { ...quiet, ...site("Price", METALS) });
    expect(annotated(pull.check)).toEqual(["warning Price.java:3"]);
    const said = [...pull.reviews, ...pull.comments].map(({ body }) => body);
    expect(said).toEqual([expect.stringContaining("1 quiet notice"), expect.stringContaining("1 quiet notice")]);
    expect(said.join()).not.toContain("Carats");
  });

  test.each(["notices: all", "fail-on: notice"])("is shown with %s", async (config) => {
    const pull = await reviewed(addNickel, { ...quiet, ".github/sealwatch.yml": config });
    expect(annotated(pull.check)).toEqual(["notice Carats.java:3"]);
    expect(commentOn(pull, "Metal.java").body).toContain("Carats.of");
  });
});

describe("a list in another language", () => {
  const TYPES = "web/metal.ts";
  const union = `export type Metal =\n${METALS.map((name) => `  | "${name}"\n`).join("")}`;
  const files = {
    ...metal(METALS),
    [TYPES]: union,
    ...times(40, (n) => [`lib/C${n}.java`, `class C${n} {}\n`]),
    ...times(60, (n) => [`web/${n}.ts`, `export const n = ${n};\n`]),
  };
  const found = [expect.stringMatching(/^notice metal.ts:/)];

  test("is found in one archive, and again at the next push with no fetch", async () => {
    const pull = await reviewed(addNickel, files);
    expect(annotated(pull.check)).toEqual(found);
    expect(commentOn(pull, "Metal.java").body).toContain(`/blob/${pull.headSha}/${TYPES}#L`);
    expect(fetches().filter(({ path }) => path.includes("tarball"))).toHaveLength(1);
    expect(github.requests.length).toBeLessThanOrEqual(40);

    const next = await requestsOf(() => push(pull, { [TYPES]: union.replace("COBALT", 'COBALT" // blue "') }));
    expect([annotated(pull.check), fetches(next)]).toEqual([found, []]);
    expect(commentOn(pull, TYPES).body).toContain("NICKEL");
    expect(next.length).toBeLessThanOrEqual(16);
  });

  test("is not read when no variant is added", async () => {
    await reviewed({ "lib/C0.java": "class C0 { int n; }\n", [TYPES]: `${union}\n` }, files);
    expect(fetches()).toHaveLength(1);
  });

  test("that the base branch has updated is no finding", async () => {
    const pull = openPull({ ...addNickel, [TYPES]: `// Metals\n${union}` }, files);
    pull.repository.commit("main", { [TYPES]: `${union}  | "NICKEL"\n` });
    await app.send(pullRequestEvent(pull));
    expect(pull.check).toMatchObject({ conclusion: "success", annotations: [] });
  });

  test("that the archive leaves out is fetched by itself", async () => {
    const { check } = await reviewed(addNickel, { ...files, ".gitattributes": "web export-ignore\n" });
    expect(annotated(check)).toEqual(["notice metal.ts:1"]);
    expect(fetches().length).toBeLessThanOrEqual(3);
  });

  test("that lacks a new subtype of an open type gets a comment on the subtype", async () => {
    const names = ["Csv", "Json", "Xml", "Yaml", "Toml"];
    const codec = (name) => [
      `demo/${name}Codec.java`,
      `package demo;\npublic class ${name}Codec implements Codec {}\n`,
    ];
    const pull = await reviewed(Object.fromEntries([codec("Avro")]), {
      "demo/Codec.java": "package demo;\npublic interface Codec {}\n",
      ...Object.fromEntries(names.map(codec)),
      "META-INF/services/demo.Codec": names.map((name) => `demo.${name}Codec\n`).join(""),
    });
    expect(annotated(pull.check)).toEqual(["notice demo.Codec:1"]);
    expect(commentOn(pull, "demo/AvroCodec.java").body).toContain("META-INF/services/demo.Codec");
  });
});
