import { remoteOf, type Session, type GitHubRepository } from "../session.js";
import { openPullRequests } from "../pulls.js";
import { listRuns } from "./runs.js";

/** What a merge queue is about to merge. `baseSha` is the head of the entry ahead, or else the branch's tip. */
export interface QueueEntry {
  baseSha: string;
  headSha: string;
  headRef?: string;
}

/** What a check run judges. */
export type CheckSubject = { kind: "pull-request"; number: number } | ({ kind: "merge-group" } & QueueEntry);

/** A check run's event names no pull request when that comes from a fork, so the run carries its subject itself. */
export function externalIdOf(subject: CheckSubject): string {
  switch (subject.kind) {
    case "pull-request":
      return String(subject.number);
    case "merge-group":
      return ["merge-group", subject.baseSha, ...(subject.headRef ? [subject.headRef] : [])].join(":");
  }
}

export function checkSubjectOf(externalId: string | null | undefined, headSha: string): CheckSubject | undefined {
  const [first = "", baseSha, headRef] = externalId?.split(":") ?? [];
  if (/^\d+$/.test(first)) return { kind: "pull-request", number: Number(first) };
  return first === "merge-group" && baseSha ? { kind: "merge-group", baseSha, headSha, headRef } : undefined;
}

export interface CheckEvent extends GitHubRepository {
  headSha: string;
  /** A check run's. A suite has none. */
  externalId?: string | null;
  /** The event's `pull_requests`. */
  pullNumbers?: readonly number[];
}

/** What to judge again when a check run or a check suite is re-run. */
export async function subjectsOfCheck(session: Session, event: CheckEvent): Promise<CheckSubject[]> {
  const { headSha, externalId, pullNumbers = [] } = event;
  const named = checkSubjectOf(externalId, headSha);
  if (named) return [named];

  const runs = await listRuns(remoteOf(session, event), headSha);
  const checked = [...new Set(runs.map((run) => run.external_id))].flatMap((id) => checkSubjectOf(id, headSha) ?? []);
  if (checked.length > 0) return checked;

  const numbers = [...pullNumbers];
  if (numbers.length === 0) {
    for await (const pull of openPullRequests(session, event)) if (pull.headSha === headSha) numbers.push(pull.number);
  }
  return numbers.map((number) => ({ kind: "pull-request", number }));
}
