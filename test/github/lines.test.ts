import { afterAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { matchLines, mergeLines } from "../../src/github/source/lines.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";

afterAll(removeTemporaryFolders);

const bytes = (lines) => Buffer.from(lines.map((line) => `${line} \xe9\r\n`).join(""), "latin1");

test("merges as git does, and conflicts where git does", () => {
  const folder = temporaryFolder();
  const original = Array.from({ length: 14 }, (_, n) => `line ${n}`);
  const edits = fc.array(fc.tuple(fc.nat(14), fc.nat(2), fc.nat(2)), { minLength: 1, maxLength: 2 });
  const edited = (name, steps) =>
    steps.reduce(
      (lines, [at, removed, added], step) =>
        lines.toSpliced(at, removed, ...Array.from({ length: added }, (_, n) => `${name} ${step} ${n}`)),
      original,
    );
  fc.assert(
    fc.property(edits, edits, (ours, theirs) => {
      const files = { left: bytes(edited("left", ours)), base: bytes(original), right: bytes(edited("right", theirs)) };
      for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
      const git = spawnSync("git", ["merge-file", "--stdout", "left", "base", "right"], { cwd: folder });
      const merged = mergeLines(files.base, files.left, files.right);
      expect(merged && Buffer.from(merged).toString("latin1")).toBe(
        git.status === 0 ? git.stdout.toString("latin1") : undefined,
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("matches only the lines that both versions have", () => {
  const matches = matchLines(bytes(["new", "a", "b", "c"]), bytes(["a", "x", "y", "c"]));
  expect(Object.fromEntries(matches)).toEqual({ 2: 1, 4: 4 });
});
