/** What only a check run's summary says. */
import { prose } from "./escape.js";
import { blocks } from "./layout.js";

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

const HOLDS: Record<Hold["reason"], { relation: string; why: string; wayOut: string }> = {
  "same-head": {
    relation: "which has the same head commit",
    why: "GitHub keeps one check for a commit, so a pass here would let that pull request merge too.",
    wayOut: "To pass, mend or close that pull request, or accept its findings there.",
  },
  "ahead-in-queue": {
    relation: "which is ahead in the merge queue",
    why: "A pass here could merge that entry along with this one.",
    wayOut: "To pass, queue this pull request again once that entry has left the queue.",
  },
};

/** Plain text for a check's title. */
export function holdTitle({ reason, number }: Hold): string {
  return `Fails for ${number ? `#${number}` : "an entry"}, ${HOLDS[reason].relation}`;
}

/** Says first why the check fails, and then how this pull request fares by itself. */
export function renderHeld(hold: Hold, own: string): string {
  const link = hold.url ? ` [Its check](${hold.url}) has the details.` : "";
  const verdict = `❌ **${holdTitle(hold)}:** ${prose(hold.headline)}. ${HOLDS[hold.reason].why}${link}`;
  return blocks(verdict, "By itself:", own.trimEnd(), HOLDS[hold.reason].wayOut);
}

export function renderOutage(cause: string, minutes: number): string {
  return blocks(
    "❌ **GitHub is failing, so Sealwatch has no verdict yet.**",
    `> ${prose(cause)}`,
    `Sealwatch tries again by itself, for about ${minutes} minutes in all.`,
  );
}
