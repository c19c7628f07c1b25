import type { OpenPullRequest } from "../pulls.js";
import { remoteOf, type GitHubRepository, type Session } from "../session.js";
import { isFinished, listRuns, runsFor, stateOf } from "./runs.js";
import { holdOnCommit } from "./same-head.js";
import { externalIdOf } from "./subject.js";

/** Whether a pull request's head needs no further run. */
export async function hasFinishedCheck(
  session: Session,
  pull: GitHubRepository & Omit<OpenPullRequest, "updatedAt">,
): Promise<boolean> {
  const remote = remoteOf(session, pull);
  const runs = await listRuns(remote, pull.headSha);
  const [newest] = runsFor(externalIdOf({ kind: "pull-request", number: pull.number }), runs);
  const { retry, heldBy, inputs, accepts = "" } = stateOf(newest);
  if (!newest || !isFinished(newest) || retry) return false;
  // The webhook for an edit of the description may have been lost.
  if (inputs && accepts !== (pull.accepts ?? "")) return false;
  if (heldBy) return (await holdOnCommit(remote, runs, pull.number))?.number === Number(heldBy);
  // GitHub counts a skipped check as a pass, which is right only for as long as the draft cannot be merged.
  return newest.conclusion === "skipped" ? pull.draft : !["cancelled", "stale"].includes(newest.conclusion ?? "");
}
