import type { Finding } from "../analysis/contract/result.js";
import { rejudgingOf } from "../github/check/conclusion.js";
import type { Judgement } from "../github/judge.js";
import type { Locate } from "../github/source/locate.js";
import { renderWorkflowCommands } from "../report/workflow-commands.js";

/** A result has the lines of the merged tree, and GitHub shows annotations on those of the head commit. */
export function annotate(judgement: Judgement): string {
  const { result, config, locate } = judgement;
  const findings = result.findings.map((finding) => onHead(finding, locate));
  const skipped = result.skipped.map((place) => ({ ...place, ...locate(place) }));
  return renderWorkflowCommands({ ...result, findings, skipped }, config, true, rejudgingOf(judgement));
}

/** A site that only the base branch has is noted where its cause is. */
function onHead(finding: Finding, locate: Locate): Finding {
  const own = locate(finding);
  if (own.on === "head") return { ...finding, ...own };
  const cause = finding.causes.map((change) => locate(change, change.side)).find(({ on }) => on === "head");
  const message = `On the base branch, in ${own.path}:${own.line}: ${finding.message}`;
  return { ...finding, ...(cause ?? own), column: 1, endColumn: 1, message };
}
