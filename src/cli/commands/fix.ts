import { applyFixes, diff, verifyFixes, type Options } from "../../analysis/index.js";
import type { Finding } from "../../analysis/contract/result.js";
import { reaches } from "../../analysis/contract/verdict.js";
import { olderSnapshot } from "../../git/index.js";
import { renderPatch } from "../../report/patch.js";
import { shownOf } from "../../report/shown.js";
import { renderFixReport, renderPatchForTerminal, type FixAttempt } from "../../report/text/fix.js";
import { openComparison } from "../checkout.js";
import { fileEditor, type Editor } from "../editor.js";
import { withEngine } from "../engine.js";
import { withAll } from "../output.js";
import { FAILED, statusOf, UNDECIDED, type Status } from "../status.js";
import { usesColour } from "../terminal.js";

export interface FixOptions {
  base?: string;
  config?: string;
  dryRun?: boolean;
  all?: boolean;
}

export async function fixCommand(options: FixOptions): Promise<Status> {
  const { repository, base, head, config } = await openComparison(options);
  const editor = fileEditor(repository.folder, head);
  const { dryRun = false, all = false } = options;
  const { result, attempts } = await withEngine(async (engine) => {
    const older: Options["older"] = () => olderSnapshot(repository, base.id);
    const result = await diff(base, editor.snapshot, { ...engine, config, older });
    // A notice's catch-all may be intended, and a case that throws would then break working code.
    const wanted = result.findings.filter(({ level, fix }) => reaches(level, "warning") || (all && fix));
    return { result, attempts: await fixFindings(wanted, editor, engine, dryRun) };
  });

  // With `--dry-run`, standard output is the patch and nothing else.
  const stream = dryRun ? process.stderr : process.stdout;
  const shown = { ...result, findings: shownOf(result.findings, withAll(config, all)) };
  stream.write(renderFixReport(shown, attempts, { dryRun, colour: usesColour(stream) }));

  const fixed = new Set(attempts.filter(({ obstacle }) => obstacle === undefined).map(({ finding }) => finding));
  const status = statusOf({ ...result, findings: result.findings.filter((finding) => !fixed.has(finding)) }, config);
  const hasFailed = attempts.some(({ finding, obstacle }) => finding.fix && obstacle !== undefined);
  return hasFailed && status !== FAILED ? UNDECIDED : status;
}

/** Edits each file once, or not at all. */
export async function fixFindings(
  findings: Finding[],
  editor: Editor,
  engine: Options,
  dryRun: boolean,
): Promise<FixAttempt[]> {
  async function fixFile(path: string): Promise<void> {
    const fixes = findings.flatMap((finding) => (finding.path === path && finding.fix) || []);
    const before = await editor.read(path);
    const after = applyFixes(before, fixes);
    const fault = await verifyFixes(before, after, engine);
    if (fault !== undefined) throw new Error(`the edited file would not parse (${fault})`);
    if (!dryRun) return editor.write(path, after);
    const patch = renderPatch(path, before, after);
    process.stdout.write(process.stdout.isTTY ? renderPatchForTerminal(patch, usesColour()) : patch);
  }

  const obstacles = new Map<string, string>();
  for (const path of new Set(findings.filter(({ fix }) => fix).map(({ path }) => path))) {
    await fixFile(path).catch((error: Error) => obstacles.set(path, error.message));
  }
  return findings.map((finding) => ({
    finding,
    obstacle: finding.fix ? obstacles.get(finding.path) : whyNoFix(finding),
  }));
}

function whyNoFix({ rule, site }: Finding): string {
  if (rule === "unlisted-variant") return "`fix` does not edit lists";
  return rule === "swallowed-case" && site?.outcome.kind === "throws"
    ? "the catch-all throws already, so only a real case would help"
    : "there is no case to insert";
}
