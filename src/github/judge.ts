import { CONFIG_PATH, ConfigError } from "../analysis/config/file.js";
import type { Config } from "../analysis/contract/config.js";
import { diff } from "../analysis/index.js";
import type { Result } from "../analysis/contract/result.js";
import { changedPaths, isJava } from "../analysis/contract/snapshot.js";
import type { Link } from "../report/markdown/index.js";
import { count, listOf, quote } from "../report/wording.js";
import type { CommitRange } from "./range.js";
import { readConfig } from "./config.js";
import type { Remote } from "./session.js";
import { createLocator, type Locate } from "./source/locate.js";
import { listCommits, openTrees } from "./source/trees.js";

const NAMED_CONFLICTS = 3;

/** All that a verdict depends on. */
export interface Inputs {
  range: CommitRange;
  config: Config;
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

export async function readInputs(remote: Remote, range: CommitRange): Promise<Inputs> {
  try {
    return { range, config: await readConfig(remote) };
  } catch (error) {
    // A broken file fails every check, so a required check would keep out its own cure. No Java, no gate to loosen.
    const mends = range.paths?.includes(CONFIG_PATH) && !range.paths.some(isJava);
    if (!(error instanceof ConfigError) || !mends) throw error;
    const config = await readConfig(remote, range.head).catch(() => Promise.reject(error));
    return { range, config };
  }
}

export async function judge(remote: Remote, inputs: Inputs): Promise<Judgement> {
  const { range, config } = inputs;
  const remarks = await configRemarks(remote, range);
  const mayChangeJava = range.paths?.some(isJava) ?? true;
  const commits = mayChangeJava ? await listCommits(remote, range) : undefined;
  if (!commits || changedPaths(commits.fork, commits.head).length === 0) {
    const { base, head } = range;
    const result = { base, head, complete: true, changes: [], findings: [], skipped: [], hierarchies: [] };
    const locate: Locate = (place) => ({ ...place, on: "head" });
    return { ...inputs, result, remarks, changesJava: false, locate, link: linker(range, locate) };
  }

  const trees = await openTrees(remote, range, commits);
  const result = await diff(trees.base, trees.head, { ...remote.engine, config });
  const locate = await createLocator(trees, result);
  remarks.push(...mergeRemarks(range, trees.conflicts));
  return { ...inputs, result, remarks, changesJava: true, locate, link: linker(range, locate) };
}

/** A change to the file counts only once it is merged, which is too late to learn that it is wrong. */
async function configRemarks(remote: Remote, { paths, head }: CommitRange): Promise<string[]> {
  if (!paths?.includes(CONFIG_PATH)) return [];
  try {
    await readConfig(remote, head);
    return [`The change to \`${CONFIG_PATH}\` takes effect once it is on the default branch.`];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return [`The new \`${CONFIG_PATH}\` is not valid, and would fail every check once merged. ${error.message}`];
  }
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
    // A bracket would end the link in Markdown.
    const encoded = encodeURIComponent(path).replaceAll("%2F", "/").replaceAll("(", "%28").replaceAll(")", "%29");
    return { path, line, url: `${range.url}/blob/${range[on]}/${encoded}#L${line}` };
  };
}
