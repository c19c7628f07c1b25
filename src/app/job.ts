import { z } from "zod";
import { acceptanceSchema, announcementSchema } from "../github/index.js";

const id = z.number().int().positive();
const installation = { installationId: id };
const repository = { ...installation, owner: z.string(), repo: z.string() };

const jobSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("pull-request"),
    ...repository,
    number: id,
    /** Only says where to report a failure: a run judges whatever the head is by then. */
    headSha: z.string().optional(),
    force: z.boolean().optional(),
    /** A sweep found it, so no one is waiting for it. */
    swept: z.boolean().optional(),
    /** Post no review. */
    checkOnly: z.boolean().optional(),
    announced: announcementSchema.optional(),
    acceptance: acceptanceSchema.optional(),
  }),
  z.object({
    kind: z.literal("merge-group"),
    ...repository,
    baseSha: z.string(),
    headSha: z.string(),
    headRef: z.string().optional(),
    force: z.boolean().optional(),
    acceptance: acceptanceSchema.optional(),
  }),
  z.object({
    kind: z.literal("rerun"),
    ...repository,
    headSha: z.string(),
    externalId: z.string().optional(),
    pullNumbers: z.array(id),
  }),
  z.object({ kind: z.literal("accept"), ...repository, checkRunId: id, sender: z.string() }),
  z.object({ kind: z.literal("sweep-app") }),
  /** `all` takes every open pull request, however old: the App has just been let in. */
  z.object({ kind: z.literal("sweep-installation"), ...installation, all: z.boolean() }),
  z.object({ kind: z.literal("sweep-repository"), ...repository, all: z.boolean() }),
]);

export type Job = z.infer<typeof jobSchema>;
export type JobOf<Kind extends Job["kind"]> = Extract<Job, { kind: Kind }>;

/** Jobs wait in Redis across upgrades. Raise this when an older worker could no longer run them. */
const VERSION = 1;

export function storeJob(job: Job): object {
  return { version: VERSION, ...job };
}

/** Undefined for a job that another release wrote and this one cannot run. */
export function loadJob(stored: unknown): Job | undefined {
  return z.object({ version: z.literal(VERSION) }).safeParse(stored).success
    ? jobSchema.safeParse(stored).data
    : undefined;
}

/** Jobs with one key never run together, and only one of them waits. */
export function jobKey(job: Job): string {
  return [job.kind, installationOf(job), ...subjectOf(job)].join("/");
}

function subjectOf(job: Job): (string | number | boolean)[] {
  switch (job.kind) {
    case "pull-request":
      return [job.owner, job.repo, job.number];
    case "merge-group":
      return [job.owner, job.repo, job.headSha];
    case "rerun":
      return [job.owner, job.repo, job.headSha, job.externalId ?? ""];
    case "accept":
      // A click by someone who may not accept must not displace a click by someone who may.
      return [job.owner, job.repo, job.checkRunId, job.sender];
    case "sweep-app":
      return [];
    case "sweep-installation":
      return [job.all];
    case "sweep-repository":
      return [job.owner, job.repo, job.all];
  }
}

/** Whose turn a job takes. The App's own work counts as installation 0. */
export function installationOf(job: Job): number {
  return job.kind === "sweep-app" ? 0 : job.installationId;
}

/** Background jobs go after all others, and only while the installation has requests to spare. */
export function isBackground(job: Job): boolean {
  return job.kind.startsWith("sweep-") || (job.kind === "pull-request" && job.swept === true);
}

/** The one job that does for two with the same key: the newer, with all that the older was asked to do. */
export function supersede(older: Job | undefined, newer: Job): Job {
  if (older?.kind === "merge-group" && newer.kind === "merge-group") return { ...older, ...newer };
  if (older?.kind !== "pull-request" || newer.kind !== "pull-request") return newer;
  const { swept, checkOnly, ...job } = { ...older, ...newer };
  return {
    ...job,
    ...(older.swept && newer.swept && { swept }),
    ...(older.checkOnly && newer.checkOnly && { checkOnly }),
  };
}
