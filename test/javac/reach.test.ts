import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { snapshotOf } from "../engine/snapshots.js";
import { guardedClasses, mainOf, SHARED } from "../generated/guarded.js";
import { jdk } from "./compiler.js";

const TEN_MINUTES = 10 * 60_000;

/** The lines that `Main` prints. */
function run(tree) {
  const folder = mkdtempSync(join(tmpdir(), "sealwatch-reach-"));
  const options = { cwd: folder, encoding: "utf8" };
  try {
    for (const [path, text] of Object.entries(tree)) writeFileSync(join(folder, path), text);
    writeFileSync(join(folder, "sources"), Object.keys(tree).join("\n"));
    execFileSync(join(jdk.home, "bin", "javac"), ["-J-XX:TieredStopAtLevel=1", "-nowarn", "@sources"], options);
    return execFileSync(jdk.java, ["-cp", ".", "Main"], options).split(/\r?\n/);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const withoutPallet = (text) =>
  text.replace(", PALLET;", ";").replaceAll("case Kind.PALLET", "case null").replaceAll("Kind.PALLET", "((Kind) null)");

test(
  "a variant that reaches the default on the JDK is shown, and one that does not gives no warning",
  async () => {
    const classes = guardedClasses(600);
    const head = { ...SHARED, "Main.java": mainOf(classes) };
    for (const { name, source } of classes) head[`${name}.java`] = source;
    const base = Object.fromEntries(Object.entries(head).map(([path, text]) => [path, withoutPallet(text)]));
    const reached = new Set(run(head));
    const config = { ...defaultConfig, rules: { "unlisted-variant": "off" } };
    const { findings, skipped } = await diff(snapshotOf(base), snapshotOf(head), { config });

    const counts = { reaches: {}, "is kept away": {} };
    const faults = classes.flatMap(({ name, source, line, isPlain }) => {
      const finding = findings.find((it) => it.path === `${name}.java` && it.line === line);
      const verdict = !finding
        ? "silence"
        : finding.level !== "notice"
          ? "warning"
          : finding.likely
            ? "notice"
            : "quiet";
      const truth = reached.has(name) ? "reaches" : "is kept away";
      counts[truth][verdict] = (counts[truth][verdict] ?? 0) + 1;
      const right = isPlain ? ["warning"] : reached.has(name) ? ["warning", "notice"] : ["silence", "quiet", "notice"];
      return right.includes(verdict)
        ? []
        : `${name}: ${truth}, but ${verdict}\n${source.slice(source.indexOf("public void"))}`;
    });
    process.stdout.write(`Run on JDK ${jdk.version}: ${JSON.stringify(counts)}\n`);
    expect(skipped).toEqual([]);
    expect(faults.slice(0, 3).join("\n\n")).toBe("");
    // A notice for everything would pass the rest.
    expect(counts.reaches.warning).toBeGreaterThan(100);
    expect(counts["is kept away"].silence).toBeGreaterThan(20);
  },
  TEN_MINUTES,
);
