import type { Finding, Place, SiteSummary, Skipped } from "../../analysis/result.js";
import { printable } from "../printable.js";
import { describeChange, describeOutcome, listOf, quote } from "../wording.js";
import { codeFrame, type Mark } from "./frame.js";
import type { Paint } from "./paint.js";

const MAX_NAMES = 3;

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
  for (const cause of causes.slice(0, MAX_NAMES)) {
    const where = `${placeOf(cause)}${cause.side === "base" ? " in the base" : ""}`;
    rows.push(remark("note", `${printable(describeChange(cause))} at ${where}`));
  }
  if (causes.length > MAX_NAMES) rows.push(remark("note", `and ${causes.length - MAX_NAMES} more changes`));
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
  const { line, column, endColumn, level, site } = finding;
  const primary: Mark = { line, columns: [column, endColumn], symbol: "^", label: "", style: paint[level] };
  const labels = site && labelsFor(finding, site);
  if (!labels) return [primary];

  const { catchAllLine } = site;
  if (!labels.catchAll) return [{ ...primary, label: labels.site }];
  if (catchAllLine === line || !finding.excerpt.some((source) => source.line === catchAllLine)) {
    return [{ ...primary, label: labels.together }];
  }
  return [
    { ...primary, label: labels.site },
    { line: catchAllLine ?? line, symbol: "-", label: labels.catchAll, style: paint.margin },
  ];
}

/** What to write under the site and under its catch-all, or under the site alone when the two cannot be told apart. */
function labelsFor(
  { rule, missing }: Finding,
  site: SiteSummary,
): { site: string; catchAll?: string; together: string } | undefined {
  const shown = missing.length > MAX_NAMES + 1 ? missing.slice(0, MAX_NAMES) : missing;
  const names = listOf([...shown.map(quote), ...(shown === missing ? [] : [`${missing.length - MAX_NAMES} more`])]);
  const lack = missing.length > 0 ? `no ${site.kind === "chain" ? "test" : "case"} for ${names}` : "";
  switch (rule) {
    case "missing-case":
      return { site: lack, together: lack };
    case "swallowed-case": {
      const outcome = describeOutcome(site.outcome);
      return { site: lack, catchAll: `now ${outcome}`, together: `${lack}, so it ${outcome}` };
    }
    case "masking-default":
      return { site: "names every variant", catchAll: "would hide the next one", together: "names every variant" };
    case "stale-case":
    case "broken-hierarchy":
    case "seal-opened":
      return undefined;
  }
}
