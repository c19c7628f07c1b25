import { z } from "zod";
import { get, statusOf, unlessMissing } from "../api.js";
import { remoteOf, type Session, type Remote, type Repository } from "../session.js";
import { accepted } from "./conclusion.js";
import { conclude, isOurs, listRuns, openRun, readRun, stateOf } from "./runs.js";

export type Acceptance = "accepted" | "forbidden" | "not-acceptable";

/** GitHub reports the maintain role as `write` here, and triage as `read`. */
const WRITERS = new Set(["admin", "maintain", "write"]);

/** Passes a check that offered "Accept as is". `sender` is the login of whoever chose it. */
export async function acceptFindings(
  session: Session,
  request: Repository & { checkRunId: number; sender: string },
): Promise<Acceptance> {
  const remote = remoteOf(session, request);
  const run = await unlessMissing(readRun(remote, request.checkRunId));
  const { blocking } = stateOf(run);
  if (!run || !isOurs(remote, run) || !blocking) return "not-acceptable";
  if (!(await mayWrite(remote, request.sender))) return "forbidden";

  // Only the newest run counts, and it may have found more than the one that was on the sender's screen.
  const [newest = run] = await listRuns(remote, run.head_sha, run.external_id ?? undefined);
  const target = newest.id > run.id && newest.status === "completed" ? newest : run;
  if (stateOf(target).blocking !== blocking) return "not-acceptable";
  if (stateOf(target).acceptedBy) return "accepted";
  const output = { title: target.output?.title ?? "", summary: target.output?.summary ?? "" };
  const conclusion = accepted(output, request.sender);
  try {
    // Amending the run keeps its annotations in view.
    await conclude(remote, target, conclusion);
  } catch (error) {
    if (statusOf(error) !== 422) throw error;
    await conclude(remote, await openRun(remote, run.head_sha, run.external_id ?? "", []), conclusion);
  }
  return "accepted";
}

async function mayWrite(remote: Remote, login: string): Promise<boolean> {
  const schema = z.object({ permission: z.string() });
  const answer = await unlessMissing(get(remote, schema, "/collaborators/{login}/permission", { login }));
  return WRITERS.has(answer?.permission ?? "none");
}
