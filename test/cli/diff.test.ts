import { afterAll, describe, expect, test } from "@jest/globals";
import { join } from "node:path";
import { loadConfig } from "../../src/cli/config.js";
import { commitSnapshot, openRepository, workTreeSnapshot } from "../../src/git/index.js";
import { sarifErrors } from "../report/sarif-schema.js";
import { cloneRepository, makeRepository, removeTemporaryFolders } from "../support/repository.js";
import { addPallet, execute, MAIN, sealwatch, shop, shopFiles, switching } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

async function diffJson(folder, ...args) {
  const { status, stdout } = await sealwatch(folder, ["diff", "--format", "json", ...args]);
  return { status, ...JSON.parse(stdout) };
}

test("judges the branch with no arguments", async () => {
  const repository = shop({ "shop/Label.java": switching("Label") });
  const { status, stdout, stderr } = await sealwatch(repository.path, ["diff"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(stdout.replace(repository.commits[0]!.slice(0, 7), "BASE")).toMatchSnapshot();
});

test("counts uncommitted and untracked files, from any folder", async () => {
  const repository = makeRepository({ ...shopFiles, "docs/index.md": "" });
  repository.write({ ...addPallet, "shop/Label.java": switching("Label") });
  expect(await diffJson(join(repository.path, "docs"))).toMatchObject({
    status: 1,
    base: repository.commits[0],
    head: "worktree",
    complete: true,
    changes: [{ kind: "variant-added", variant: "shop.Parcel.Pallet" }],
    findings: [
      { rule: "missing-case", path: "shop/Label.java", line: 5 },
      { rule: "swallowed-case", path: "shop/Postage.java", line: 5, missing: ["Parcel.Pallet"] },
    ],
  });
});

test("passes a commit compared with itself, whatever the work tree holds", async () => {
  const repository = shop();
  repository.write({ "shop/Label.java": switching("Label") });
  const [, head] = repository.commits;
  expect(await diffJson(repository.path, "--base", head, "--head", head)).toMatchObject({
    status: 0,
    head,
    findings: [],
  });
});

test("does not pass a shallow clone that it could only compare with itself", async () => {
  const clone = cloneRepository(shop(), "--depth=1");
  const { status, stderr } = await sealwatch(clone.path, ["diff"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/nothing to compare.*`git fetch --unshallow`/);
});

test("prints SARIF, Markdown and workflow commands with the same exit status", async () => {
  const { path } = shop();
  const runs = await Promise.all(
    ["sarif", "markdown", "github"].map((name) => sealwatch(path, ["diff", "--format", name])),
  );
  expect(runs.map(({ status }) => status)).toEqual([1, 1, 1]);
  const [sarif, markdown, github] = runs.map(({ stdout }) => stdout);
  expect(sarifErrors(JSON.parse(sarif!))).toBe("");
  expect(JSON.parse(sarif!).runs[0].results).toMatchObject([{ ruleId: "swallowed-case" }]);
  expect(markdown).toMatch(/^\|.*Postage/m);
  expect(github).toMatch(/^::warning file=shop\/Postage.java,line=5,/);
});

test("sends a large report whole through a pipe, and minds no reader that leaves early", async () => {
  const names = Array.from({ length: 300 }, (_, n) => `Label${n}`);
  const { path } = shop(Object.fromEntries(names.map((name) => [`shop/${name}.java`, switching(name)])));
  const piped = (reader) =>
    execute(path, [
      "sh",
      "-c",
      `{ "$0" "$1" diff --format json; echo "exit $?" >&2; } | ${reader}`,
      process.execPath,
      MAIN,
    ]);
  const [whole, cut] = await Promise.all([piped("cat"), piped("head -c 1")]);
  expect(whole.stdout.length).toBeGreaterThan(65_536);
  expect(JSON.parse(whole.stdout).findings).toHaveLength(301);
  expect(cut).toMatchObject({ stdout: "{", stderr: "exit 1\n" });
});

describe("the configuration", () => {
  const CONFIG = ".github/sealwatch.yml";

  const failOn = async ({ path }, ref?, named?) => {
    const repository = await openRepository(path);
    const head = await (ref ? commitSnapshot(repository, ref) : workTreeSnapshot(repository));
    return (await loadConfig(repository, head, named)).failOn;
  };

  test("reaches the gate and the engine", async () => {
    const repository = shop({ "shop/Label.java": switching("Label") });
    repository.write({ [CONFIG]: "\uFEFFfail-on: error\r\nrules:\r\n  missing-case: off\r\n" });
    expect(await diffJson(repository.path)).toMatchObject({ status: 0, findings: [{ level: "warning" }] });
  });

  test("comes from --config, else from the checkout, else from the tree being judged", async () => {
    const repository = makeRepository({ ...shopFiles, [CONFIG]: "fail-on: never" });
    expect(await failOn(cloneRepository(repository, "--bare"), "HEAD")).toBe("never");
    expect(await failOn(cloneRepository(repository, "--sparse"))).toBe("never");
    repository.write({ [CONFIG]: "fail-on: error", "other.yml": "fail-on: notice" });
    expect(await failOn(repository, "HEAD")).toBe("error");
    expect(await failOn(repository, "HEAD", join(repository.path, "other.yml"))).toBe("notice");
    repository.write({ [CONFIG]: null });
    expect(await failOn(repository)).toBe("warning");
  });

  test("decides what an incomplete result exits with", async () => {
    const repository = makeRepository(shopFiles);
    repository.write({ "shop/Parcel.java": shopFiles["shop/Parcel.java"].replace("Box()", "Box(") });
    const incomplete = { complete: false, skipped: [{ path: "shop/Parcel.java", line: 5 }] };
    expect(await diffJson(repository.path)).toMatchObject({ status: 2, ...incomplete });
    repository.write({ [CONFIG]: "on-incomplete: neutral" });
    expect(await diffJson(repository.path)).toMatchObject({ status: 0, ...incomplete });
  });

  test("stops the command when it is wrong", async () => {
    expect(await sealwatch(shop({ [CONFIG]: "\nfailon: error" }).path, ["diff"])).toEqual({
      status: 2,
      stdout: "",
      stderr: `sealwatch: The configuration is not valid.\n  ${CONFIG}:2: There is no key \`failon\`. Did you mean \`fail-on\`?\n`,
    });
  });

  test("is not ignored in silence when it is misnamed", async () => {
    const { stderr } = await sealwatch(makeRepository({ ".github/sealwatch.yaml": "" }).path, ["diff"]);
    expect(stderr).toBe(`sealwatch: Rename sealwatch.yaml: only ${CONFIG} is read.\n`);
  });
});
