import { afterAll, describe, expect, test } from "@jest/globals";
import { chmodSync, existsSync, readFileSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commitSnapshot, openRepository, workTreeSnapshot } from "../../src/git/index.js";
import {
  cloneRepository,
  makeRepository,
  removeTemporaryFolders,
  repositoryAt,
  temporaryFolder,
} from "../support/repository.js";
import { contentsOf } from "./contents.js";

afterAll(removeTemporaryFolders);

const snapshotOf = async ({ path }) => workTreeSnapshot(await openRepository(path));
const touch = (repository, path, time = new Date()) => utimesSync(join(repository.path, path), time, time);

test("counts staged, unstaged and untracked changes, but not ignored files", async () => {
  const repository = makeRepository({ "Same.java": "s", "Edit.java": "1", "Gone.java": "g", ".gitignore": "out" });
  repository.write({ "Staged.java": "old", "Meant.java": "m" });
  repository.git("add", "Staged.java");
  repository.git("add", "--intent-to-add", "Meant.java");
  repository.write({ "Staged.java": "new", "Edit.java": "2", "Gone.java": null, "né w/N.java": "n", "out/O.java": "" });

  const snapshot = await snapshotOf(repository);
  expect(snapshot.id).toBe("worktree");
  expect(await contentsOf(snapshot)).toEqual({
    "Same.java": "s",
    "Edit.java": "2",
    "Staged.java": "new",
    "Meant.java": "m",
    "né w/N.java": "n",
    ".gitignore": "out",
  });
  expect(snapshot.files).toEqual(
    (await commitSnapshot(await openRepository(repository.path), repository.commit())).files,
  );
});

test("has the commit's id while its sources are the commit's", async () => {
  const repository = makeRepository({ "A.java": "a" });
  repository.write({ "notes.txt": "" });
  touch(repository, "A.java", new Date(0));
  expect((await snapshotOf(repository)).id).toBe(repository.commits[0]);
});

test("hashes with SHA-256 where the repository does, before the first commit too", async () => {
  const repository = repositoryAt(temporaryFolder());
  repository.git("init", "--object-format=sha256");
  repository.write({ "A.java": "a" });
  expect((await snapshotOf(repository)).files.get("A.java")).toBe(repository.git("hash-object", "A.java"));
});

test("does not take the CRLF of a checkout for a change", async () => {
  const clone = cloneRepository(makeRepository({ "A.java": "a\nb\n" }), "--config", "core.autocrlf=true");
  touch(clone, "A.java", new Date(0));
  const snapshot = await snapshotOf(clone);
  expect(snapshot.id).toBe(clone.git("rev-parse", "HEAD"));
  expect(await contentsOf(snapshot)).toEqual({ "A.java": "a\r\nb\r\n" });
});

test.each(["--sparse-index", "--no-sparse-index"])("keeps the files outside a sparse checkout (%s)", async (flag) => {
  const repository = makeRepository({ "in/A.java": "a", "out/B.java": "b" });
  repository.git("sparse-checkout", "set", "--cone", flag, "in");
  expect(existsSync(join(repository.path, "out"))).toBe(false);
  expect(await contentsOf(await snapshotOf(repository))).toEqual({ "in/A.java": "a", "out/B.java": "b" });
});

test.each(["--assume-unchanged", "--skip-worktree"])("sees an edit behind %s", async (flag) => {
  const repository = makeRepository({ "A.java": "a" });
  repository.git("update-index", flag, "A.java");
  repository.write({ "A.java": "edited" });
  expect((await snapshotOf(repository)).files.get("A.java")).toBe(repository.git("hash-object", "A.java"));
});

test("reads an unmerged file from the disk", async () => {
  const repository = makeRepository({ "A.java": "base" }, { "A.java": "main" });
  repository.git("switch", "--create", "side", "HEAD~");
  repository.commit({ "A.java": "side" });
  expect(() => repository.git("merge", "main")).toThrow();
  repository.write({ "A.java": "resolved" });
  const snapshot = await snapshotOf(repository);
  expect(snapshot.files).toEqual(new Map([["A.java", repository.git("hash-object", "A.java")]]));
});

test("refuses another file that is unmerged", async () => {
  const repository = makeRepository({ "a.ts": "base" }, { "a.ts": "main" });
  repository.git("switch", "--create", "side", "HEAD~");
  repository.commit({ "a.ts": "side" });
  expect(() => repository.git("merge", "main")).toThrow();
  expect(await contentsOf(await snapshotOf(repository))).toEqual({ "a.ts": { refusal: "it has a merge conflict" } });
});

test("lists a large untracked file without reading it", async () => {
  const repository = makeRepository({});
  repository.write({ "dump.sql": "", "a.ts": "a" });
  // It takes no room on the disk, and an hour to hash.
  truncateSync(join(repository.path, "dump.sql"), process.platform === "linux" ? 2 ** 40 : 2 ** 21);
  expect(await contentsOf(await snapshotOf(repository))).toEqual({
    "a.ts": "a",
    "dump.sql": { refusal: "it is too large to search for lists" },
  });
});

