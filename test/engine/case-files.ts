/** Reads the `.case` files, whose format test/cases/README.md gives. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../cases", import.meta.url));
const MARKER = /\s*\/\/! (\S+) (error|warning|notice|likely|quiet)(?: (.*))?$/;

export function caseNames() {
  const files = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".case"));
  return files.map((name) => name.slice(0, -".case".length)).sort();
}

export function readCase(name) {
  return parseCase(readFileSync(join(FOLDER, `${name}.case`), "utf8"));
}

export function parseCase(text) {
  const [base, head, expected] = [{}, {}, []];
  let path;
  for (const line of text.replace(/\n$/, "").split("\n")) {
    if (line.startsWith("== ")) path = line.slice(3);
    if (line.startsWith("== ") || !path) continue;
    const side = /^[+-]/.exec(line)?.[0] ?? "";
    const [, rule, level, missing] = MARKER.exec(line) ?? [];
    const code = `${line.slice(side.length).replace(MARKER, "")}\n`;
    if (side !== "+") base[path] = (base[path] ?? "") + code;
    if (side !== "-") head[path] = (head[path] ?? "") + code;
    if (rule)
      expected.push({ path, line: head[path].split("\n").length - 1, rule, level, missing: missing?.split("; ") });
  }
  const unscanned = /^# scan: misses (.*)/m.exec(text)?.[1].split(", ") ?? [];
  const needsBase = ({ path, line }) => unscanned.includes(`${path}:${line}`);
  const [compiles, baseParses] = [!text.includes("# javac: skip"), !text.includes("# base: does not parse")];
  return { base, head, expected, compiles, baseParses, needsBase };
}

/** Drops qualifiers, type arguments and spaces, so that `Shape.Box<?>(_, A _)` equals `Box(_,A)`. */
export function simplified(patterns) {
  return patterns.map((pattern) => pattern.replace(/[\p{L}\p{N}_]+\.|<[^()]*>|(?<=[\p{L}\p{N}>]) _|\s/gu, "")).sort();
}

/** Whether a finding is the one that a marker asks for. */
export function meets(finding, { path, line, rule, level }) {
  const levels = finding.level === "notice" ? ["notice", finding.likely ? "likely" : "quiet"] : [finding.level];
  const slack = rule === "unlisted-variant" ? 2 : 0;
  return (
    finding.path === path && finding.rule === rule && levels.includes(level) && Math.abs(finding.line - line) <= slack
  );
}
