import { diff } from "../analysis/index.js";
import type { Older } from "../analysis/contract/older.js";
import type { Result } from "../analysis/contract/result.js";
import { changedPaths, isJava } from "../analysis/contract/snapshot.js";
import { isShown, isWaivable } from "../analysis/contract/verdict.js";
import { urlPath, type Link } from "../report/markdown/index.js";
import { count, listOf, quote } from "../report/wording.js";
import { configRemarks, readConfigFor } from "./config.js";
import { judgeConsumers, type ConsumerInputs } from "./consumers/judge.js";
import { accept } from "./description/accept.js";
import { acceptLinesOf, type AcceptLine } from "./description/lines.js";
import { withLateVariants } from "./late-variants.js";
import type { Pull } from "./pulls.js";
import { comparePull, type CommitRange } from "./range.js";
import type { Remote } from "./session.js";
import { createLocator, type Locate } from "./source/locate.js";
import { remarksOnMissed } from "./source/missed.js";
import { olderFiles } from "./source/older.js";
import { listCommits, openTrees } from "./source/trees.js";

const NAMED_CONFLICTS = 3;
const UNREAD_DESCRIPTION = "The pull request's description could not be read, so it accepts nothing.";

/** All that a verdict depends on. */
export interface Inputs extends ConsumerInputs {
  /** For a merge group, whose `range` starts at the base: that of the pull request which it was made from. */
  ownRange?: () => Promise<CommitRange | undefined>;
  /** Both are absent for a merge group. */
  number?: number;
  acceptLines?: readonly AcceptLine[];
  /** For a merge group: the lines of its pull request, if that can be read. */
  readAcceptLines?: () => Promise<AcceptLine[] | undefined>;
}

export interface Judgement extends Inputs {
  /** Its lines are those of the merged tree. `locate` and `link` find them in commits. */
  result: Result;
  /** Sentences on how the result came about, with code between single backticks. */
  remarks: string[];
  changesJava: boolean;
  locate: Locate;
  link: Link;
}

export async function inputsOfPull(remote: Remote, pull: Pull): Promise<Inputs> {
  const range = await comparePull(remote, pull);
  const { number, body, isInPrivateRepository: isPrivate } = pull;
  return { range, ...(await readConfigFor(remote, range)), number, isPrivate, acceptLines: acceptLinesOf(body) };
}

export async function judge(remote: Remote, inputs: Inputs): Promise<Judgement> {
  const judgement = await judgeCode(remote, inputs);
  const { result, config, remarks, locate } = judgement;
  const isWorthARequest =
    config.acceptInDescription !== false && result.findings.some((it) => isWaivable(it) && isShown(it, config));
  const lines = inputs.acceptLines ?? (isWorthARequest ? await inputs.readAcceptLines?.() : []);
  if (!lines) return { ...judgement, remarks: [...remarks, UNREAD_DESCRIPTION] };
  return { ...judgement, result: accept(result, lines, config, locate) };
}

async function judgeCode(remote: Remote, inputs: Inputs): Promise<Judgement> {
  const { range, config } = inputs;
  const remarks = await configRemarks(remote, range);
  const mayChangeJava = range.paths?.some(isJava) ?? true;
  const commits = mayChangeJava ? await listCommits(remote, range) : undefined;
  if (commits && inputs.number) remote.blobs?.replaceHead(`${remote.repo}#${inputs.number}`, commits);
  if (!commits || changedPaths(commits.fork, commits.head).length === 0) {
    const { base, head } = range;
    const result = { base, head, complete: true, changes: [], findings: [], skipped: [], hierarchies: [] };
    const locate: Locate = (place) => ({ ...place, on: "head" });
    return { ...inputs, result, remarks, changesJava: false, locate, link: linker(range, locate) };
  }

  const trees = await openTrees(remote, range, commits);
  const older: Older = (paths) => olderFiles(remote, range, trees.base, paths);
  let result = await diff(trees.base, trees.head, { ...remote.engine, config, older });
  if (inputs.ownRange || changedPaths(commits.fork, commits.base).length > 0) {
    result = await withLateVariants(remote, trees, inputs.ownRange ?? (() => Promise.resolve(range)), config, result);
  }
  // A merge queue waits only for the verdict, in which consumers have no say.
  if (inputs.number) result = await judgeConsumers(remote, inputs, trees, result);
  const locate = await createLocator(trees, result);
  remarks.push(...mergeRemarks(range, trees.conflicts));
  remarks.push(...remarksOnMissed(trees.missed));
  return { ...inputs, result, remarks, changesJava: true, locate, link: linker(range, locate) };
}

function mergeRemarks({ base, fork }: CommitRange, conflicts: readonly string[]): string[] {
  if (base === fork) return [];
  const moved = `The base branch has moved, so this judges the merge with its tip, \`${base.slice(0, 7)}\`.`;
  if (conflicts.length === 0) return [moved];
  const others = conflicts.length - NAMED_CONFLICTS;
  const names = [
    ...conflicts.slice(0, NAMED_CONFLICTS).map(quote),
    ...(others > 0 ? [count(others, "other file")] : []),
  ];
  return [moved, `The branches conflict in ${listOf(names)}. What the base branch changed there is not counted.`];
}

function linker(range: CommitRange, locate: Locate): Link {
  return (place, side) => {
    const { on, path, line } = locate(place, side);
    return { path, line, url: `${range.url}/blob/${range[on]}/${urlPath(path)}#L${line}` };
  };
}
