import { applyFixes, diff } from "../../analysis/index.js";
import type { Finding } from "../../analysis/contract/result.js";
import { reaches } from "../../analysis/contract/verdict.js";
import { renderPatch } from "../../report/patch.js";
import { shownOf } from "../../report/shown.js";
import { renderFixReport, renderPatchForTerminal, type Attempt } from "../../report/text/fix.js";
import { openComparison } from "../checkout.js";
import { fileEditor, type Editor } from "../editor.js";
import { withEngine } from "../engine.js";
import { withAll } from "../output.js";
import { FAILED, statusOf, UNDECIDED, type Status } from "../status.js";
import { usesColour } from "../terminal.js";

export async function fixCommand(options: {
  base?: string;
  config?: string;
  dryRun?: boolean;
  all?: boolean;
}): Promise<Status> {
  const { repository, base, head, config } = await openComparison(options);
  const editor = fileEditor(repository.folder, head);
  const result = await withEngine((engine) => diff(base, editor.snapshot, { ...engine, config }));

  const dryRun = options.dryRun === true;
  // A notice may be meant, and a case that throws would then break working code.
  const wanted = result.findings.filter(({ level, fix }) => reaches(level, "warning") || (options.all && fix));
  const fixable = wanted.filter(({ fix }) => fix);
  const obstacles = new Map<string, string>();
  for (const path of new Set(fixable.map((finding) => finding.path))) {
    const own = fixable.filter((finding) => finding.path === path);
    await fixFile(editor, path, own, dryRun).catch((error: Error) => obstacles.set(path, error.message));
  }

  const attempts = wanted.map((finding): Attempt => {
    return { finding, obstacle: finding.fix ? obstacles.get(finding.path) : whyNoFix(finding) };
  });
  // With `--dry-run`, standard output is the patch and nothing else.
  const stream = dryRun ? process.stderr : process.stdout;
  stream.write(
    renderFixReport({ ...result, findings: shownOf(result.findings, withAll(config, options.all)) }, attempts, {
      dryRun,
      colour: usesColour(stream),
    }),
  );

  const fixed = new Set(attempts.filter(({ obstacle }) => obstacle === undefined).map(({ finding }) => finding));
  const status = statusOf({ ...result, findings: result.findings.filter((finding) => !fixed.has(finding)) }, config);
  return obstacles.size > 0 && status !== FAILED ? UNDECIDED : status;
}

function whyNoFix({ rule }: Finding): string {
  return rule === "unlisted-variant" ? "`fix` does not edit lists" : "there is no case to insert";
}

async function fixFile(editor: Editor, path: string, findings: Finding[], dryRun: boolean): Promise<void> {
  const before = await editor.read(path);
  const after = applyFixes(
    before,
    findings.flatMap(({ fix }) => fix ?? []),
  );
  if (!dryRun) return editor.write(path, after);
  const patch = renderPatch(path, before, after);
  process.stdout.write(process.stdout.isTTY ? renderPatchForTerminal(patch, usesColour()) : patch);
}
