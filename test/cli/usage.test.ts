import { afterAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { usesColour, withProgress } from "../../src/cli/terminal.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { packagesLoadedBy } from "./loaded.js";
import { MAIN, sealwatch, shop } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

const { path } = shop();

test.each(["", "diff", "scan", "impact", "fix", "pr", "serve", "worker"])("%j --help has examples", async (command) => {
  const { status, stdout } = await sealwatch(".", [command, "--help"].filter(Boolean));
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  sealwatch ${command}`);
});

test.each([
  ["gone", "does not exist"],
  ["shop/Parcel.java", "cannot be entered"],
])("a TMPDIR of %s gets a plain message", async (name, fault) => {
  const TMPDIR = join(path, name);
  expect(await sealwatch(path, ["scan"], { TMPDIR })).toEqual({
    status: 2,
    stdout: "",
    stderr: `sealwatch: The temporary folder ${TMPDIR} ${fault}. Create it, or set TMPDIR to another.\n`,
  });
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await sealwatch(".", ["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help loads no package but what is bundled", async () => {
  expect(await packagesLoadedBy(".", [MAIN, "--help"])).toEqual([]);
});

test("a diff with no configuration file loads no schema library and nothing of GitHub", async () => {
  const loaded = await packagesLoadedBy(path, [MAIN, "diff", "--base", "HEAD"]);
  expect(loaded).toContain("picocolors");
  expect(loaded.filter((name) => /zod|probot|octokit/.test(name))).toEqual([]);
});

test.each([
  [[], "Usage: sealwatch"],
  [["dif"], "Did you mean diff?"],
  [["diff", "main"], "too many arguments"],
  [["diff", "--format", "xml"], "text, json, sarif, markdown, github"],
  [["impact"], "missing required argument 'type'"],
  [["diff", "--base", "mian"], "There is no commit `mian` in this repository. Did you mean `main`? Run `git fetch "],
  [["diff", "--base", ""], "Is a variable unset?"],
  [["scan", "--config", "none.yml"], "Cannot read none.yml"],
])("%j is wrong usage", async (args, message) => {
  const { status, stdout, stderr } = await sealwatch(path, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});

test.each([
  [["diff", "--format", "json"], "is not in a git repository"],
  [["diff", "--format", "json", "--bogus"], "unknown option '--bogus'"],
])("%j prints JSON although it cannot run", async (args, reason) => {
  const { status, stdout } = await sealwatch(temporaryFolder(), args);
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ complete: false, skipped: [{ reason: expect.stringContaining(reason) }] });
});

test("says when git is not installed", async () => {
  const folder = temporaryFolder();
  const { status, stderr } = await sealwatch(folder, ["diff"], { PATH: join(folder, "none") });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^sealwatch: Cannot run git .* Install git/);
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [true, { FORCE_COLOR: "0" }, false],
  [false, { CI: "true" }, false],
])("colour with terminal=%s and %j is %s", (isTTY, env, expected) => {
  expect(usesColour({ isTTY }, env)).toBe(expected);
});

test("progress shows on a terminal only, fits its width, and is erased even after a failure", async () => {
  const written = async (isTTY) => {
    let text = "";
    const stream = { isTTY, columns: 8, write: (piece) => Boolean((text += piece)) };
    const work = async (onProgress) => {
      onProgress("Reading files");
      throw new Error("Stopped");
    };
    await expect(withProgress(work, stream, {})).rejects.toThrow("Stopped");
    return text;
  };
  expect(await written(true)).toBe("\r\x1b[KReading\r\x1b[K");
  expect(await written(false)).toBe("");
});
