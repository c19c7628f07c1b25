import type { Finding, Result } from "../../analysis/contract/result.js";
import { printable } from "../printable.js";
import { count, listOf, quote } from "../wording.js";
import { diagnostic, placeOf, skippedDiagnostic } from "./diagnostic.js";
import { createPaint } from "./paint.js";
import { joinBlocks } from "./result.js";

export interface Attempt {
  finding: Finding;
  /** Why the finding is not fixed, as a clause. */
  obstacle: string | undefined;
}

/** What `fix` did, and in full what it left to the author. */
export function renderFixReport(
  { findings, skipped }: Result,
  attempts: Attempt[],
  { dryRun, colour }: { dryRun: boolean; colour: boolean },
): string {
  const paint = createPaint(colour);
  const fixed = attempts.filter(({ obstacle }) => obstacle === undefined).map(({ finding }) => finding);
  const left = attempts.filter(({ obstacle }) => obstacle !== undefined);
  const notices = findings.length - attempts.length;
  const files = new Set(fixed.map(({ path }) => path)).size;
  const verb = dryRun ? "Would fix" : "Fixed";

  const summary = [
    attempts.length === 0 && "Nothing to fix.",
    fixed.length > 0 && `${verb} ${count(fixed.length, "site")} in ${count(files, "file")}.`,
    fixed.length > 0 && !dryRun && "Each new case throws until you write its body.",
    left.length > 0 && `${count(left.length, "finding")} must be fixed by hand.`,
    notices > 0 && `Left ${count(notices, "notice")} alone: see \`sealwatch diff\`.`,
    skipped.length > 0 && `${count(skipped.length, "place")} could not be judged.`,
  ];
  const done = fixed.map(
    (finding) => `${paint.good(verb)} ${placeOf(finding)}: ${printable(listOf(finding.missing.map(quote)))}`,
  );
  return joinBlocks([
    ...(done.length > 0 ? [done] : []),
    ...left.map(({ finding, obstacle = "" }) => [
      ...diagnostic(finding, paint),
      `${paint.error("Not fixed")}: ${printable(obstacle)}.`,
    ]),
    ...skipped.map((place) => skippedDiagnostic(place, paint)),
    [summary.filter(Boolean).join(" ")],
  ]);
}

/** A patch to read and not to apply: its control characters are escaped. */
export function renderPatchForTerminal(patch: Buffer, colour: boolean): string {
  const paint = createPaint(colour);
  const styles: Record<string, (text: string) => string> = { "+": paint.good, "-": paint.error, "@": paint.margin };
  const rows = patch.toString().split(/\r?\n/).map(printable);
  return rows
    .map((row) => (/^(diff|\+\+\+|---) /.test(row) ? paint.strong : (styles[row[0] ?? ""] ?? String))(row))
    .join("\n");
}
