import { afterAll, expect, test } from "@jest/globals";
import { baseSnapshot, openRepository } from "../../src/git/index.js";
import { cloneRepository, makeRepository, removeTemporaryFolders, temporaryFolder } from "../support/repository.js";

afterAll(removeTemporaryFolders);

const baseOf = async ({ path }, refs = {}) => baseSnapshot(await openRepository(path), refs);

/** `main` and `feature` each have a commit of their own after `fork`, and `main` is checked out. */
function forked() {
  const repository = makeRepository({ "A.java": "a" });
  repository.git("switch", "--create", "feature");
  const feature = repository.commit({ "F.java": "f" });
  repository.git("switch", "main");
  return { repository, fork: repository.commits[0], feature, main: repository.commit({ "M.java": "m" }) };
}

test("is the merge base when the base branch has moved on, named or not", async () => {
  const { repository, fork } = forked();
  const expected = { id: fork, description: "the merge base with main" };
  expect(await baseOf(repository, { head: "feature" })).toMatchObject(expected);
  expect(await baseOf(repository, { base: "main", head: "feature" })).toMatchObject(expected);
  repository.git("switch", "--detach", "feature");
  expect(await baseOf(repository)).toMatchObject(expected);
});

test("is either parent of a merge commit, until that branch moves on", async () => {
  const { repository, main, feature } = forked();
  repository.git("switch", "--create", "merged");
  repository.git("merge", "--no-edit", "feature");
  expect(await baseOf(repository, { base: "main" })).toMatchObject({ id: main, description: "main" });
  expect(await baseOf(repository, { base: "feature" })).toMatchObject({ id: feature, description: "feature" });
  repository.git("switch", "feature");
  repository.commit({ "G.java": "g" });
  expect((await baseOf(repository, { base: "feature", head: "merged" })).id).toBe(feature);
});

test("is the commit as given when that is newer than the head, or unrelated to it", async () => {
  const { repository, fork, main } = forked();
  expect((await baseOf(repository, { base: "main", head: fork })).id).toBe(main);
  repository.git("switch", "--orphan", "other");
  repository.commit({ "O.java": "o" });
  expect((await baseOf(repository, { base: "main" })).id).toBe(main);
  await expect(baseOf(repository)).rejects.toThrow("shares no history with `main`");
});

test("is HEAD for uncommitted work on a branch that is merely behind", async () => {
  const { repository, fork } = forked();
  repository.git("switch", "--create", "behind", fork);
  expect((await baseOf(repository, { base: "main" })).id).toBe(fork);
});

test("counts the other side of an unfinished merge as history", async () => {
  const { repository, main } = forked();
  repository.git("switch", "feature");
  repository.git("merge", "--no-commit", "main");
  expect((await baseOf(repository)).id).toBe(main);
});

test("prefers the remote's default branch, whatever its name", async () => {
  const { repository, main } = forked();
  repository.git("branch", "--move", "develop");
  const clone = cloneRepository(repository);
  clone.git("switch", "--create", "main");
  clone.commit({ "Local.java": "" });
  expect(await baseOf(clone)).toMatchObject({ id: main, description: "origin/develop" });
});

test("does without origin/HEAD, as CI checkouts must", async () => {
  const { repository, fork } = forked();
  const clone = cloneRepository(repository, "--branch", "feature");
  clone.git("remote", "set-head", "origin", "--delete");
  expect(await baseOf(clone)).toMatchObject({ id: fork, description: "the merge base with origin/main" });
  await expect(baseOf(clone, { base: "main" })).rejects.toThrow("Did you mean `origin/main`?");
});

test("takes the only branch of a repository with no remote", async () => {
  const repository = makeRepository({ "A.java": "a" });
  repository.git("branch", "--move", "work");
  expect((await baseOf(repository)).description).toBe("work");
});

test("is an empty tree before the first commit", async () => {
  expect(await baseOf(makeRepository())).toMatchObject({ description: "an empty tree", files: new Map() });
});

test("tells a shallow clone what to run, and that works", async () => {
  const { repository, fork } = forked();
  const runAdvice = async (clone) => {
    const error = await baseOf(clone).catch((error) => error);
    expect(error.message).toContain("shallow clone");
    clone.git(.../`git (fetch [^`]*)`/.exec(error.message)![1].split(" "));
    return (await baseOf(clone)).id;
  };
  expect(await runAdvice(cloneRepository(repository, "--depth=1", "--branch=feature"))).toBe(fork);
  expect(await runAdvice(cloneRepository(repository, "--depth=1", "--branch=feature", "--no-single-branch"))).toBe(
    fork,
  );
});

test("tells a single-branch clone how to fetch a base of each kind, and that works", async () => {
  const { repository, fork, main } = forked();
  repository.git("tag", "v1.0");
  for (const base of ["main", "origin/main", "v1.0", main, "HEAD~1"]) {
    const clone = cloneRepository(repository, "--depth=1", "--branch=feature");
    const { message } = await baseOf(clone, { base }).catch((error) => error);
    clone.git(.../`git (fetch[^`]*)`/.exec(message)![1].split(" "));
    expect((await baseOf(clone, { base })).id).toBe(fork);
  }
});

test("says when there is no repository", async () => {
  await expect(baseOf({ path: temporaryFolder() })).rejects.toThrow(/is not in a git repository.*`git init`/);
});
