/** `diff` and `impact`, asked once of the repository and once more of each consumer, joined with it in one tree. */
import { forecastOf, consumerResultOf, unread } from "./consumers/findings.js";
import { CONSUMER_GLOB, joined, libraryPath, withOwnPaths } from "./consumers/joined.js";
import { defaultConfig } from "./contract/config.js";
import { MAX_CONSUMERS, type Consumer, type ConsumerResult, type OpenConsumer } from "./contract/consumers.js";
import type { Change, Impact, Place, Result } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { diff as diffAlone } from "./diff.js";
import { impact as impactAlone } from "./impact.js";
import type { Options as OwnOptions } from "./sources/options.js";

export interface Options extends OwnOptions {
  /** For `diff` and `impact`: other repositories that use this one's types. */
  consumers?: readonly Consumer[];
}

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, head: Snapshot, options: Options = {}): Promise<Result> {
  refuseTooMany(options);
  const result = await diffAlone(base, head, options);
  if (!options.consumers?.length) return result;
  return withConsumers(result, await askEach(options, (consumer) => diffIn(consumer, base, head, options)));
}

/** What a change does to one consumer. Throws if the consumer cannot be read. */
export async function diffIn(
  consumer: OpenConsumer,
  base: Snapshot,
  head: Snapshot,
  options: OwnOptions,
): Promise<ConsumerResult> {
  const { snapshot } = consumer;
  const result = await diffAlone(joined(base, snapshot), joined(head, snapshot), forConsumer(options));
  const types = result.changes.map(({ type }) => type);
  return consumerResultOf(consumer, result, types);
}

/** A change to a record is news once a finding comes of it, here or in a consumer. */
export function withConsumers(result: Result, consumers: ConsumerResult[]): Result {
  const causes = consumers.flatMap(({ findings }) => findings).flatMap((finding) => finding.causes);
  const keyOf = ({ kind, type, variant, path }: Change): string => JSON.stringify([kind, type, variant, path]);
  const changes = new Map([...result.changes, ...causes].map((change) => [keyOf(change), change]));
  return { ...result, changes: [...changes.values()], consumers };
}

/**
 * For a type, the sites and lists that a new variant would reach. For a variant, those that still lack it. The name may
 * be simple, nested or qualified. Where modules share a qualified name, `path#Name` picks one.
 */
export async function impact(tree: Snapshot, name: string, options: Options = {}): Promise<Impact> {
  refuseTooMany(options);
  const answer = await impactAlone(tree, name, options);
  if (!options.consumers?.length || (answer.kind !== "found" && answer.kind !== "backlog")) return answer;
  const ask = ({ snapshot }: OpenConsumer, { path }: Place, qualified: string): Promise<Impact> =>
    impactAlone(joined(tree, snapshot), `${libraryPath(path)}#${qualified}`, forConsumer(options));

  if (answer.kind === "backlog") {
    const consumers = await askEach(options, async (consumer) => {
      const backlog = await ask(consumer, answer, answer.variant);
      return consumerResultOf(consumer, backlog.kind === "backlog" ? backlog : { findings: [], skipped: [] }, [
        answer.type,
      ]);
    });
    return { ...answer, consumers };
  }
  const { hierarchy } = answer;
  const forecasts = await askEach(options, async (it) =>
    forecastOf(it, await ask(it, hierarchy, hierarchy.name), hierarchy.name),
  );
  const consumers = forecasts.map((it) =>
    "sites" in it ? it : { repository: it.repository, head: it.head, notes: it.notes, sites: [], lists: [] },
  );
  return { ...answer, consumers };
}

/** One at a time, so that twenty take no more memory than one. */
async function askEach<Answer>(
  { consumers = [], signal }: Options,
  question: (consumer: OpenConsumer) => Promise<Answer>,
): Promise<(Answer | ConsumerResult)[]> {
  const answers: (Answer | ConsumerResult)[] = [];
  for (const { repository, snapshot } of consumers) {
    try {
      answers.push(
        await question({ repository, snapshot: typeof snapshot === "function" ? await snapshot() : snapshot }),
      );
    } catch (error) {
      signal?.throwIfAborted();
      answers.push(unread(repository, withOwnPaths(error instanceof Error ? error.message : String(error))));
    }
  }
  return answers;
}

function refuseTooMany({ consumers = [] }: Options): void {
  if (consumers.length <= MAX_CONSUMERS) return;
  throw new RangeError(`There are ${consumers.length} consumers, and the limit is ${MAX_CONSUMERS}.`);
}

/** The library's config says which types and rules matter. Its globs are about its own paths. */
function forConsumer({ config = defaultConfig, ...options }: OwnOptions): OwnOptions {
  const { parse, cache, shortcuts, readAhead, signal, onProgress } = options;
  return {
    config: {
      ...config,
      include: [CONSUMER_GLOB],
      exclude: defaultConfig.exclude,
      // The one is no change to a closed type, and the other is reported at the library's own declaration.
      openHierarchies: false,
      rules: { ...config.rules, "stored-value": "off" },
    },
    resolvedOnly: true,
    parse,
    cache,
    shortcuts,
    readAhead,
    signal,
    onProgress: onProgress && ((message) => onProgress(withOwnPaths(message))),
  };
}
