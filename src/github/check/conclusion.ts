import { reaches, verdictOf, type Verdict } from "../../analysis/contract/verdict.js";
import { acceptedLine, headline, renderFailure, renderMarkdown } from "../../report/markdown/index.js";
import { explainFailure } from "../failure.js";
import type { Inputs, Judgement } from "../judge.js";
import { digest, mark, readMarker } from "../marker.js";
import { annotationsOf } from "./annotations.js";
import { stateOf, type CheckRun, type Conclusion } from "./runs.js";

export const ACCEPT_ACTION = "accept";

/** GitHub takes 65,535 bytes. The rest is room for the marker, an acceptance or a failure's cause. */
const MAX_SUMMARY_BYTES = 58_000;

const ACCEPT = { label: "Accept as is", description: "Pass this commit with its warnings", identifier: ACCEPT_ACTION };

export const DRAFT: Conclusion = {
  conclusion: "skipped",
  title: "Not judged while it is a draft",
  summary: "This repository sets `drafts: false`. The check runs when the pull request is ready for review.",
};

export const SUPERSEDED: Conclusion = {
  conclusion: "cancelled",
  title: "Superseded",
  summary: "The pull request changed while this commit was being judged.",
};

export const STOPPED: Conclusion = {
  conclusion: "cancelled",
  title: "Stopped",
  summary: "The run was stopped for a newer one, or by a restart of the service.",
};

export const TIMED_OUT: Conclusion = {
  conclusion: "timed_out",
  title: "Timed out",
  summary: "The run passed its time limit, so this is not a pass. Re-run the check to try again.",
};

export function digestOfInputs({ range: { base, head }, config }: Inputs): string {
  return digest([base, head, config]);
}

/** An acceptance is of these findings and no others: a base branch that moves can add some under the same head. */
function digestOfBlocking({ result, config }: Judgement): string {
  const blocking = result.findings.filter(({ level }) => reaches(level, config.failOn));
  const findings = blocking.map(({ fingerprint, level, missing }) => `${fingerprint} ${level} ${missing.join()}`);
  return digest([findings.sort(), result.skipped.map(({ path }) => path).sort()]);
}

export function isAcceptable({ result, config }: Judgement): boolean {
  return verdictOf(result, config) === "fail" && result.findings.every(({ level }) => level !== "error");
}

/** `earlier` are runs whose acceptance may carry over. Absent when there is no App to hear of a click. */
export function conclusionOf(judgement: Judgement, earlier?: readonly CheckRun[]): Conclusion {
  const { result, config, link, remarks } = judgement;
  const offered = earlier !== undefined && isAcceptable(judgement);
  const blocking = offered ? digestOfBlocking(judgement) : undefined;
  const offer = offered ? ["If all this is meant, anyone with write access can choose **Accept as is** above."] : [];
  const summary = renderMarkdown(result, config, { link, remarks, maxBytes: MAX_SUMMARY_BYTES });
  const conclusions: Record<Verdict, Conclusion["conclusion"]> = {
    pass: "success",
    fail: "failure",
    incomplete: config.onIncomplete === "neutral" ? "neutral" : "failure",
  };
  const plain: Conclusion = {
    conclusion: conclusions[verdictOf(result, config)],
    title: judgement.changesJava ? headline(result) : "No Java changed",
    summary: mark(
      "check",
      { inputs: digestOfInputs(judgement), blocking },
      summary.replace(/$/m, ["", ...offer].join(" ")),
    ),
    annotations: annotationsOf(judgement),
    actions: offered ? [ACCEPT] : [],
  };
  const login = earlier?.map(stateOf).find((state) => state.acceptedBy && state.blocking === blocking)?.acceptedBy;
  return login ? { ...plain, ...accepted(plain, login) } : plain;
}

export function accepted({ title, summary }: Pick<Conclusion, "title" | "summary">, login: string): Conclusion {
  const { fields = {}, body = summary } = readMarker("check", summary) ?? {};
  return {
    conclusion: "success",
    title: `${title}, accepted by ${login}`,
    summary: mark("check", { ...fields, acceptedBy: login }, withVerdict(body, acceptedLine(login, title))),
    actions: [],
  };
}

/** It has no marker, so that a redelivery tries again. A judgement that was reached is still shown. */
export function failed(error: unknown, judgement?: Judgement): Conclusion {
  const cause = explainFailure(error);
  const known = judgement && conclusionOf(judgement);
  const body = readMarker("check", known?.summary)?.body ?? "";
  return {
    conclusion: "failure",
    title: `Could not finish: ${cause.replaceAll("`", "").replace(/\n.*/s, "")}`.slice(0, 200),
    summary: withVerdict(body, renderFailure(cause)),
    annotations: known?.annotations,
  };
}

function withVerdict(summary: string, verdict: string): string {
  return summary.replace(/^.*/, () => verdict);
}
