import { createClient } from "../../github/client/index.js";
import { followProxy } from "../../github/client/proxy.js";
import { explainFailure, judgePullRequest, postJudgement, type Posted } from "../../github/index.js";
import { withEngine } from "../engine.js";
import { printReport, shortId, type OutputOptions } from "../output.js";
import { parsePullRequest } from "../pull-request.js";
import { FAILED, statusOf, UNDECIDED, UsageError, type Status } from "../status.js";
import { tell } from "../terminal.js";

export const REVIEW_OUTCOMES: Record<Posted["review"], string> = {
  posted: "Posted a review.",
  updated: "Updated the earlier comments.",
  unchanged: "Posted no review, as there is nothing new to say.",
  superseded: "Posted no review, because the pull request has moved on. Run this again.",
  forbidden: "This token may not review the pull request: that takes write access to pull requests.",
};

const CHECK: Record<Posted["check"], string> = {
  posted: "Concluded the `sealwatch` check.",
  superseded: "Closed the `sealwatch` check without a verdict.",
  forbidden: "This token may not create a check run: only an App's can, or a workflow's with `checks: write`.",
};

export async function prCommand(name: string, options: OutputOptions & { post?: boolean }): Promise<Status> {
  const { baseUrl, ...target } = parsePullRequest(name, process.env.GITHUB_API_URL);
  const token = process.env.GITHUB_TOKEN?.trim() || undefined;
  if (options.post && !token) throw new UsageError("--post needs GITHUB_TOKEN, with write access to pull requests.");
  if (token && /[^!-~]/.test(token)) throw new UsageError("GITHUB_TOKEN holds a character that no token has.");
  await followProxy().catch((cause) => {
    throw new UsageError(explainFailure(cause), { cause });
  });
  const github = createClient({ baseUrl, token });

  const judgement = await withEngine((engine) => judgePullRequest({ github, engine }, target)).catch((cause) => {
    const hint = token ? "" : " GITHUB_TOKEN is not set, so only public repositories can be read, at a low rate.";
    throw new UsageError(explainFailure(cause) + hint, { cause });
  });
  const { result, config, configSource, link, remarks } = judgement;
  const scope = `Judged ${target.owner}/${target.repo}#${target.number} at ${shortId(result.head)}.`;
  await printReport(options.format, { result, config, configSource, scope, link, all: options.all });
  remarks.forEach(tell);

  const status = statusOf(result, config);
  if (!options.post) return status;
  // The report is out, so a failure from here on must not print a second one.
  const posted = await postJudgement({ github }, judgement).catch((error) => {
    tell(`sealwatch: Could not post. ${explainFailure(error)}`);
  });
  if (posted) tell(`${REVIEW_OUTCOMES[posted.review]}\n${CHECK[posted.check]}`);
  const delivered = posted && posted.review !== "forbidden" && posted.review !== "superseded";
  return delivered || status === FAILED ? status : UNDECIDED;
}
