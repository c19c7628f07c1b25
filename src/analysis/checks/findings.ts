import { variantName } from "../../types/variants.js";
import { leavesOf } from "../sites/coverage.js";
import { usageOf } from "../sites/usage.js";
import type { Candidate } from "../triage/candidate.js";
import { createHash } from "node:crypto";
import { linesOf, lineText, positionAt, type Lines } from "../../syntax/lines.js";
import { memoized } from "../../types/memo.js";
import { symbolOf, type Unit } from "../../types/program.js";
import { fixFor } from "../fix/fix.js";
import { nameInProse, nameWithoutImport } from "../fix/names.js";
import { spellGaps } from "../fix/patterns.js";
import { type Level } from "../contract/result.js";
import { listed, type Draft } from "../rules/draft.js";
import { type Analysis } from "../sources/analysis.js";
import { methodOf, summaryOf } from "../sites/summary.js";

/** Past these, cases that all throw would bury the site, and its author has a better idea. */
const MOST_CASES: Record<Level, number> = { error: 200, warning: 200, notice: 10 };

const linesIn = memoized(({ program, path }: Unit): Lines => linesOf(program.sources.texts([path])[0]!));

/** Turns the drafts that the configuration wants into findings that have yet to be weighed. */
export async function candidatesOf(analysis: Analysis, drafts: Draft[]): Promise<Candidate[]> {
  const wanted = drafts.filter(
    ({ rule, unit, type }) =>
      analysis.config.rules[rule] !== "off" && analysis.reportsOn(unit.path) && !analysis.ignoresType(type.name),
  );
  return analysis.each(
    wanted,
    (draft) => [candidateOf(draft)],
    ({ unit, span }) => ({ path: unit.path, line: span.line }),
  );
}

function candidateOf(draft: Draft): Candidate {
  const { view, type, gaps = [] } = draft;
  const lacks = gaps
    .flatMap(leavesOf)
    .filter(({ root }) => root === type)
    .map(variantName);
  return { finding: findingOf(draft), usage: view && usageOf(view, type), lacks: [...new Set(lacks)] };
}

function findingOf(draft: Draft): Candidate["finding"] {
  const { rule, level, unit, span, type, causes, view, gaps = [] } = draft;
  const lines = linesIn(unit);
  const [start, end] = [positionAt(lines, span.start), positionAt(lines, span.end)];
  const missing = view ? spellGaps(view, gaps, (symbol) => nameWithoutImport(view, symbol).text) : [];
  const inProse = view ? spellGaps(view, gaps, (symbol) => nameInProse(view, symbol)) : [];
  const site = view && summaryOf(view, type, draft.outcome);
  const fix = view && gaps.length <= MOST_CASES[level] ? fixFor(view, gaps, lines) : undefined;
  const catchAllLine = draft.outcome ? undefined : site?.catchAllLine;
  const shown = new Set([start.line, catchAllLine ?? start.line]);
  return {
    rule,
    level,
    path: unit.path,
    ...start,
    endColumn: end.line === start.line ? end.column : lineText(lines, start.line).length + 1,
    type: type.name,
    missing,
    message: draft.message(listed(inProse)),
    fingerprint: fingerprintOf(draft),
    causes,
    excerpt: [...shown].sort((a, b) => a - b).map((line) => ({ line, text: lineText(lines, line) })),
    ...(site && { site }),
    ...(fix && { fix }),
  };
}

/** A site is known by its method, its selector and its rank among the like. A declaration is known by its name. */
function fingerprintOf({ rule, unit, span, view }: Draft): string {
  const identities = view
    ? unit.file.sites.map((site) => ({
        at: site === view.site,
        name: `${methodOf({ unit, site })} ${site.selectorText}`,
      }))
    : unit.file.declarations.map((it) => ({ at: it.span === span, name: `${rule} ${symbolOf(unit, it).name}` }));
  const own = identities.find(({ at }) => at)!;
  const rank = identities.filter(({ name }) => name === own.name).indexOf(own);
  return createHash("sha256")
    .update(JSON.stringify([unit.path, own.name, rank]))
    .digest("hex")
    .slice(0, 16);
}
