import { linesOf, lineText, positionAt, type Lines } from "../../syntax/lines.js";
import { memoized } from "../../types/memo.js";
import type { Unit } from "../../types/program.js";
import { variantName } from "../../types/variants.js";
import type { Fix, Level } from "../contract/result.js";
import { fixFor } from "../fix/fix.js";
import { nameInProse, nameWithoutImport } from "../fix/names.js";
import { spellGaps } from "../fix/patterns.js";
import { renameFix } from "../fix/rename.js";
import { listed, type Draft } from "../rules/draft.js";
import { leavesOf } from "../sites/coverage.js";
import { summaryOf, usageOfSite } from "../sites/usage.js";
import type { Analysis } from "../sources/analysis.js";
import type { Candidate } from "../triage/candidate.js";
import { fingerprintOf } from "./fingerprint.js";

/** Past these, cases that all throw would bury the site, and its author has a better idea. */
const MOST_CASES: Record<Level, number> = { error: 200, warning: 200, notice: 10 };

const linesIn = memoized(({ program, path }: Unit): Lines => linesOf(program.sources.texts([path])[0]!));

/** Turns the drafts that the configuration wants into findings that have yet to be weighed. */
export function toCandidates(analysis: Analysis, drafts: Draft[]): Promise<Candidate[]> {
  const wanted = drafts.filter(({ unit, type }) => analysis.reportsOn(unit.path) && !analysis.ignoresType(type.name));
  return analysis.each(
    wanted,
    (draft) => [candidateOf(draft)],
    ({ unit, span }) => ({ path: unit.path, line: span.line }),
  );
}

function candidateOf(draft: Draft): Candidate {
  const { rule, level, unit, span, type, causes, assessment, gaps = [], handled } = draft;
  const lines = linesIn(unit);
  const [start, end] = [positionAt(lines, span.start), positionAt(lines, span.end)];
  const usage = assessment && usageOfSite(assessment, type);
  const site = usage && summaryOf(assessment, usage, draft.outcome);
  const missing = assessment ? spellGaps(assessment, gaps, (symbol) => nameWithoutImport(assessment, symbol).text) : [];
  const inProse = assessment ? spellGaps(assessment, gaps, (symbol) => nameInProse(assessment, symbol)) : [];
  const fix = fixOf(draft, lines);
  const shown = new Set([start.line, (draft.outcome ? undefined : site?.catchAllLine) ?? start.line]);
  const finding = {
    rule,
    level,
    path: unit.path,
    ...start,
    endColumn: end.line === start.line ? end.column : lineText(lines, start.line).length + 1,
    type: type.name,
    missing: draft.missing ?? missing,
    message: draft.message(listed(inProse)),
    fingerprint: fingerprintOf(draft),
    causes,
    excerpt: [...shown].sort((a, b) => a - b).map((line) => ({ line, text: lineText(lines, line) })),
    ...(site && { site }),
    ...(fix && { fix }),
  };
  const lacks = new Set(
    gaps
      .flatMap(leavesOf)
      .filter(({ root }) => root === type)
      .map(variantName),
  );
  return { finding, usage, lacks: [...lacks], evidence: draft.evidence, quiet: handled };
}

function fixOf({ assessment, gaps = [], level, handled, renames, afterRenames }: Draft, lines: Lines): Fix | undefined {
  if (assessment && renames) return renameFix(assessment, renames, afterRenames && fixOf(afterRenames, lines), lines);
  return assessment && !handled && gaps.length <= MOST_CASES[level] ? fixFor(assessment, gaps, lines) : undefined;
}