test.each(["eol=crlf", "ident", "working-tree-encoding=UTF-16LE", "filter=upper"])(
  "lists a file checked out with %s as unchanged, and tells its bytes from the blob's",
  async (attribute) => {
    const repository = makeRepository({ "A.java": "// $Id$\n", "B.java": "b" });
    repository.git("config", "filter.upper.smudge", "tr a-z A-Z");
    repository.write({ ".git/info/attributes": `A.java ${attribute}`, "A.java": null });
    repository.git("checkout", "A.java");
    touch(repository, ".git/index", new Date(Date.now() + 5000));

    const snapshot = await snapshotOf(repository);
    expect(snapshot.id).toBe(repository.commits[0]);
    expect(snapshot.contentId("A.java")).toBe(repository.git("hash-object", "--no-filters", "A.java"));
    expect(snapshot.contentId("A.java")).not.toBe(snapshot.files.get("A.java"));
    expect(snapshot.contentId("B.java")).toBe(snapshot.files.get("B.java"));
  },
);

test("follows no symbolic link", async () => {
  const repository = makeRepository({ "A.java": "a", "B.java": "b" });
  repository.write({ "B.java": null });
  for (const name of ["B.java", "C.java"]) symlinkSync("A.java", join(repository.path, name));
  expect(await contentsOf(await snapshotOf(repository))).toEqual({ "A.java": "a" });
});

(process.platform === "linux" ? test : test.skip)("reads a path that is not UTF-8", async () => {
  const repository = makeRepository({});
  writeFileSync(Buffer.concat([Buffer.from(repository.path), Buffer.from("/Café.java", "latin1")]), "c");
  expect(await contentsOf(await snapshotOf(repository))).toEqual({ "Café.java": "c" });
});

test("refuses a file past the size limit", async () => {
  const repository = makeRepository({});
  repository.write({ "Big.java": Buffer.alloc(20 * 1024 * 1024) });
  const snapshot = await snapshotOf(repository);
  expect(snapshot.files.get("Big.java")).toBe(repository.git("hash-object", "Big.java"));
  expect(await contentsOf(snapshot)).toEqual({
    "Big.java": { refusal: "it is 20 MB, and the limit for one file is 16 MB" },
  });
});

test("runs no configured program, and leaves the index as it was", async () => {
  const repository = makeRepository({ "A.java": "a", "B.java": "b" });
  const folder = temporaryFolder();
  const program = join(folder, "program");
  writeFileSync(program, `#!/bin/sh\ntouch '${folder}/ran'\n`);
  chmodSync(program, 0o755);
  repository.write({ ".gitattributes": "A.java filter=a=b diff=x\nB.java filter=p\n" });
  for (const key of ["core.fsmonitor", "filter.a=b.clean", "filter.p.process", "diff.x.textconv"]) {
    repository.git("config", key, program);
  }
  repository.git("config", "filter.p.required", "true");
  // An index older than its files makes git compare their contents.
  touch(repository, ".git/index", new Date(1000));
  const index = readFileSync(join(repository.path, ".git/index"));

  expect(await contentsOf(await snapshotOf(repository))).toMatchObject({ "A.java": "a", "B.java": "b" });
  expect(existsSync(join(folder, "ran"))).toBe(false);
  expect(readFileSync(join(repository.path, ".git/index"))).toEqual(index);

  repository.git("-c", "core.fsmonitor=", "diff-files", "--name-status", "A.java");
  expect(existsSync(join(folder, "ran"))).toBe(true);
});

test("reads a linked work tree, and says that a bare repository has none", async () => {
  const repository = makeRepository({ "A.java": "a" });
  const linked = repositoryAt(join(temporaryFolder(), "linked"));
  repository.git("worktree", "add", linked.path);
  linked.write({ "A.java": "linked" });
  expect(await contentsOf(await snapshotOf(linked))).toEqual({ "A.java": "linked" });
  await expect(snapshotOf(cloneRepository(repository, "--bare"))).rejects.toThrow("There is no work tree here.");
});

describe("the files that lack a pattern", () => {
  const lacking = async (repository, pattern = String.raw`\bPallet\b`) =>
    [...(await (await snapshotOf(repository)).lacking(pattern))].sort();

  test("are only those that git has searched as they are on disk", async () => {
    const names = ["Plain", "Edited", "Assumed", "Sparse"].map((name) => `${name}.java`);
    const repository = makeRepository({
      ...Object.fromEntries(names.map((it) => [it, "Pallets"])),
      "Has.java": "a\nPallet",
    });
    repository.git("update-index", "--assume-unchanged", "Assumed.java");
    repository.git("update-index", "--skip-worktree", "Sparse.java");
    repository.write({
      "Edited.java": "Pallet",
      "Assumed.java": "Pallet",
      "Sparse.java": "Pallet",
      "New.java": "Pallet",
    });
    expect(await lacking(repository)).toEqual(["Plain.java"]);
  });

  test("do not depend on the repository's settings, and no program of it is run", async () => {
    const repository = makeRepository({
      "Has.java": "Pallet",
      "Plain.java": "",
      ".gitattributes": "*.java diff=x -text",
    });
    const settings = {
      "diff.x.textconv": "touch ran; :",
      "diff.x.binary": "true",
      "color.ui": "always",
      "grep.patternType": "fixed",
    };
    for (const setting of Object.entries(settings)) repository.git("config", ...setting);
    expect(await lacking(repository)).toEqual(["Plain.java"]);
    expect(existsSync(join(repository.path, "ran"))).toBe(false);
  });

  test("are none when git rejects the pattern", async () => {
    expect(await lacking(makeRepository({ "Plain.java": "" }), "(")).toEqual([]);
  });

  test("never include one that is too large to be read", async () => {
    const repository = makeRepository({ "Plain.java": "", "Huge.java": " ".repeat(17 * 2 ** 20) });
    expect(await lacking(repository)).not.toContain("Huge.java");
  });
});
