import { afterAll, expect, test } from "@jest/globals";
import { chmodSync, readdirSync, rmSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { answerSplitter } from "../../src/git/blobs.js";
import { commitSnapshot, openRepository } from "../../src/git/index.js";
import {
  cloneRepository,
  makeRepository,
  removeTemporaryFolders,
  repositoryAt,
  temporaryFolder,
} from "../support/repository.js";
import { contentsOf } from "./contents.js";

afterAll(removeTemporaryFolders);

const snapshotOf = async (folder, ref = "HEAD") => commitSnapshot(await openRepository(folder), ref);
const many = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`F${n}.java`, `${n} `.repeat(n * 500)]));

test("lists sources under any name, from any folder", async () => {
  const sources = { "a b/Café.java": "1", "new\nline\t.java": "2", '-"quoted".java': "3", "a b/pom.xml": "4" };
  const repository = makeRepository({ ...sources, "logo.png": "", "node_modules/x.js": "" });
  const snapshot = await snapshotOf(join(repository.path, "a b"));
  expect(await contentsOf(snapshot)).toEqual(sources);
  expect(snapshot.id).toBe(repository.commits[0]);
  expect(snapshot.files.get("a b/pom.xml")).toBe(repository.git("rev-parse", "HEAD:a b/pom.xml"));
});

test("leaves out symbolic links and submodules", async () => {
  const repository = makeRepository({ "A.java": "a" });
  symlinkSync("A.java", join(repository.path, "Link.java"));
  repository.git("add", "Link.java");
  repository.git("update-index", "--add", "--cacheinfo", `160000,${repository.commits[0]},module.java`);
  repository.git("commit", "--message", "Links");
  expect(await contentsOf(await snapshotOf(repository.path))).toEqual({ "A.java": "a" });
});

test("reads a SHA-256 repository and a bare one", async () => {
  const repository = repositoryAt(temporaryFolder());
  repository.git("init", "--object-format=sha256");
  repository.commit({ "A.java": "a" });
  const snapshot = await snapshotOf(cloneRepository(repository, "--bare").path);
  expect(snapshot.id).toHaveLength(64);
  expect(await contentsOf(snapshot)).toEqual({ "A.java": "a" });
});

test("serves reads that overlap, nest or stop early", async () => {
  const snapshot = await snapshotOf(makeRepository(many).path);
  for await (const { path } of snapshot.read(Object.keys(many))) {
    expect(await contentsOf(snapshot, [path])).toEqual({ [path]: many[path] });
    if (path === "F3.java") break;
  }
  expect(await Promise.all([contentsOf(snapshot), contentsOf(snapshot)])).toEqual([many, many]);
});

test("refuses a file past the size limit, and reads on", async () => {
  const repository = makeRepository({ "Big.java": Buffer.alloc(16 * 1024 * 1024 + 1), "Small.java": "s" });
  expect(await contentsOf(await snapshotOf(repository.path))).toEqual({
    "Big.java": { refusal: "it is 17 MB, and the limit for one file is 16 MB" },
    "Small.java": "s",
  });
});

test("fetches what a partial clone lacks in one request", async () => {
  const origin = makeRepository(many);
  origin.git("config", "uploadpack.allowFilter", "true");
  const clone = cloneRepository(origin, "--filter=blob:none", "--no-checkout");
  const packs = () => readdirSync(join(clone.path, ".git/objects/pack")).filter((name) => name.endsWith(".pack"));
  const before = packs().length;
  expect(await contentsOf(await snapshotOf(clone.path))).toEqual(many);
  expect(packs()).toHaveLength(before + 1);
});

test("throws when an object is lost", async () => {
  const repository = makeRepository({ "A.java": "a" });
  const id = repository.git("rev-parse", "HEAD:A.java");
  rmSync(join(repository.path, ".git/objects", id.slice(0, 2), id.slice(2)));
  await expect(contentsOf(await snapshotOf(repository.path))).rejects.toThrow(`lacks the object ${id}`);
});

test("delivers other files, and withholds the large ones", async () => {
  const repository = makeRepository({ "a.ts": "a", "big.csv": Buffer.alloc(1024 * 1024 + 1) });
  expect(await contentsOf(await snapshotOf(repository.path))).toEqual({
    "a.ts": "a",
    "big.csv": { refusal: "it is too large to search for lists" },
  });
});

test("refuses other files that are lost or damaged, and reads on", async () => {
  const repository = makeRepository({ "cut.ts": many["F59.java"], "lost.ts": "l", "sound.ts": "s", "z/A.java": "a" });
  const [cut, lost] = ["cut.ts", "lost.ts"].map((path) =>
    join(repository.path, ".git/objects", repository.git("rev-parse", `HEAD:${path}`).replace(/^../, "$&/")),
  );
  rmSync(lost);
  chmodSync(cut, 0o644);
  truncateSync(cut, statSync(cut).size - 20);
  const refused = { refusal: "this clone lacks it" };
  expect(await contentsOf(await snapshotOf(repository.path))).toEqual({
    "cut.ts": refused,
    "lost.ts": refused,
    "sound.ts": "s",
    "z/A.java": "a",
  });
});

test("fetches a partial clone's other files when they changed, but not to search them, and needs no remote", async () => {
  const origin = makeRepository({ "a.ts": "a", "b.ts": "b" });
  origin.git("config", "uploadpack.allowFilter", "true");
  const snapshot = await snapshotOf(cloneRepository(origin, "--filter=blob:none", "--no-checkout").path);
  const refused = { refusal: "this clone lacks it" };
  expect(await contentsOf(snapshot, ["a.ts"], "search")).toEqual({ "a.ts": refused });
  expect(await contentsOf(snapshot, ["a.ts"], "changed")).toEqual({ "a.ts": "a" });
  rmSync(origin.path, { recursive: true });
  expect(await contentsOf(snapshot, ["a.ts", "b.ts"], "changed")).toEqual({ "a.ts": "a", "b.ts": refused });
});

test.each(["--all", "--output=x", "^HEAD", "HEAD..HEAD", "HEAD:A.java"])("takes %s for no commit", async (ref) => {
  const repository = makeRepository({ "A.java": "a" });
  await expect(snapshotOf(repository.path, ref)).rejects.toThrow(`There is no commit \`${ref}\``);
});

test("splits git's answers wherever the pipe cuts them", () => {
  const stream = Buffer.from("a1 blob 3\nx\ny\nb2 missing\nc3 blob 0\n\nd4 blob 1\n\n\n");
  for (let size = 1; size <= stream.length; size++) {
    const answers: unknown[] = [];
    const take = answerSplitter((blob) => answers.push(blob?.bytes?.toString()));
    for (let at = 0; at < stream.length; at += size) take(stream.subarray(at, at + size));
    expect(answers).toEqual(["x\ny", undefined, "", "\n"]);
  }
});

test("a repository that stays open sees the commits that are made meanwhile", async () => {
  const made = makeRepository({ "A.java": "a" });
  const repository = await openRepository(made.path);
  await commitSnapshot(repository, "main");
  const id = made.commit({ "A.java": "b" });
  for (const ref of ["main", "HEAD", id.slice(0, 8)]) expect((await commitSnapshot(repository, ref)).id).toBe(id);
});
