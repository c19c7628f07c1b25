import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import semver from "semver";
import { parse } from "yaml";
import { execute } from "./sealwatch.js";

const read = (path) => readFileSync(path, "utf8");
const [lowest] = /\d+\.\d+\.\d+/.exec(JSON.parse(read("package.json")).engines.node)!;
const pages = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
const stated = (pattern) =>
  new Set(
    ["README.md", "action.yml", ...pages].flatMap((path) => [...read(path).matchAll(pattern)].map(([, it]) => it)),
  );

test("one lowest Node version is stated, which is that of package.json", () => {
  expect(stated(/Node\s+([\d.]+)(?:\+|\s+or\s+(?:later|newer))/g)).toEqual(new Set([lowest]));
});

// The `overrides` in package.json hold back the packages that would make `npm ci` warn.
test.each([lowest, "22.0.0", "24.0.0"])("every locked package admits Node %s", (version) => {
  const packages = Object.entries(JSON.parse(read("package-lock.json")).packages);
  const refusing = packages.filter(([, { engines }]) => !semver.satisfies(version, engines?.node ?? "*"));
  expect(refusing.map(([path]) => path)).toEqual([]);
});

test("one way to install the command is stated", () => {
  expect(stated(/(npm (?:link|i(?:nstall)? (?:-g|--global))[^`#\n]*[^`#\s])/g)).toEqual(
    new Set(["npm link --ignore-scripts"]),
  );
});

test.each([
  [lowest, 0],
  ["24.0.0", 0],
  ["20.18.0", 1],
  ["20.9.0", 1],
  ["18.20.8", 1],
])("action.yml's test of Node %s ends with status %d", async (version, status) => {
  const [, script] = /node -e '(.*?)'/.exec(parse(read("action.yml")).runs.steps[0].run)!;
  const pretend = `Object.defineProperty(process.versions, "node", { value: "${version}" });`;
  expect(await execute(".", [process.execPath, "-e", pretend + script])).toMatchObject({ status });
});
