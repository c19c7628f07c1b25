import { z } from "zod";
import { checked, collect, get, items, send, httpStatusOf, unlessMissing } from "../api.js";
import { digest, mark, readMarker } from "../marker.js";
import type { Remote } from "../session.js";
import type { Annotation } from "./annotations.js";

export const CHECK_NAME = "sealwatch";

const ANNOTATIONS_PER_REQUEST = 50;

const runSchema = z.object({
  id: z.number(),
  name: z.string().default(CHECK_NAME),
  head_sha: z.string().default(""),
  external_id: z.string().nullish(),
  html_url: z.string().nullish(),
  status: z.string().default("queued"),
  conclusion: z.string().nullish(),
  app: z.object({ id: z.number().optional(), slug: z.string().optional() }).nullish(),
  output: z
    .object({ title: z.string().nullish(), summary: z.string().nullish(), annotations_count: z.number().optional() })
    .nullish(),
});
export type CheckRun = z.infer<typeof runSchema>;

const pageSchema = z.object({ check_runs: z.array(runSchema) }).transform((page) => page.check_runs);

/** What a check run records in its marker. */
export type State = {
  /** A digest of what was judged. */
  inputs?: string;
  /** A digest of the description's lines that accept findings, if it had any. */
  accepts?: string;
  /** A digest of the findings that it offers to accept. */
  blocking?: string;
  /** A login. */
  acceptedBy?: string;
  /** Set when it fails only for another pull request's sake: that one's number, or `queue`. */
  heldBy?: string;
  /** Set when the review is missing. */
  unreviewed?: string;
  /** Set while another attempt is due, so that a sweep makes it if the job is lost. */
  retry?: string;
};

export interface Conclusion {
  conclusion: "success" | "failure" | "neutral" | "skipped" | "cancelled" | "timed_out";
  title: string;
  summary: string;
  state?: State;
  annotations?: Annotation[];
  actions?: { label: string; description: string; identifier: string }[];
}

const INTERRUPTED: Conclusion = { conclusion: "cancelled", title: "Interrupted", summary: "This run never finished." };

export function isOurs(remote: Remote, { name, app }: CheckRun): boolean {
  return name === CHECK_NAME && (remote.appId === undefined || (app?.id ?? remote.appId) === remote.appId);
}

export function isFinished(run: CheckRun): boolean {
  return run.status === "completed";
}

export function stateOf(run: CheckRun | undefined): State {
  return readMarker("check", run?.output?.summary)?.fields ?? {};
}

/** Whether concluding the run so would change nothing. */
export function says(run: CheckRun, { conclusion, state = {} }: Conclusion): boolean {
  const gist = (fields: State): string =>
    digest(
      Object.entries(fields)
        .filter(([, value]) => value)
        .sort(),
    );
  return run.conclusion === conclusion && gist(stateOf(run)) === gist(state);
}

export function contradicts(run: CheckRun | undefined, other: CheckRun): boolean {
  return run !== undefined && isFinished(run) && run.conclusion !== other.conclusion;
}

export function readRun(remote: Remote, id: number): Promise<CheckRun> {
  return get(remote, runSchema, "/check-runs/{id}", { id });
}

/** Our runs on a commit, the newest first. */
export async function listRuns(remote: Remote, ref: string): Promise<CheckRun[]> {
  const query = { ref, check_name: CHECK_NAME, filter: "all" };
  const runs = await unlessMissing(collect(items(remote, pageSchema, "/commits/{ref}/check-runs", query)));
  return (runs ?? []).filter((run) => isOurs(remote, run)).sort((a, b) => b.id - a.id);
}

/** Those for one pull request or merge group. */
export function runsFor(externalId: string, runs: readonly CheckRun[]): CheckRun[] {
  return runs.filter((run) => !run.external_id || run.external_id === externalId);
}

export async function startRun(remote: Remote, sha: string, externalId: string): Promise<CheckRun> {
  const route = "POST /check-runs";
  const fields = { name: CHECK_NAME, head_sha: sha, external_id: externalId, status: "in_progress" };
  const run = checked(runSchema, route, await send(remote, route, { ...fields, started_at: timestamp() }));
  return { ...run, head_sha: sha, external_id: externalId };
}

export async function closeLeftovers(remote: Remote, runs: readonly CheckRun[]): Promise<void> {
  for (const run of runs) if (!isFinished(run)) await write(remote, run.id, INTERRUPTED, []);
}

/**
 * Concludes a run, or amends a finished one. Annotations can only be added to. So a run that an earlier attempt left
 * with some is continued if they are of the same inputs, and replaced if not.
 */
export async function conclude(remote: Remote, run: CheckRun, conclusion: Conclusion): Promise<void> {
  const { annotations = [], state } = conclusion;
  const written = run.output?.annotations_count ?? 0;
  if (isFinished(run)) {
    try {
      return await write(remote, run.id, conclusion, []);
    } catch (error) {
      if (httpStatusOf(error) !== 422) throw error;
    }
  } else if (written === 0 || (state?.inputs && stateOf(run).inputs === state.inputs)) {
    return write(remote, run.id, conclusion, annotations.slice(written));
  }
  const replacement = await startRun(remote, run.head_sha, run.external_id ?? "");
  await closeLeftovers(remote, [run]);
  await write(remote, replacement.id, conclusion, annotations);
}

/** The conclusion goes with the last annotations, so that a run never looks whole before it is. */
async function write(remote: Remote, id: number, outcome: Conclusion, annotations: Annotation[]): Promise<void> {
  const { conclusion, title, summary, state, actions = [] } = outcome;
  const update = (fields: object): Promise<unknown> => send(remote, "PATCH /check-runs/{id}", { id, ...fields });
  const left = [...annotations];
  while (left.length > ANNOTATIONS_PER_REQUEST) {
    const interim = mark("check", { inputs: state?.inputs }, "Adding annotations.");
    await update({ output: { title, summary: interim, annotations: left.splice(0, ANNOTATIONS_PER_REQUEST) } });
  }
  const output = {
    title,
    summary: state ? mark("check", state, summary) : summary,
    ...(left.length > 0 && { annotations: left }),
  };
  await update({ status: "completed", conclusion, completed_at: timestamp(), actions, output });
}

function timestamp(): string {
  return new Date().toISOString().replace(/\.\d+/, "");
}
