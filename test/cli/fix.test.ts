import { afterAll, expect, test } from "@jest/globals";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fixFindings } from "../../src/cli/commands/fix.js";
import { fileEditor } from "../../src/cli/editor.js";
import { openRepository, workTreeSnapshot } from "../../src/git/index.js";
import { contentsOf } from "../git/contents.js";
import { findingOf } from "../report/results.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { sealwatch, shop, shopFiles, switching } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

const POSTAGE = "shop/Postage.java";

test("inserts the cases, after which diff passes and a second run changes nothing", async () => {
  const repository = shop({ "shop/Label.java": switching("Label") });
  expect(await sealwatch(join(repository.path, "shop"), ["fix"])).toEqual({
    status: 0,
    stderr: "",
    stdout:
      "Fixed shop/Label.java:5: `Parcel.Pallet`\nFixed shop/Postage.java:5: `Parcel.Pallet`\n\n" +
      "Fixed 2 sites in 2 files. Each new case throws until you write its body.\n",
  });
  expect(repository.read(POSTAGE)).toMatch(/700;\n {6}case Parcel.Pallet \w+ -> throw .*\n {6}default -> 0;/);
  expect(repository.git("diff", "--cached")).toBe("");

  const patch = repository.git("diff");
  expect(await sealwatch(repository.path, ["diff"])).toMatchObject({ status: 0 });
  expect(await sealwatch(repository.path, ["fix"])).toMatchObject({ status: 0, stdout: "Nothing to fix.\n" });
  expect(repository.git("diff")).toBe(patch);
});

test("replaces the file in one step, and keeps its mode, encoding and line ends", async () => {
  const windows = `// Café\n${shopFiles[POSTAGE]}`.replaceAll("\n", "\r\n");
  const repository = shop({ [POSTAGE]: Buffer.from(windows, "latin1") });
  const file = join(repository.path, POSTAGE);
  chmodSync(file, 0o764);
  const before = statSync(file);

  await sealwatch(repository.path, ["fix"]);
  const text = readFileSync(file, "latin1");
  expect(text).not.toBe(windows);
  expect(text.replace(/ *case Parcel.Pallet.*\r\n/, "")).toBe(windows);
  expect(statSync(file).mode).toBe(before.mode);
  expect(statSync(file).ino).not.toBe(before.ino);
  expect(readdirSync(join(repository.path, "shop")).sort()).toEqual(["Parcel.java", "Postage.java"]);
});

test("--dry-run changes nothing, and prints a patch that does what fix does", async () => {
  const repository = shop({ "a b/é/Label.java": switching("Label") });
  const { status, stdout, stderr } = await sealwatch(repository.path, ["fix", "--dry-run"]);
  expect(status).toBe(0);
  expect(stderr).toContain("Would fix 2 sites in 2 files.");
  expect(repository.git("status", "--porcelain")).toBe("");

  repository.write({ ".git/cases.patch": stdout });
  repository.git("apply", "--cached", ".git/cases.patch");
  await sealwatch(repository.path, ["fix"]);
  expect(repository.git("diff")).toBe("");
  expect(repository.git("diff", "--cached")).toContain("case Parcel.Pallet");
});

test("fixes what it can, and shows what is left", async () => {
  const repository = shop();
  repository.write({ "shop/Stray.java": "package shop;\nrecord Stray() implements Parcel {}\n" });
  const { status, stdout } = await sealwatch(repository.path, ["fix"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/error\[broken-hierarchy\][^]*Not fixed: there is no case to insert\./);
  expect(stdout).toContain("1 finding must be fixed by hand.");
  expect(repository.read(POSTAGE)).toContain("case Parcel.Pallet");
});

test("leaves a file outside a sparse checkout, and says so", async () => {
  const repository = shop({ "other/Label.java": switching("Label") });
  repository.git("sparse-checkout", "set", "shop");
  const { status, stdout } = await sealwatch(repository.path, ["fix"]);
  expect(status).toBe(1);
  expect(stdout).toContain("Not fixed: the file is not checked out.");
  expect(repository.git("diff", "--name-only")).toBe(POSTAGE);
});

test("will not edit a file that was saved after the analysis read it", async () => {
  const repository = shop();
  const editor = fileEditor(repository.path, await workTreeSnapshot(await openRepository(repository.path)));
  await contentsOf(editor.snapshot);
  repository.write({ [POSTAGE]: `\n${shopFiles[POSTAGE]}` });
  await expect(editor.read(POSTAGE)).rejects.toThrow("the file changed while Sealwatch ran");
});

test("writes nothing to a file that would no longer parse, and names the cause", async () => {
  const repository = shop();
  const editor = fileEditor(repository.path, await workTreeSnapshot(await openRepository(repository.path)));
  await contentsOf(editor.snapshot);
  const fix = { ...findingOf().fix!, insertions: [{ line: 6, column: 15, text: "case Parcel.Pallet p -> 1;" }] };
  expect(await fixFindings([findingOf({ fix })], editor, {}, false)).toMatchObject([
    { obstacle: expect.stringMatching(/^the edited file would not parse \(at line 6, /) },
  ]);
  expect(repository.read(POSTAGE)).toBe(shopFiles[POSTAGE]);
});

test("inserts a case for a notice only with --all", async () => {
  const repository = shop({ [POSTAGE]: shopFiles[POSTAGE].replace(/.*Box.*\n/, "") });
  expect((await sealwatch(repository.path, ["fix"])).stdout).toMatch(/^Nothing to fix\./);
  expect(repository.git("diff")).toBe("");
  expect(await sealwatch(repository.path, ["fix", "--all"])).toMatchObject({ status: 0 });
  expect(repository.read(POSTAGE)).toContain("case Parcel.Pallet");
});

test("renames the labels of a renamed variant", async () => {
  const code = (name) => `package shop;\nenum Size {\n  SMALL(1), ${name}(2);\n  Size(int n) {}\n}\n`;
  const user =
    "package shop;\nclass Fee { int of(Size s) { return switch (s) { case SMALL -> 1; case BIG -> 2; }; } }\n";
  const repository = shop({ [POSTAGE]: "", "shop/Size.java": code("BIG"), "shop/Fee.java": user });
  repository.write({ "shop/Size.java": code("LARGE") });
  const { status, stdout } = await sealwatch(repository.path, ["fix"]);
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: "Fixed shop/Fee.java:2: the labels of a renamed variant\n\nFixed 1 site in 1 file.\n",
  });
  expect(repository.read("shop/Fee.java")).toBe(user.replace("BIG", "LARGE"));
});
