/** The Action as a release has it, on Node 24 with no node_modules, and nothing on the PATH. */
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { parse } from "yaml";
import { node24 } from "../../scripts/node24.js";
import { mergeGroupEvent, pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { startProxy } from "../../stand-in/proxy.js";
import { mavenModules } from "../action/modules.js";
import { runAction } from "../action/runner.js";
import { errorsOfAction } from "../action/schema.js";
import { addPallet, execute, parcel, shopFiles } from "../cli/sealwatch.js";
import { makeRepository, removeTemporaryFolders, repositoryAt, temporaryFolder } from "../support/repository.js";

const bundleInto = (...args) => execute(".", ["npm", "run", "--silent", "bundle:action", "--", ...args]);

let github, actionPath, node;
beforeAll(async () => {
  [github, actionPath, node] = [await startStandIn(), join(temporaryFolder(), "the action"), node24()];
  expect(await bundleInto(actionPath)).toMatchObject({ status: 0, stderr: "" });
  expect((await execute(".", [node, "--version"])).stdout).toMatch(/^v24\./);
}, 300_000);
afterAll(() => github.close());
afterAll(removeTemporaryFolders);

const read = (path) => readFileSync(join(actionPath, path), "utf8");
const files = () =>
  readdirSync(actionPath, { recursive: true }).filter((it) => statSync(join(actionPath, it)).isFile());
const run = (event, { env, ...options } = {}) =>
  runAction(github, event, { actionPath, node, env: { PATH: temporaryFolder(), NODE_PATH: "", ...env }, ...options });
const opened = (base, change) => pullRequestEvent(github.addRepository({ files: base }).openPull({ files: change }));

test("it is under 10 MB, with no node_modules and no path of this machine", () => {
  expect(files().reduce((sum, path) => sum + statSync(join(actionPath, path)).size, 0)).toBeLessThan(10_000_000);
  expect(
    files().filter((path) => path.includes("node_modules") || read(path).includes(resolve("node_modules"))),
  ).toEqual([]);
});

test("it has the inputs and outputs of the branch's action.yml", () => {
  const [own, source] = [parse(read("action.yml")), parse(readFileSync("action.yml", "utf8"))];
  expect(errorsOfAction(read("action.yml"))).toEqual([]);
  expect([own.runs.using, own.inputs]).toEqual(["node24", source.inputs]);
  expect(Object.keys(own.outputs)).toEqual(Object.keys(source.outputs));
});

test("it has the licence of each package in it", () => {
  const code = files().map(read).join("\n");
  const names = new Set([...code.matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm)].map(([, name]) => name));
  expect([...names]).toEqual(expect.arrayContaining(["java-parser", "undici", "iconv-lite", "fast-xml-parser"]));
  const licences = read("THIRD-PARTY-LICENSES.txt");
  expect([...names].filter((name) => !licences.includes(`-\n${name} `))).toEqual([]);
  expect(licences).toContain("Apache License");
});

test("it judges and reviews with the token of its input, not with one that the job has set", async () => {
  const pull = github.addRepository({ files: shopFiles }).openPull({ files: addPallet });
  const { status, log, summary, outputs } = await run(pullRequestEvent(pull), {
    inputs: { "post-review": "true" },
    permissions: { pull_requests: "write" },
    env: { GITHUB_TOKEN: "another" },
  });
  expect(log).toMatch(
    /^::warning file=shop\/Postage\.java,line=5,.*\n(Sealwatch: .*\n)*Sealwatch: Posted a review\.\n$/,
  );
  expect([status, outputs.verdict, pull.reviews.length]).toEqual([1, "fail", 1]);
  expect(summary).toContain("Postage");
});

test("it passes a queue entry", async () => {
  const [repository, files] = [github.addRepository({ files: shopFiles }), { "README.md": "A shop" }];
  const event = mergeGroupEvent(repository, repository.enqueue(repository.openPull({ files }), files));
  const permissions = { pull_requests: "read", checks: "read" };
  expect(await run(event, { permissions })).toMatchObject({ status: 0, outputs: { verdict: "pass" } });
});

test("it has the packages that are loaded on first use: for poms, for encodings and for a proxy", async () => {
  const change = { "m0/src/main/java/shop/Parcel.java": Buffer.from(`// \xe9\n${parcel("Pallet")}`, "latin1") };
  const proxy = await startProxy(github);
  const env = { http_proxy: `http://${proxy.host}`, no_proxy: "", NO_PROXY: "" };
  const { status, log } = await run(opened(mavenModules(80), change), { env }).finally(proxy.close);
  expect({ status, log }).toEqual({ status: 1, log: expect.stringMatching(/^::error file=m79\/.*Postage\.java/m) });
  expect(proxy.connections().direct).toBe(0);
});

test("an empty token fails the step with the cause", async () => {
  const { status, log } = await run(opened(shopFiles, addPallet), { inputs: { token: "" } });
  expect({ status, log }).toEqual({ status: 2, log: expect.stringContaining("The input `token` is empty") });
});

test("the bundler overwrites nothing that is not a bundle", async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "action.yml"), "mine");
  expect(await bundleInto(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("is not empty") });
  expect([readdirSync(folder), readFileSync(join(folder, "action.yml"), "utf8")]).toEqual([["action.yml"], "mine"]);
  expect(await bundleInto()).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage") });
});

test("a release tags the bundle alone, moves no branch, and is never replaced", async () => {
  const [clone, origin] = [makeRepository({ ".gitignore": "dist\n" }), repositoryAt(temporaryFolder())];
  origin.git("init", "--bare");
  clone.git("remote", "add", "origin", origin.path);
  const publish = () => execute(clone.path, [resolve(".ci/publish-action"), actionPath]);
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));

  expect(await publish()).toMatchObject({ status: 0 });
  const lines = (...args) =>
    origin
      .git(...args)
      .trim()
      .split("\n");
  expect(lines("for-each-ref", "--format=%(refname)")).toEqual([
    `refs/tags/v${parseInt(version)}`,
    `refs/tags/v${version}`,
  ]);
  expect(lines("ls-tree", "-r", "--name-only", `v${version}`).sort()).toEqual(files().sort());
  expect(clone.git("status", "--porcelain")).toBe("");
  expect(await publish()).toMatchObject({ status: 1, stderr: expect.stringContaining("is released already") });
});
