/** What only a check run's summary says. */
import type { Config } from "../../analysis/contract/config.js";
import type { Result } from "../../analysis/contract/result.js";
import { code, prose } from "./escape.js";
import { blocks } from "./layout.js";
import { renderMarkdown, type MarkdownOptions } from "./summary.js";

export const OFFER_TO_ACCEPT = "If all this is meant, anyone with write access can choose **Accept as is** above.";

/** Another pull request whose failure this check must carry. */
export interface Hold {
  reason: "same-head" | "ahead-in-queue";
  /** Absent when the entries ahead in a queue could not be told apart. */
  number?: number;
  /** Its check's title. */
  headline: string;
  /** Its check's page. */
  url?: string;
}

const HOLDS: Record<Hold["reason"], { relation: string; why: string }> = {
  "same-head": {
    relation: "which has the same head commit",
    why: "GitHub keeps one check for a commit, so a pass here would let that pull request merge too.",
  },
  "ahead-in-queue": {
    relation: "which is ahead in the merge queue",
    why: "A pass here could merge that entry along with this one.",
  },
};

/** Plain text for a check's title. */
export function holdTitle({ reason, number }: Hold): string {
  return `Fails for ${number ? `#${number}` : "an entry"}, ${HOLDS[reason].relation}`;
}

export function renderHold(hold: Hold): string {
  const link = hold.url ? ` [Its check](${hold.url}) has the details.` : "";
  return `❌ **${holdTitle(hold)}:** ${prose(hold.headline)}. ${HOLDS[hold.reason].why}${link}`;
}

/** With a hold, the summary says first why the check fails, and then how this pull request fares by itself. */
export function renderHeld(hold: Hold, own: string): string {
  return blocks(renderHold(hold), "By itself:", own);
}

/** A whole result under a verdict that does not follow from its findings. */
export function renderOverruled(verdict: string, result: Result, config: Config, options: MarkdownOptions): string {
  return renderMarkdown(result, config, { ...options, verdict });
}

export function renderOutage(cause: string, minutes: number): string {
  return blocks(
    "❌ **GitHub is failing, so Sealwatch has no verdict yet.**",
    `> ${prose(cause)}`,
    `Sealwatch tries again by itself, for about ${minutes} minutes in all.`,
  );
}

export function renderDraft(): string {
  return `This repository sets ${code("drafts: false")}. The check runs when the pull request is ready for review.`;
}
