/** What the bundle runs, and the last step of action.yml. Its exit status is that of the command line. */
import { appendFileSync } from "node:fs";
import { verdictOf } from "../analysis/contract/verdict.js";
import { withEngine } from "../cli/engine.js";
import { FAILED, statusOf, UNDECIDED, UsageError, type Status } from "../cli/status.js";
import { rejudgingOf } from "../github/check/conclusion.js";
import { createClient } from "../github/client/index.js";
import { followProxy } from "../github/client/proxy.js";
import { explainFailure } from "../github/index.js";
import { holdTitle, renderHeld } from "../report/markdown/check.js";
import { renderFailure, renderMarkdown } from "../report/markdown/index.js";
import { printable } from "../report/printable.js";
import { renderFailureCommand } from "../report/workflow-commands.js";
import { annotate } from "./annotations.js";
import { judgeTrigger, lacksPermission, review } from "./judge.js";
import { readWorkflow } from "./workflow.js";

/** GitHub drops a summary of more than 1 MiB. */
const MAX_SUMMARY_BYTES = 1_000_000;

/** A workflow has 1,000 requests an hour, and a runner downloads an archive quickly. */
const SINGLE_FETCHES = 10;

async function run(): Promise<Status> {
  const { baseUrl, token, repository, trigger, postReview } = readWorkflow();
  await followProxy();
  const remote = { github: createClient({ baseUrl, token }), singleFetches: SINGLE_FETCHES, ...repository };
  const judgement = await withEngine((engine) => judgeTrigger({ ...remote, engine }, trigger));
  const { result, config, configSource, link, remarks, hold } = judgement;

  process.stdout.write(annotate(judgement));
  if (hold) process.stdout.write(renderFailureCommand(`${holdTitle(hold)}: ${hold.headline}.`));
  const rejudging = rejudgingOf(judgement);
  const summary = renderMarkdown(result, config, {
    link,
    remarks,
    configSource,
    rejudging,
    maxBytes: MAX_SUMMARY_BYTES,
  });
  append("GITHUB_STEP_SUMMARY", hold ? renderHeld(hold, summary) : summary);
  append("GITHUB_OUTPUT", `verdict=${hold ? "fail" : verdictOf(result, config)}`);

  if (postReview && trigger.kind === "pull-request") {
    console.log(`Sealwatch: ${printable(await review(remote, trigger.pull, judgement))}`);
  }
  return hold ? FAILED : statusOf(result, config);
}

function fail(error: unknown): Status {
  const cause = error instanceof UsageError ? error.message : explainFailure(error) + adviceOn(error);
  process.stdout.write(renderFailureCommand(cause));
  append("GITHUB_STEP_SUMMARY", renderFailure(cause));
  return UNDECIDED;
}

function adviceOn(error: unknown): string {
  return lacksPermission(error) ? " Give the job `read` access to `contents` and `pull-requests`." : "";
}

/** The runner reads these files when the step has ended. */
function append(variable: "GITHUB_STEP_SUMMARY" | "GITHUB_OUTPUT", text: string): void {
  const file = process.env[variable];
  if (file) appendFileSync(file, `${text}\n`);
}

process.exitCode = await run().catch(fail);
