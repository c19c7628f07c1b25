import { z } from "zod";
import { get, isTransient, items, httpStatusOf, unlessMissing } from "./api.js";
import type { Pull } from "./pulls.js";
import type { Remote } from "./session.js";

/** GitHub lists no more files than this, and does not say that it stopped. */
const MAX_FILES = 300;

/** How far back on each branch a merge base is sought, when GitHub will not name it. */
const MAX_COMMITS = 2_000;

export const changedFileSchema = z.object({
  filename: z.string(),
  status: z.string().optional(),
  previous_filename: z.string().nullish(),
  patch: z.string().nullish(),
});
export type ChangedFile = z.infer<typeof changedFileSchema>;

const commitSchema = z.object({
  sha: z.string(),
  html_url: z.string().optional(),
  commit: z.object({ committer: z.object({ date: z.string().optional() }).nullish() }).optional(),
});
const answerSchema = z.object({
  html_url: z.string().optional(),
  base_commit: commitSchema.optional(),
  merge_base_commit: commitSchema,
  files: z.array(changedFileSchema).optional(),
});
type Answer = z.infer<typeof answerSchema>;

/** The three commits of a merge. */
export interface CommitRange {
  /** The base branch's tip today. */
  base: string;
  /** When that was committed, in ISO 8601. */
  baseDate?: string;
  /** The merge base. */
  fork: string;
  head: string;
  /** Every path that the head's branch touched. Absent when GitHub does not list them all. */
  paths?: string[];
  /** The files that the head's branch changed, as far as GitHub lists them. */
  files: readonly ChangedFile[];
  /** Old path to new, for those files. */
  renames: ReadonlyMap<string, string>;
  /** The repository's page. */
  url: string;
}

/** `pull.base.sha` is some past tip, so an open pull request is compared with its base branch by name. */
export async function comparePull(remote: Remote, { state, base, head, html_url }: Pull): Promise<CommitRange> {
  const byName = async (): Promise<Answer | undefined> =>
    state === "open" ? unlessMissing(compare(remote, base.ref, head.sha)) : undefined;
  let answer = await byName();
  if (!answer) {
    const past = await compare(remote, base.sha, head.sha);
    // The head is known by now. If it was only that which lagged, the branch is still there.
    answer = (await byName()) ?? past;
  }
  return rangeOf(remote, { html_url, ...answer }, base.sha, head.sha);
}

export async function compareCommits(remote: Remote, base: string, head: string): Promise<CommitRange> {
  return rangeOf(remote, await compare(remote, base, head), base, head);
}

/** GitHub gives up on a huge diff with a 422 or a 5xx. A 5xx is first taken for an outage. */
export function mayBeTooLarge(error: unknown, { failures = 0 }: Remote): boolean {
  return httpStatusOf(error) === 422 || (isTransient(error) && failures >= 2);
}

/** Only the commits are needed. Without the list of files, the listings of the trees show what changed. */
async function compare(remote: Remote, base: string, head: string): Promise<Answer> {
  const ask = (query: object): Promise<Answer> =>
    get(remote, answerSchema, "/compare/{basehead}", { basehead: `${base}...${head}`, ...query });
  try {
    return await ask({});
  } catch (error) {
    if (!mayBeTooLarge(error, remote)) throw error;
    // Only the first page has the diff.
    const answer = await ask({ per_page: 1, page: 2 })
      .catch(() => walkToMergeBase(remote, base, head))
      .catch((other: unknown) => Promise.reject((isTransient(other) ? other : error) as Error));
    if (!answer) throw error;
    return { ...answer, files: undefined };
  }
}

/** Both histories come newest first, so the first commit that they share is the merge base. */
async function walkToMergeBase(remote: Remote, base: string, head: string): Promise<Answer | undefined> {
  const histories = [base, head].map((sha) => items(remote, z.array(commitSchema), "/commits", { sha }));
  const seen = new Set<string>();
  let tip: z.infer<typeof commitSchema> | undefined;
  for (let step = 0; step < MAX_COMMITS; step++) {
    for (const history of histories) {
      const next = await history.next();
      if (next.done) continue;
      const commit = next.value;
      tip ??= commit;
      if (seen.has(commit.sha)) return { html_url: tip.html_url, base_commit: tip, merge_base_commit: commit };
      seen.add(commit.sha);
    }
  }
  return undefined;
}

function rangeOf(remote: Remote, answer: Answer, base: string, head: string): CommitRange {
  const { files, html_url = "https://github.com" } = answer;
  const renamed = files?.filter(({ status }) => status === "renamed") ?? [];
  return {
    base: answer.base_commit?.sha ?? base,
    baseDate: answer.base_commit?.commit?.committer?.date,
    fork: answer.merge_base_commit.sha,
    head,
    paths:
      files && files.length < MAX_FILES
        ? files.flatMap(({ filename, previous_filename }) => [filename, previous_filename ?? filename])
        : undefined,
    files: files ?? [],
    renames: new Map(renamed.map(({ filename, previous_filename }) => [previous_filename ?? filename, filename])),
    url: `${new URL(html_url).origin}/${remote.owner}/${remote.repo}`,
  };
}
