import type { Finding, Result } from "../../analysis/contract/result.js";
import { brief, printable } from "../printable.js";
import { wayToComplete } from "../ways-out.js";
import { count, pathAndLine, quote, listOfSome } from "../wording.js";
import { diagnostic, noteRows, skippedDiagnostics } from "./diagnostic.js";
import { createPaint, joinBlocks } from "./paint.js";

const NAMED_VARIANTS = 5;

export interface FixAttempt {
  finding: Finding;
  /** Why the finding is not fixed, as a clause. */
  obstacle: string | undefined;
}

/** What `fix` did, and in full what it left to the author. The result holds only the findings that are shown. */
export function renderFixReport(
  { findings, skipped, notes }: Result,
  attempts: FixAttempt[],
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
    fixed.some(({ fix }) => fix?.cases.length) && !dryRun && "Each new case throws until you write its body.",
    left.length > 0 && `${count(left.length, "finding")} must be fixed by hand.`,
    notices > 0 && `Left ${count(notices, "notice")} alone: see \`sealwatch diff\`.`,
    skipped.length > 0 && `${count(skipped.length, "place")} could not be judged.`,
  ];
  const done = fixed.map((finding) => `${paint.good(verb)} ${pathAndLine(finding)}: ${brief(describeFix(finding))}`);
  return joinBlocks([
    done,
    ...left.map(({ finding, obstacle = "" }) => [
      ...diagnostic({ finding, copies: [] }, paint),
      `${paint.error("Not fixed")}: ${printable(obstacle)}.`,
    ]),
    ...skippedDiagnostics(skipped, paint),
    [...noteRows(notes, paint, true), summary.filter(Boolean).join(" "), wayToComplete(skipped)].filter(Boolean),
  ]);
}

function describeFix({ missing, fix }: Finding): string {
  const cases = fix?.cases.length && (listOfSome(missing.map(quote), NAMED_VARIANTS, "other") || "the missing cases");
  return [fix?.replacements?.length && "the labels of a renamed variant", cases].filter(Boolean).join(", and ");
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
