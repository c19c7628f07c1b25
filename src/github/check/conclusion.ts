import { reaches, verdictOf, type Verdict } from "../../analysis/contract/verdict.js";
import { holdTitle, OFFER_TO_ACCEPT, renderHeld, renderOutage, type Hold } from "../../report/markdown/check.js";
import { acceptedLine, backlogNames, headline, renderFailure, renderMarkdown } from "../../report/markdown/index.js";
import type { Rejudging } from "../../report/ways-out.js";
import { digestOfLines } from "../description/lines.js";
import { explainFailure } from "../failure.js";
import type { Inputs, Judgement } from "../judge.js";
import { digest } from "../marker.js";
import { RETRY_WAITS_MS } from "../retry.js";
import { annotationsOf } from "./annotations.js";
import type { Conclusion, State } from "./runs.js";

export const ACCEPT_ACTION = "accept";

/** GitHub takes 65,535 bytes. The rest is room for the marker, an acceptance or a hold. */
const MAX_SUMMARY_BYTES = 58_000;
const MAX_TITLE = 200;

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

/** Why there is no review. */
export interface MissingReview {
  cause: unknown;
  willRetry: boolean;
}

export interface Circumstances {
  /** The states of the runs whose acceptance may carry over. Absent when there is no App to hear of a click. */
  earlier?: readonly State[];
  missingReview?: MissingReview;
}

/** Whether a conclusion keeps a pull request from merging. A cancelled run does too, but has judged nothing. */
export function isFailing({ conclusion }: { conclusion?: string | null }): boolean {
  return conclusion === "failure" || conclusion === "timed_out";
}

export function digestOfInputs({ range: { base, head }, config, acceptLines = [] }: Inputs): string {
  return digest([base, head, config, ...acceptLines]);
}

/**
 * A click accepts these findings and no others: a base branch that moves can add some under the same head. Those that
 * the description accepts count too, so that a new line there does not undo the click.
 */
function digestOfBlocking({ result, config }: Judgement): string {
  const blocking = [...result.findings, ...(result.accepted ?? [])].filter(({ level }) =>
    reaches(level, config.failOn),
  );
  const findings = blocking.map(({ fingerprint, level, missing }) => `${fingerprint} ${level} ${missing.join()}`);
  return digest([findings.sort(), result.skipped.map(({ path }) => path).sort()]);
}

export function isAcceptable({ result, config }: Judgement): boolean {
  return verdictOf(result, config) === "fail" && result.findings.every(({ level }) => level !== "error");
}

export function conclusionOf(judgement: Judgement, { earlier, missingReview }: Circumstances = {}): Conclusion {
  const { result, config, configSource, link } = judgement;
  const blocking = earlier && isAcceptable(judgement) ? digestOfBlocking(judgement) : undefined;
  const acceptedBy = earlier?.find((it) => it.acceptedBy && blocking && it.blocking === blocking)?.acceptedBy;
  const title = judgement.changesJava ? headline(result, config) : "No Java changed";
  const remarks = [...judgement.remarks, ...(missingReview ? [explainMissing(missingReview)] : [])];
  const rejudging = rejudgingOf(judgement, earlier !== undefined);
  const options = { link, remarks, configSource, rejudging, maxBytes: MAX_SUMMARY_BYTES };
  const common = {
    annotations: annotationsOf(judgement),
    state: {
      inputs: digestOfInputs(judgement),
      accepts: digestOfLines(judgement.acceptLines),
      blocking,
      acceptedBy,
      unreviewed: missingReview && "yes",
      retry: missingReview?.willRetry ? "yes" : undefined,
    },
  };
  if (acceptedBy) {
    const verdict = acceptedLine(acceptedBy, title, backlogNames(result));
    const summary = renderMarkdown(result, config, { ...options, verdict });
    return { ...common, conclusion: "success", title: `${title}, accepted by ${acceptedBy}`, summary };
  }
  const conclusions: Record<Verdict, Conclusion["conclusion"]> = {
    pass: "success",
    fail: "failure",
    incomplete: config.onIncomplete === "neutral" ? "neutral" : "failure",
  };
  return {
    ...common,
    conclusion: conclusions[verdictOf(result, config)],
    title,
    summary: renderMarkdown(result, config, { ...options, afterVerdict: blocking && OFFER_TO_ACCEPT }),
    actions: blocking ? [ACCEPT] : [],
  };
}

export function rejudgingOf({ number }: Inputs, isApp = false): Rejudging {
  return number === undefined ? "requeue" : isApp ? "by-itself" : "re-run";
}

function explainMissing({ cause, willRetry }: MissingReview): string {
  return `The review ${willRetry ? "will follow" : "was not posted"}. ${explainFailure(cause)}`;
}

/** Fails a conclusion that would pass. */
export function held(own: Conclusion, hold: Hold | undefined): Conclusion {
  if (!hold) return own;
  return {
    ...own,
    conclusion: "failure",
    title: holdTitle(hold),
    summary: renderHeld(hold, own.summary),
    state: { ...own.state, heldBy: String(hold.number ?? "queue") },
  };
}

/** It records no inputs, so that a redelivery tries again. */
export function failed(error: unknown, willRetry = false): Conclusion {
  const cause = explainFailure(error);
  const title = `Could not finish: ${cause.replaceAll("`", "").replace(/\n.*/s, "")}`.slice(0, MAX_TITLE);
  if (!willRetry) return { conclusion: "failure", title, summary: renderFailure(cause) };
  const minutes = RETRY_WAITS_MS.reduce((sum, wait) => sum + wait) / 60_000;
  return { conclusion: "failure", title, summary: renderOutage(cause, minutes), state: { retry: "yes" } };
}
