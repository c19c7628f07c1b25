import type { Evidence, Finding, SiteSummary, Skipped, SourceLine } from "../../analysis/contract/result.js";
import { hintAt, lineToQuote } from "../advice.js";
import { evidenceOf } from "../consequence.js";
import { placeName, type Entry } from "../entries.js";
import { brief } from "../printable.js";
import { count, describeChange, describeOutcome, firstOf, pathAndLine, quote, withoutPackages } from "../wording.js";
import { codeFrame, type Mark } from "./frame.js";
import type { Paint } from "./paint.js";

const MAX_REMARKS = 3;
const MAX_CASE_LINES = 12;

/** One finding as a compiler would print it: what is wrong, where, why now, and what to write. `all` cuts no list. */
export function diagnostic({ finding, copies }: Entry, paint: Paint, all = false): string[] {
  const { level, likely, rule, site, list, causes, fix } = finding;
  const lines = sourceLines(finding);
  const width = String(Math.max(finding.line, ...lines.map(({ line }) => line))).length;
  const indent = " ".repeat(width);
  const remarks = (kind: string, texts: string[]): string[] =>
    texts.map((text) => `${indent} ${paint.margin("=")} ${paint.strong(kind)}: ${brief(text)}`);
  const code = (title: string, texts: string[]): string[] => [
    ...remarks("help", [title]),
    ...firstOf(texts, all ? Infinity : MAX_CASE_LINES, "more line").map(
      (it) => `${indent}     ${paint.good(brief(it))}`,
    ),
  ];
  const size = all ? Infinity : MAX_REMARKS;
  const name = placeName(finding);
  const changes = causes.map(
    (it) => `${describeChange(it)} at ${pathAndLine(it)}${it.side === "base" ? " in the base" : ""}`,
  );
  const noun = site?.kind === "chain" ? "test" : "case";
  const sibling = list?.sibling;
  const reasons = evidenceOf(finding).filter(({ kind }) => kind !== "help");
  const advice = finding.evidence.flatMap(({ kind, text }) => (kind === "help" ? text : []));

  return [
    paint[level](`${level}[${rule}]`) + paint.strong(`: ${brief(finding.message)}`),
    `${indent}${paint.margin("-->")} ${pathAndLine(finding)}:${finding.column}${name ? `, in ${brief(name)}` : ""}`,
    ...(lines.length > 0 ? codeFrame(lines, marks(finding, paint), width, paint) : []),
    ...remarks(likely ? "why" : "quiet", reasons.slice(0, size).map(withPlace)),
    ...remarks("note", firstOf(changes, size, "more change")),
    ...remarks(
      "note",
      firstOf(
        copies.map((copy) => `the same in ${pathAndLine(copy)}`),
        size,
        "more place",
      ),
    ),
    ...remarks("help", advice),
    ...(fix?.cases.length
      ? code(`add ${finding.missing.length > 1 ? `these ${noun}s` : `this ${noun}`}:`, fix.cases)
      : []),
    ...(fix?.replacements?.length ? remarks("help", ["`sealwatch fix` writes the new name"]) : []),
    ...(sibling?.line === finding.line ? remarks("help", [hintAt(sibling)]) : []),
  ];
}

function withPlace({ text, path, line = 1 }: Evidence): string {
  return path === undefined ? text : `${text} (${pathAndLine({ path, line })})`;
}

/** The finding's own lines, and the entry of a list to go by. */
function sourceLines({ line, excerpt, list }: Finding): SourceLine[] {
  const sibling = list?.sibling;
  if (!sibling || sibling.line === line) return excerpt;
  const indentation = /^\s{0,40}/.exec(sibling.text)![0];
  const others = excerpt.filter((source) => source.line !== sibling.line);
  return [...others, { line: sibling.line, text: indentation + lineToQuote(sibling) }].sort((a, b) => a.line - b.line);
}

function marks(finding: Finding, paint: Paint): Mark[] {
  const { line, column, endColumn, level, site, list, excerpt } = finding;
  const primary: Mark = { line, columns: [column, endColumn], symbol: "^", label: "", style: paint[level] };
  if (finding.rule === "stale-case") return [primary];

  // Where the gap is inside a record pattern, every variant is named and a count would mislead. So would a second count.
  const { named = 0, variants = 0 } = site ?? list ?? {};
  const isCounted = evidenceOf(finding).some(({ kind }) => kind === "share");
  const share = named < variants && !isCounted ? `names ${named} of ${count(variants, "variant")}` : "";
  const fate = site && fateOf(finding, site);
  const catchAll = excerpt.find((source) => source.line === site?.catchAllLine && source.line !== line);
  const sibling = list?.sibling;
  const secondary = (at: number, label: string): Mark => ({ line: at, symbol: "-", label, style: paint.margin });
  return [
    { ...primary, label: [share, !catchAll && fate].filter(Boolean).join("; ") },
    ...(catchAll && fate ? [secondary(catchAll.line, fate)] : []),
    ...(sibling && sibling.line !== line ? [secondary(sibling.line, hintAt(sibling))] : []),
  ];
}

/** What the catch-all does with the variants that reach it. */
function fateOf({ rule, level, missing }: Finding, { outcome }: SiteSummary): string | undefined {
  if (outcome.kind === "compile-error") return undefined;
  const [only, ...others] = missing;
  const subject = only === undefined || others.length > 0 ? "each of them" : quote(withoutPackages(only));
  return `for ${rule === "masking-default" ? "the next variant" : subject}, this ${describeOutcome(outcome, level)}`;
}

/** A block for each of the first `size` places, and one that counts the rest. */
export function skippedDiagnostics(skipped: readonly Skipped[], paint: Paint, size = Infinity): string[][] {
  const blocks = skipped
    .slice(0, size)
    .map((place) => [
      paint.warning("skipped") + paint.strong(`: ${brief(place.reason)}`),
      ` ${paint.margin("-->")} ${pathAndLine(place)}`,
    ]);
  const rest = skipped.length - blocks.length;
  return rest > 0 ? [...blocks, [`Not listed: ${count(rest, "skipped place")}. \`--all\` shows every one.`]] : blocks;
}

export function noteRows(notes: readonly string[] = [], paint: Paint, all = false): string[] {
  return firstOf(notes, all ? Infinity : MAX_REMARKS, "more note").map(
    (note) => `${paint.notice("note")}: ${brief(note)}`,
  );
}
