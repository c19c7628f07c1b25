/** What is said of the files that a run could not fetch. */
import { count, quote } from "../../report/wording.js";
import { LimitError, LIMITS } from "./limits.js";

/** Why a file that is only searched for lists was left out. */
export type Miss = "not-archived" | "not-answered";

const WHY_UNARCHIVED = "GitHub's archive lacks the files that are marked `export-ignore`, and alters some others.";

export function remarksOnMissed(missed: ReadonlyMap<string, Miss>): string[] {
  const [example] = missed.keys();
  if (example === undefined) return [];
  const files = missed.size === 1 ? quote(example) : `${quote(example)} and ${count(missed.size - 1, "other file")}`;
  const why = [...missed.values()].includes("not-archived") ? ` ${WHY_UNARCHIVED}` : "";
  return [`${files} could not be fetched, so a list may have been missed.${why}`];
}

export function tooManyBlobs(example: string, isUnarchived: boolean): LimitError {
  return new LimitError(
    `More than the limit of ${count(LIMITS.blobRequests, "file")} would have to be fetched one by one, ` +
      `such as ${quote(example)}.${isUnarchived ? ` ${WHY_UNARCHIVED}` : ""}`,
  );
}
