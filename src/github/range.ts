import { z } from "zod";
import { get, unlessMissing } from "./api.js";
import type { Remote } from "./session.js";
import type { Pull } from "./pulls.js";

/** GitHub lists no more files than this, and does not say that it stopped. */
const MAX_FILES = 300;

export const changedFileSchema = z.object({
  filename: z.string(),
  status: z.string().optional(),
  previous_filename: z.string().nullish(),
  patch: z.string().nullish(),
});
export type ChangedFile = z.infer<typeof changedFileSchema>;

const commit = z.object({ sha: z.string() });
const schema = z.object({
  html_url: z.string().optional(),
  base_commit: commit.optional(),
  merge_base_commit: commit,
  files: z.array(changedFileSchema).optional(),
});

/** The three commits of a merge. */
export interface CommitRange {
  /** The base branch's tip today. */
  base: string;
  /** The merge base. */
  fork: string;
  head: string;
  /** Every path that the head's branch touched. Absent when there are too many for GitHub to list. */
  paths?: string[];
  /** The files that the head's branch changed, as far as GitHub lists them. */
  files: readonly ChangedFile[];
  /** Old path to new, as far as GitHub lists them. */
  renames: ReadonlyMap<string, string>;
  /** The repository's page. */
  url: string;
}

/** `pull.base.sha` is some past tip, so an open pull request is compared with its base branch by name. */
export async function comparePull(remote: Remote, { state, base, head, html_url }: Pull): Promise<CommitRange> {
  const today = state === "open" ? await unlessMissing(ask(remote, base.ref, head.sha)) : undefined;
  const answer = today ?? (await ask(remote, base.sha, head.sha));
  return rangeOf(remote, { html_url, ...answer }, base.sha, head.sha);
}

export async function compareCommits(remote: Remote, base: string, head: string): Promise<CommitRange> {
  return rangeOf(remote, await ask(remote, base, head), base, head);
}

function ask(remote: Remote, base: string, head: string): Promise<z.infer<typeof schema>> {
  return get(remote, schema, "/compare/{basehead}", { basehead: `${base}...${head}` });
}

function rangeOf(remote: Remote, answer: z.infer<typeof schema>, base: string, head: string): CommitRange {
  const { files, html_url = "https://github.com" } = answer;
  const renamed = files?.filter(({ status }) => status === "renamed") ?? [];
  return {
    base: answer.base_commit?.sha ?? base,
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
