import { z } from "zod";
import { BrokenAnswer, collect, get, items, persist, send, unlessMissing } from "../api.js";
import type { Remote } from "../session.js";
import { readMarker, type Fields } from "../marker.js";
import type { Annotation } from "./annotations.js";

export const CHECK_NAME = "sealwatch";

const ANNOTATIONS_PER_REQUEST = 50;

const runSchema = z.object({
  id: z.number(),
  name: z.string().default(CHECK_NAME),
  head_sha: z.string().default(""),
  external_id: z.string().nullish(),
  status: z.string().default("queued"),
  conclusion: z.string().nullish(),
  app: z.object({ id: z.number().optional(), slug: z.string().optional() }).nullish(),
  output: z
    .object({ title: z.string().nullish(), summary: z.string().nullish(), annotations_count: z.number().optional() })
    .nullish(),
});
export type CheckRun = z.infer<typeof runSchema>;

const pageSchema = z.object({ check_runs: z.array(runSchema) }).transform((page) => page.check_runs);

export interface Conclusion {
  conclusion: "success" | "failure" | "neutral" | "skipped" | "cancelled" | "timed_out";
  title: string;
  summary: string;
  annotations?: Annotation[];
  actions?: { label: string; description: string; identifier: string }[];
}

export function isOurs(remote: Remote, { name, app }: CheckRun): boolean {
  return name === CHECK_NAME && (remote.appId === undefined || (app?.id ?? remote.appId) === remote.appId);
}

/**
 * What a finished run recorded: `inputs` is a digest of what it read, `blocking` one of the findings that it offers
 * to accept, and `acceptedBy` a login.
 */
export function stateOf(run: CheckRun | undefined): Fields {
  return (run?.status === "completed" && readMarker("check", run.output?.summary)?.fields) || {};
}

export function readRun(remote: Remote, id: number): Promise<CheckRun> {
  return get(remote, runSchema, "/check-runs/{id}", { id });
}

/** Our runs on a commit, the newest first. With `externalId`, only those for that pull request or merge group. */
export async function listRuns(remote: Remote, ref: string, externalId?: string): Promise<CheckRun[]> {
  const query = { ref, check_name: CHECK_NAME, filter: "all" };
  const runs = await unlessMissing(collect(items(remote, pageSchema, "/commits/{ref}/check-runs", query)));
  return (runs ?? [])
    .filter((run) => isOurs(remote, run) && (!externalId || !run.external_id || run.external_id === externalId))
    .sort((a, b) => b.id - a.id);
}

/**
 * Takes up the run that a crash left open, or starts one. A finished run cannot be reopened, and annotations can
 * only be added to, so a run that has some is closed instead.
 */
export async function openRun(remote: Remote, sha: string, externalId: string, earlier: CheckRun[]): Promise<CheckRun> {
  const run = reusable(earlier);
  await closeLeftovers(remote, earlier.slice(run ? 1 : 0));
  if (run) return run;
  return persist(remote, async (again) => {
    const landed = again ? reusable(await listRuns(remote, sha, externalId)) : undefined;
    if (landed) return landed;
    const route = "POST /check-runs";
    const fields = { name: CHECK_NAME, head_sha: sha, external_id: externalId, status: "in_progress" };
    const created = runSchema.safeParse(await send(remote, route, { ...fields, started_at: timestamp() }));
    if (!created.success) throw new BrokenAnswer(route);
    return created.data;
  });
}

function reusable([newest]: CheckRun[]): CheckRun | undefined {
  return newest && newest.status !== "completed" && !newest.output?.annotations_count ? newest : undefined;
}

export async function closeLeftovers(remote: Remote, runs: CheckRun[]): Promise<void> {
  for (const run of runs.filter(({ status }) => status !== "completed")) {
    await conclude(remote, run, { conclusion: "cancelled", title: "Interrupted", summary: "This run never finished." });
  }
}

/** The conclusion goes with the last annotations, so that a run never looks whole before it is. */
export async function conclude(remote: Remote, { id, output }: CheckRun, outcome: Conclusion): Promise<void> {
  const { conclusion, title, summary, annotations = [], actions = [] } = outcome;
  let sent = 0;
  do {
    const batch = annotations.slice(sent, sent + ANNOTATIONS_PER_REQUEST);
    sent += batch.length;
    const fields =
      sent < annotations.length
        ? { output: { title, summary: "Adding annotations.", annotations: batch } }
        : {
            status: "completed",
            conclusion,
            completed_at: timestamp(),
            actions,
            output: { title, summary, ...(batch.length > 0 && { annotations: batch }) },
          };
    const expected = (output?.annotations_count ?? 0) + sent;
    await persist(remote, async (again) => {
      if (again && batch.length > 0) {
        const now = await readRun(remote, id);
        if (now.status === "completed" || (now.output?.annotations_count ?? 0) >= expected) return;
      }
      await send(remote, "PATCH /check-runs/{id}", { id, ...fields });
    });
  } while (sent < annotations.length);
}

function timestamp(): string {
  return new Date().toISOString().replace(/\.\d+/, "");
}
