import { afterAll, expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { caseNames, readCase } from "../engine/case-files.js";
import { snapshotOf } from "../engine/snapshots.js";
import { isNotExhaustive, jdk, startCompiler } from "./compiler.js";
import { WAYS_TO_FIX } from "./fixes.js";

const compiler = startCompiler();
afterAll(compiler.stop);

const place = ({ path, line }) => `${path}:${line}`;
const texts = (errors) => errors.map(({ path, message }) => `${path}: ${message}`).sort();

/** A fix must not need a newer Java than the code around it: no `_` in Java 21, no qualified constant in 17. */
async function oldestRelease(tree, errors) {
  for (const release of [17, 21, 22]) {
    if (texts(await compiler.errorsIn(tree, release)).join() === texts(errors).join()) return release;
  }
  return jdk.release;
}

/** One site gives one finding, where javac objects both to a stale label and to the switch around it. */
function followsFromStaleLabel(error, head, expected) {
  const isInSwitch = ({ path, line }) =>
    path === error.path &&
    line > error.line &&
    !/\bswitch\b/.test(head[path].split("\n").slice(error.line, line).join());
  return isNotExhaustive(error) && expected.some((marker) => marker.rule === "stale-case" && isInSwitch(marker));
}

/** javac 25 does not check a switch in a guard. */
function isInGuard({ path, line }, head) {
  return /\bwhen switch\b/.test(head[path].split("\n")[line - 1]);
}

// The cases use all of Java 25.
const withJdk25 = jdk.release >= 25 ? test : test.skip;

withJdk25.each(caseNames().filter((name) => readCase(name).compiles))("javac agrees on %s", async (name) => {
  const { base, head, expected } = readCase(name);
  expect(await compiler.errorsIn(base, jdk.release)).toEqual([]);

  const errors = await compiler.errorsIn(head, jdk.release);
  const marked = expected.filter((marker) => marker.level === "error" && !isInGuard(marker, head)).map(place);
  const own = errors.filter((error) => !followsFromStaleLabel(error, head, expected) && !isInGuard(error, head));
  expect([...new Set(own.map(place))].sort()).toEqual(marked.sort());

  const { findings } = await diff(snapshotOf(base), snapshotOf(head));
  const mended = findings.filter(({ fix }) => fix).map(place);
  if (mended.length === 0) return;
  const release = await oldestRelease(head, errors);
  const left = errors.filter(
    (error) =>
      !mended.includes(place(error)) &&
      !followsFromStaleLabel(
        error,
        head,
        findings.filter(({ fix }) => fix),
      ),
  );
  for (const fix of Object.values(WAYS_TO_FIX)) {
    expect(texts(await compiler.errorsIn(fix(head, findings), release))).toEqual(texts(left));
  }
});
