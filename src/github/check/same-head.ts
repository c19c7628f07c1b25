/**
 * A check belongs to a commit, and its latest run gates every pull request with that head. So while one of those
 * fails, the runs of the others fail too.
 */
import type { Hold } from "../../report/markdown/check.js";
import { unlessMissing } from "../api.js";
import { readPull } from "../pulls.js";
import type { Remote } from "../session.js";
import { isFailing } from "./conclusion.js";
import { contradicts, isFinished, stateOf, type CheckRun } from "./runs.js";
import { checkSubjectOf } from "./subject.js";

/** An open pull request whose head is the commit, with its runs there, the newest first. */
interface Sharer {
  number: number;
  runs: CheckRun[];
}

/** `runs` are all of ours on one commit. It costs no request unless another pull request has one. */
export async function holdOnCommit(remote: Remote, runs: readonly CheckRun[], own: number): Promise<Hold | undefined> {
  return holdAmong(
    await sharers(
      remote,
      byNumber(runs).filter((it) => it.number !== own && failureOf(it)),
    ),
  );
}

/** Asks for a new run for each other pull request whose newest one no longer agrees with the rest. */
export async function alignOthers(remote: Remote, runs: readonly CheckRun[], own: number): Promise<void> {
  const all = byNumber(runs);
  if (all.every(({ number }) => number === own)) return;
  const open = await sharers(remote, all);
  const strayLatest = open.some((it) => it.runs[0] === runs[0]) ? undefined : runs[0];
  for (const sharer of open.filter((it) => it.number !== own)) {
    const newest = sharer.runs[0]!;
    const holder = holdAmong(open.filter((it) => it !== sharer))?.number;
    // A run that is under way may have looked before we concluded.
    const agrees = isFinished(newest) && (failureOf(sharer) || stateOf(newest).heldBy === holder?.toString());
    if (!agrees || contradicts(strayLatest, newest)) await remote.checkAgain?.(sharer.number);
  }
}

function byNumber(runs: readonly CheckRun[]): Sharer[] {
  const groups = new Map<number, CheckRun[]>();
  for (const run of runs) {
    const subject = checkSubjectOf(run.external_id, run.head_sha);
    if (subject?.kind === "pull-request") groups.set(subject.number, [...(groups.get(subject.number) ?? []), run]);
  }
  return [...groups].map(([number, runs]) => ({ number, runs })).sort((a, b) => a.number - b.number);
}

async function sharers(remote: Remote, candidates: Sharer[]): Promise<Sharer[]> {
  const open: Sharer[] = [];
  for (const candidate of candidates) {
    const pull = await unlessMissing(readPull(remote, candidate.number));
    if (pull?.state === "open" && pull.head.sha === candidate.runs[0]?.head_sha) open.push(candidate);
  }
  return open;
}

/** Its last verdict, if that is a failure of its own. */
function failureOf({ runs }: Sharer): CheckRun | undefined {
  const last = runs.find((run) => isFinished(run) && run.conclusion !== "cancelled");
  return last && isFailing(last) && !stateOf(last).heldBy ? last : undefined;
}

function holdAmong(others: Sharer[]): Hold | undefined {
  for (const other of others) {
    const run = failureOf(other);
    if (!run) continue;
    const headline = (run.output?.title ?? "a failure").replace(/\.$/, "");
    return { reason: "same-head", number: other.number, headline, url: run.html_url ?? undefined };
  }
  return undefined;
}
