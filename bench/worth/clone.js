import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { LRUCache } from "lru-cache";
import { commitSnapshot, diff, olderSnapshot, openRepository } from "../../dist/index.js";

const CACHED_FILES = 60_000;

const git = (folder, ...args) => execFileSync("git", args, { cwd: folder, encoding: "utf8" }).trim();

/** Where a folder of clones has `owner/name`, if it has. */
export function findClone(clones, repo) {
  const [owner, name] = repo.split("/");
  return [name, `${name}.git`, `${owner}+${name}/repo`].map((it) => resolve(clones, it)).find(existsSync);
}

/** Reads a clone's objects from an empty repository in `scratch`, so that it may be bare and is never written to. */
export async function openClone(clone, scratch) {
  mkdirSync(scratch, { recursive: true });
  git(scratch, "init", "--quiet");
  const objects = git(clone, "rev-parse", "--path-format=absolute", "--git-path", "objects");
  writeFileSync(join(scratch, ".git/objects/info/alternates"), `${objects}\n`);
  const repository = await openRepository(scratch);
  const entries = new LRUCache({ max: CACHED_FILES });
  const cache = { get: (key) => entries.get(key), set: (key, value) => entries.set(key, value) };

  return {
    async resultOf(commit) {
      const [base, head] = await Promise.all([`${commit}^`, commit].map((ref) => commitSnapshot(repository, ref)));
      return diff(base, head, { cache, older: () => olderSnapshot(repository, base.id) });
    },
    latestJavaCommits: (tip, size) =>
      git(scratch, "log", "--first-parent", "--format=%H", `-${size}`, tip, "--", "*.java").split("\n"),
  };
}

/** The same clone, with each result kept in a folder. One that is there already is not worked out again. */
export function keepingIn(folder, clone) {
  return {
    ...clone,
    async resultOf(commit) {
      const file = join(folder, `${commit}.json`);
      if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
      const result = await clone.resultOf(commit);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, JSON.stringify(result));
      return result;
    },
  };
}
