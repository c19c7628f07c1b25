import type { Config } from "../../analysis/contract/config.js";
import { MAX_CONSUMERS, type ConsumerResult } from "../../analysis/contract/consumers.js";
import type { Result } from "../../analysis/contract/result.js";
import type { Snapshot } from "../../analysis/contract/snapshot.js";
import { changesPublicType, diffIn, unread, withConsumers } from "../../analysis/index.js";
import type { SourcedConfig } from "../config.js";
import { explainFailure } from "../failure.js";
import type { CommitRange } from "../range.js";
import { remoteOf, type Remote } from "../session.js";
import { admittedTip, isPrivate, type Library } from "./access.js";
import { withRequestLimit, withTimeLimit, type Timed } from "./budget.js";
import { consumerSnapshot } from "./snapshot.js";

/** The same words whatever the cause. */
const NOT_ADMITTED = "It is missing, out of reach, or private and not shared with this repository.";

export interface ConsumerInputs extends SourcedConfig {
  range: CommitRange;
  /** Whether this repository is. Absent unless GitHub has just said so. */
  isPrivate?: boolean;
}

type Trees = Record<"base" | "head", Snapshot>;

/** Adds what the change does to the consumers that the config names. Throws only when the run is stopped. */
export async function judgeConsumers(
  remote: Remote,
  inputs: ConsumerInputs,
  trees: Trees,
  result: Result,
): Promise<Result> {
  const { config } = inputs;
  const names = namesOf(remote, config);
  if (names.length === 0 || !(await changesPublicType(trees.base, trees.head, { ...remote.engine, config })))
    return result;
  if (names.length > MAX_CONSUMERS) {
    const refusal = `No consumer was read: the config files name ${names.length}, and the limit is ${MAX_CONSUMERS}.`;
    return { ...result, notes: [...(result.notes ?? []), refusal] };
  }

  let known = inputs.isPrivate;
  const library: Library = { ...remote, isPrivate: async () => (known ??= await isPrivate(remote)) };
  return withTimeLimit(remote, async (timed) => {
    const consumers: ConsumerResult[] = [];
    // One at a time, so that twenty take no more memory than one.
    for (const [index, name] of names.entries()) {
      const judged = await judgeConsumer(timed, name, library, inputs, trees);
      remote.engine?.signal?.throwIfAborted();
      const label = inputs.ownConsumers?.includes(name) ? name : `number ${index + 1} of the shared config`;
      consumers.push(typeof judged === "string" ? unread(label, judged) : judged);
    }
    return withConsumers(result, consumers);
  });
}

/** Each once, and without the repository itself, which a shared file may well name. */
function namesOf({ owner, repo }: Remote, { consumers = [] }: Config): string[] {
  const seen = new Set([`${owner}/${repo}`.toLowerCase()]);
  return consumers.filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}

/** A string says why the consumer was not read. */
async function judgeConsumer(
  timed: Timed,
  repository: string,
  library: Library,
  { range, config }: ConsumerInputs,
  { base, head }: Trees,
): Promise<ConsumerResult | string> {
  const [owner = "", repo = ""] = repository.split("/");
  const remote = withRequestLimit(remoteOf(timed.remote, { owner, repo }));
  try {
    remote.engine?.signal?.throwIfAborted();
    // Only a repository that exists can be slow to give its config.
    const sha = await timed.inTime(admittedTip(remote, library)).catch(() => undefined);
    if (sha === undefined) return NOT_ADMITTED;
    const snapshot = await timed.inTime(consumerSnapshot(remote, sha));
    const found = await timed.inTime(diffIn({ repository, snapshot }, base, head, { ...remote.engine, config }));
    snapshot.keep(found.findings.map(({ path }) => path));
    const commitUrl = `${new URL(range.url).origin}/${repository}/blob/${sha}`;
    return { ...found, findings: found.findings.map((finding) => ({ ...finding, commitUrl })) };
  } catch (error) {
    return explainFailure(error);
  }
}
