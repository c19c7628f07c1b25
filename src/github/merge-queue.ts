/** An entry of a merge queue is built on the one ahead of it, and is judged against that. */
import { z } from "zod";
import type { Config } from "../analysis/contract/config.js";
import type { Finding } from "../analysis/contract/result.js";
import type { Hold } from "../report/markdown/check.js";
import { get, httpStatusOf, unlessMissing } from "./api.js";
import { conclusionOf, isAcceptable, isFailing } from "./check/conclusion.js";
import { isFinished, listRuns, runsFor, stateOf, type CheckRun, type State } from "./check/runs.js";
import { externalIdOf, checkSubjectOf, type QueueEntry } from "./check/subject.js";
import { readConfigFor } from "./config.js";
import { accept } from "./description/accept.js";
import { acceptLinesOf, type AcceptLine } from "./description/lines.js";
import { unlessUnreadable } from "./description/read.js";
import { isRateLimit } from "./failure.js";
import { judge, type Inputs, type Judgement } from "./judge.js";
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

/** A fine-grained token cannot read checks. Without their word, each entry is judged anew. */
async function readableRuns(remote: Remote, sha: string): Promise<CheckRun[]> {
  try {
    return await listRuns(remote, sha);
  } catch (error) {
    if (remote.appId === undefined && httpStatusOf(error) === 403 && !isRateLimit(error)) return [];
    throw error;
  }
}

async function pullOf(remote: Remote, { headRef }: QueueEntry): Promise<Pull | undefined> {
  const { number } = partsOf(headRef);
  return number ? unlessMissing(readPull(remote, Number(number))) : undefined;
}

async function acceptLinesOfEntry(remote: Remote, entry: QueueEntry): Promise<AcceptLine[] | undefined> {
  const pull = await unlessUnreadable(pullOf(remote, entry));
  return pull && acceptLinesOf(pull.body);
}

/** Given a `config`, it reads none. */
export async function inputsOfEntry(remote: Remote, entry: QueueEntry, config?: Config): Promise<Inputs> {
  async function ownRange(): Promise<CommitRange | undefined> {
    const pull = await pullOf(remote, entry);
    return pull && compareCommits(remote, entry.baseSha, pull.head.sha);
  }
  const range = await compareCommits(remote, entry.baseSha, entry.headSha);
  const readAcceptLines: Inputs["readAcceptLines"] = () => acceptLinesOfEntry(remote, entry);
  return { range, ownRange, readAcceptLines, ...(config ? { config } : await readConfigFor(remote, range)) };
}

/** A click on "Accept as is" follows a pull request into the queue, which would otherwise throw it out. */
export async function statesOfPull(remote: Remote, entry: QueueEntry): Promise<State[]> {
  const pull = await pullOf(remote, entry);
  if (!pull) return [];
  const externalId = externalIdOf({ kind: "pull-request", number: pull.number });
  return runsFor(externalId, await readableRuns(remote, pull.head.sha)).map(stateOf);
}

/**
 * A queue may be set to merge a whole group once its last entry passes. So an entry fails while one ahead of it does,
 * unless that is mended by now. One comparison with the branch would not do: it sees a switch that one entry adds as
 * new, and so misses the warning when the next adds a variant.
 */
export async function holdInQueue(remote: Remote, own: QueueEntry, config: Config): Promise<Hold | undefined> {
  const judgeEntry = async (entry: QueueEntry): Promise<Judgement> =>
    judge(remote, await inputsOfEntry(remote, entry, config));

  async function failureOf(judgement: Judgement, entry: QueueEntry, runs: CheckRun[]): Promise<string | undefined> {
    const earlier = [...runs.map(stateOf), ...(isAcceptable(judgement) ? await statesOfPull(remote, entry) : [])];
    const conclusion = conclusionOf(judgement, { earlier });
    return isFailing(conclusion) ? conclusion.title : undefined;
  }

  const visited = [own];
  for await (const { entry, runs } of entriesAhead(remote, own)) {
    const behind = [...visited];
    visited.push(entry);
    const [newest] = runs;
    const hasPassed = newest && isFinished(newest) && (newest.conclusion === "success" || stateOf(newest).heldBy);
    if (hasPassed) continue;
    const alone = await judgeEntry(entry);
    const headline = await failureOf(alone, entry, runs);
    if (!headline) continue;
    const together = await judgeEntry({ ...entry, headSha: own.headSha });
    if (!(await failureOf(await acceptedBehind(remote, behind, together, alone), entry, runs))) continue;
    const number = Number(partsOf(entry.headRef).number) || undefined;
    return { reason: "ahead-in-queue", number, headline, url: newest?.html_url ?? undefined };
  }
  return undefined;
}

/** The entries `behind` one answer for what they add to its findings, and cannot accept those that it has `alone`. */
async function acceptedBehind(
  remote: Remote,
  behind: readonly QueueEntry[],
  together: Judgement,
  alone: Judgement,
): Promise<Judgement> {
  const { result, config, locate } = together;
  const isItsOwn = ({ fingerprint, missing }: Finding): boolean =>
    alone.result.findings.some(
      (it) =>
        it.fingerprint === fingerprint && (missing.length === 0 || missing.some((one) => it.missing.includes(one))),
    );
  const added = result.findings.filter((finding) => !isItsOwn(finding));
  if (added.length === 0) return together;
  const lines = await Promise.all(behind.map(async (entry) => (await acceptLinesOfEntry(remote, entry)) ?? []));
  const { findings, accepted } = accept({ ...result, findings: added }, lines.flat(), config, locate);
  return { ...together, result: { ...result, findings: [...result.findings.filter(isItsOwn), ...findings], accepted } };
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
    const runs = (await readableRuns(remote, sha)).filter(
      (run) => checkSubjectOf(run.external_id, sha)?.kind === "merge-group",
    );
    const known = checkSubjectOf(runs[0]?.external_id, sha);
    const entry = known?.kind === "merge-group" ? known : await byBranch(sha);
    yield { entry, runs };
    sha = entry.baseSha;
  }
}
