import type { Finding, Place, SiteSummary, Skipped } from "../../analysis/contract/result.js";
import { printable } from "../printable.js";
import { count, describeChange, describeOutcome, quote } from "../wording.js";
import { codeFrame, type Mark } from "./frame.js";
import type { Paint } from "./paint.js";

const MAX_CAUSES = 3;

export function placeOf({ path, line }: Place): string {
  return `${printable(path)}:${line}`;
}

/** One finding as a compiler would print it: what is wrong, where, why now, and what to write. */
export function diagnostic(finding: Finding, paint: Paint): string[] {
  const { level, rule, site, excerpt, causes, fix } = finding;
  const width = String(Math.max(finding.line, ...excerpt.map(({ line }) => line))).length;
  const indent = " ".repeat(width);
  const remark = (kind: string, text: string): string =>
    `${indent} ${paint.margin("=")} ${paint.strong(kind)}: ${text}`;

  const rows = [
    paint[level](`${level}[${rule}]`) + paint.strong(`: ${printable(finding.message)}`),
    `${indent}${paint.margin("-->")} ${placeOf(finding)}:${finding.column}${site?.method ? `, in ${printable(site.method)}` : ""}`,
    ...(excerpt.length > 0 ? codeFrame(excerpt, marks(finding, paint), width, paint) : []),
  ];
  for (const cause of causes.slice(0, MAX_CAUSES)) {
    const where = `${placeOf(cause)}${cause.side === "base" ? " in the base" : ""}`;
    rows.push(remark("note", `${printable(describeChange(cause))} at ${where}`));
  }
  if (causes.length > MAX_CAUSES) rows.push(remark("note", `and ${count(causes.length - MAX_CAUSES, "more change")}`));
  if (fix) {
    const noun = site?.kind === "chain" ? "test" : "case";
    rows.push(remark("help", `add ${finding.missing.length > 1 ? `these ${noun}s` : `this ${noun}`}:`));
    rows.push(...fix.cases.map((text) => `${indent}     ${paint.good(printable(text))}`));
  }
  return rows;
}

export function skippedDiagnostic(skipped: Skipped, paint: Paint): string[] {
  return [
    paint.warning("skipped") + paint.strong(`: ${printable(skipped.reason)}`),
    ` ${paint.margin("-->")} ${placeOf(skipped)}`,
  ];
}

function marks(finding: Finding, paint: Paint): Mark[] {
  const { line, column, endColumn, level, site, excerpt } = finding;
  const primary: Mark = { line, columns: [column, endColumn], symbol: "^", label: "", style: paint[level] };
  if (!site || finding.rule === "stale-case") return [primary];

  // Where the gap is inside a record pattern, every variant is named and a count would mislead.
  const share = site.named < site.variants ? `names ${site.named} of ${count(site.variants, "variant")}` : "";
  const fate = fateOf(finding, site);
  const catchAll = excerpt.find((source) => source.line === site.catchAllLine && source.line !== line);
  if (!catchAll || !fate) return [{ ...primary, label: [share, fate].filter(Boolean).join("; ") }];
  return [
    { ...primary, label: share },
    { line: catchAll.line, symbol: "-", label: fate, style: paint.margin },
  ];
}

/** What the catch-all does with the variants that reach it. */
function fateOf({ rule, missing }: Finding, { outcome }: SiteSummary): string | undefined {
  if (outcome.kind === "compile-error") return undefined;
  const [only, ...others] = missing;
  const subject = only === undefined || others.length > 0 ? "each of them" : quote(only);
  return `for ${rule === "masking-default" ? "the next variant" : subject}, this ${describeOutcome(outcome)}`;
}
