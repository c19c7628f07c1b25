import { z } from "zod";
import { get, unlessMissing } from "../api.js";
import { remoteOf, type Remote, type GitHubRepository, type Session } from "../session.js";
import { isOurs, readRun, stateOf } from "./runs.js";
import { checkSubjectOf, type CheckSubject } from "./subject.js";

/** A click on "Accept as is". It passes that head if its next run finds the same as the one that was clicked. */
export const acceptanceSchema = z.object({ headSha: z.string(), blocking: z.string(), acceptedBy: z.string() });
export type Acceptance = z.infer<typeof acceptanceSchema>;

/** GitHub reports the maintain role as `write` here, and triage as `read`. */
const WRITERS = new Set(["admin", "maintain", "write"]);

/** `sender` is the login of whoever clicked. */
export async function readAcceptance(
  session: Session,
  click: GitHubRepository & { checkRunId: number; sender: string },
): Promise<{ subject: CheckSubject; acceptance: Acceptance } | "forbidden" | "not-acceptable"> {
  const remote = remoteOf(session, click);
  const run = await unlessMissing(readRun(remote, click.checkRunId));
  const { blocking } = stateOf(run);
  const subject = run && isOurs(remote, run) && checkSubjectOf(run.external_id, run.head_sha);
  if (!subject || !blocking) return "not-acceptable";
  if (!(await mayWrite(remote, click.sender))) return "forbidden";
  return { subject, acceptance: { headSha: run.head_sha, blocking, acceptedBy: click.sender } };
}

async function mayWrite(remote: Remote, login: string): Promise<boolean> {
  const schema = z.object({ permission: z.string() });
  const answer = await unlessMissing(get(remote, schema, "/collaborators/{login}/permission", { login }));
  return WRITERS.has(answer?.permission ?? "none");
}
