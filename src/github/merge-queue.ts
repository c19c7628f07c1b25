/** An entry of a merge queue is built on the one ahead of it, and is judged against that. */
import { z } from "zod";
import type { Config } from "../analysis/contract/config.js";
import type { Hold } from "../report/markdown/check.js";
import { get, unlessMissing } from "./api.js";
import { conclusionOf, isAcceptable, isFailing } from "./check/conclusion.js";
import { isFinished, listRuns, runsFor, stateOf, type CheckRun, type State } from "./check/runs.js";
import { externalIdOf, subjectOf, type QueueEntry } from "./check/subject.js";
import { judge, type Inputs } from "./judge.js";
import { readPull, type Pull } from "./pulls.js";
import { compareCommits, type CommitRange } from "./range.js";
import type { Remote } from "./session.js";

/** Nothing else in the event names the pull request. The last part is the commit that the entry is built on. */
const QUEUE_BRANCH = /^(?:refs\/heads\/)?gh-readonly-queue\/(?<branch>.+)\/pr-(?<number>\d+)-(?<baseSha>\w+)$/;

/** GitHub builds no more at once. */
const MAX_ENTRIES = 100;

const refsSchema = z.array(z.object({ ref: z.string(), object: z.object({ sha: z.string() }) }));

function partsOf(headRef = ""): { branch?: string; number?: string; baseSha?: string } {
  return QUEUE_BRANCH.exec(headRef)?.groups ?? {};
}

async function pullOf(remote: Remote, { headRef }: QueueEntry): Promise<Pull | undefined> {
  const { number } = partsOf(headRef);
  return number ? unlessMissing(readPull(remote, Number(number))) : undefined;
}

export async function rangesOfEntry(remote: Remote, entry: QueueEntry): Promise<Omit<Inputs, "config">> {
  async function ownRange(): Promise<CommitRange | undefined> {
    const pull = await pullOf(remote, entry);
    return pull && compareCommits(remote, entry.baseSha, pull.head.sha);
  }
  return { range: await compareCommits(remote, entry.baseSha, entry.headSha), ownRange };
}

/** An acceptance follows a pull request into the queue, which would otherwise throw it out. */
export async function statesOfPull(remote: Remote, entry: QueueEntry): Promise<State[]> {
  const pull = await pullOf(remote, entry);
  if (!pull) return [];
  const externalId = externalIdOf({ kind: "pull-request", number: pull.number });
  return runsFor(externalId, await listRuns(remote, pull.head.sha)).map(stateOf);
}

/**
 * A queue may be set to merge a whole group once its last entry passes. So an entry fails while one ahead of it does,
 * unless that is mended by now. One comparison with the branch would not do: it sees a switch that one entry adds as
 * new, and so misses the warning when the next adds a variant.
 */
export async function holdInQueue(remote: Remote, own: QueueEntry, config: Config): Promise<Hold | undefined> {
  async function failureOf(entry: QueueEntry, runs: CheckRun[]): Promise<string | undefined> {
    const judgement = await judge(remote, { ...(await rangesOfEntry(remote, entry)), config });
    const earlier = [...runs.map(stateOf), ...(isAcceptable(judgement) ? await statesOfPull(remote, entry) : [])];
    const conclusion = conclusionOf(judgement, { earlier });
    return isFailing(conclusion) ? conclusion.title : undefined;
  }

  for await (const { entry, runs } of entriesAhead(remote, own)) {
    const [newest] = runs;
    const hasPassed = newest && isFinished(newest) && (newest.conclusion === "success" || stateOf(newest).heldBy);
    const headline = hasPassed ? undefined : await failureOf(entry, runs);
    if (!headline || !(await failureOf({ ...entry, headSha: own.headSha }, runs))) continue;
    const number = Number(partsOf(entry.headRef).number) || undefined;
    return { reason: "ahead-in-queue", number, headline, url: newest?.html_url ?? undefined };
  }
  return undefined;
}

/** The nearest first. An entry is known by its check run, or else by its branch. Any others count as one entry. */
async function* entriesAhead(remote: Remote, own: QueueEntry): AsyncGenerator<{ entry: QueueEntry; runs: CheckRun[] }> {
  const { branch } = partsOf(own.headRef);
  if (!branch) return;
  const merged = (await unlessMissing(compareCommits(remote, branch, own.baseSha)))?.fork ?? own.baseSha;
  let refs: z.infer<typeof refsSchema> | undefined;

  async function byBranch(headSha: string): Promise<QueueEntry> {
    const ref = `heads/gh-readonly-queue/${branch}/`;
    refs ??= (await unlessMissing(get(remote, refsSchema, "/git/matching-refs/{ref}", { ref }))) ?? [];
    const headRef = refs.find(({ object }) => object.sha === headSha)?.ref;
    return { baseSha: partsOf(headRef).baseSha ?? merged, headSha, headRef };
  }

  for (let sha = own.baseSha, count = 0; sha !== merged && count < MAX_ENTRIES; count++) {
    const runs = (await listRuns(remote, sha)).filter((run) => subjectOf(run.external_id, sha)?.kind === "merge-group");
    const known = subjectOf(runs[0]?.external_id, sha);
    const entry = known?.kind === "merge-group" ? known : await byBranch(sha);
    yield { entry, runs };
    sha = entry.baseSha;
  }
}
