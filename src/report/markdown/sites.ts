import type { Finding, Level } from "../../analysis/contract/result.js";
import { count, describeOutcome, listOf, tally } from "../wording.js";
import { code, fence, prose, table } from "./escape.js";
import { blocks, fold, placeLink, type Link } from "./layout.js";

const OPEN_CASES = 3;
const NAMES = 3;

export const BADGES: Record<Level, string> = { error: "❌", warning: "⚠️", notice: "ℹ️" };

/** Whether the finding is about a site that lacks a case. */
export function needsCase({ rule }: Finding): boolean {
  return rule === "missing-case" || rule === "swallowed-case";
}

/** One row for each finding: `open` of them in view, and the rest folded. */
export function siteTable(findings: readonly Finding[], link: Link, open: number, limit: number): string {
  const shown = findings.slice(0, limit);
  // A fold takes as much room as the row or two that it would hide.
  const visible = shown.length <= open + 2 ? shown.length : open;
  const folded = shown.slice(visible);
  return blocks(
    visible > 0 && rows(shown.slice(0, visible), link),
    folded.length > 0 && fold(`${folded.length} more: ${tally(folded)}`, rows(folded, link)),
    findings.length > limit && `There is no room here for the other ${count(findings.length - limit, "finding")}.`,
  );
}

function rows(findings: readonly Finding[], link: Link): string {
  const row = (finding: Finding): string[] => [
    `${BADGES[finding.level]}\u00a0${finding.level}<br><sub>${finding.rule}</sub>`,
    [finding.site && code(finding.site.method), placeLink(link, finding)].filter(Boolean).join("<br>"),
    consequence(finding),
  ];
  return table(["Level", "Where", "What happens now"], findings.map(row));
}

function consequence(finding: Finding): string {
  if (!finding.site || !needsCase(finding) || finding.missing.length === 0) return prose(finding.message);
  const { outcome, named, variants } = finding.site;
  const missing = names(finding.missing);
  const phrase = prose(describeOutcome(outcome));
  if (outcome.kind === "compile-error") return `**${phrase}** without a case for ${missing}`;
  if (finding.level !== "notice") return `compiles, but **${phrase}** for ${missing}`;
  // How partial a site already was is the best hint of whether its author would want a case.
  return `${phrase} for ${missing}<br><sub>It has cases for ${named} of ${count(variants, "variant")}.</sub>`;
}

/** The cases to paste. Sites that can take the same lines share them. */
export function casesToPaste(findings: readonly Finding[], limit: number): string {
  const methodsByCases = new Map<string, Set<string>>();
  for (const { fix, site } of findings.slice(0, limit)) {
    if (!fix || !site) continue;
    const cases = fix.cases.slice(0, limit).join("\n");
    methodsByCases.set(cases, (methodsByCases.get(cases) ?? new Set<string>()).add(site.method));
  }
  const groups = [...methodsByCases].map(([cases, methods]) =>
    blocks(`Add to ${names([...methods])}:`, fence("java", [cases])),
  );
  return groups.length > OPEN_CASES ? fold("The cases to paste", blocks(...groups)) : blocks(...groups);
}

function names(all: readonly string[]): string {
  const shown = all.length > NAMES + 1 ? all.slice(0, NAMES) : all;
  return listOf([...shown.map(code), ...(shown === all ? [] : [`${all.length - NAMES} more`])]);
}
