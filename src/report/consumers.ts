/** What every format says of consumers. */
import type { ConsumerFinding, ConsumerForecast, ConsumerResult } from "../analysis/contract/consumers.js";
import type { Finding, Level } from "../analysis/contract/result.js";
import { shownOf, type Visibility } from "./shown.js";
import { count, quote, listOfSome, tally } from "./wording.js";

const NAMED = 3;

type Consumer = Pick<ConsumerResult, "repository" | "head" | "notes">;

export function isInConsumer(finding: Finding): finding is ConsumerFinding {
  return "repository" in finding;
}

/** The repository's own findings, and then those of its consumers. */
export function findingsEverywhere(result: { findings: Finding[]; consumers?: ConsumerResult[] }): Finding[] {
  return [...result.findings, ...(result.consumers ?? []).flatMap(({ findings }) => findings)];
}

export function shownInConsumers({ consumers }: { consumers?: ConsumerResult[] }, config: Visibility): Finding[] {
  return shownOf(findingsEverywhere({ findings: [], consumers }), config);
}

export function ownOf(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => !isInConsumer(finding));
}

/** In the order in which the consumers were named. */
export function byConsumer(findings: readonly Finding[]): [repository: string, findings: ConsumerFinding[]][] {
  const theirs = findings.filter(isInConsumer);
  const repositories = new Set(theirs.map(({ repository }) => repository));
  return [...repositories].map((name) => [name, theirs.filter(({ repository }) => repository === name)]);
}

/** How sure a finding is. In a consumer even a switch that will not compile is a notice. */
export function levelAtHome(finding: Finding): Level {
  return isInConsumer(finding) ? finding.levelAtHome : finding.level;
}

/** "1 error, plus 3 notices in 2 consumers". `own` is what to say of the repository's own findings, if anything. */
export function tallyEverywhere(
  findings: readonly Finding[],
  own = ownOf(findings).length > 0 ? tally(ownOf(findings)) : "",
): string {
  const consumers = byConsumer(findings).length;
  const where = consumers > 1 ? count(consumers, "consumer") : "a consumer";
  const theirs = consumers > 0 && `${tally(findings.filter(isInConsumer))} in ${where}`;
  return [own, theirs].filter(Boolean).join(", plus ") || tally([]);
}

export function notesEverywhere({
  notes = [],
  consumers = [],
}: {
  notes?: string[];
  consumers?: Consumer[];
}): string[] {
  return [...notes, ...consumers.flatMap((consumer) => consumer.notes)];
}

/** Names the consumers that were read whole, and have no section. Empty when there are none. */
export function describeUnaffected(consumers: readonly Consumer[] = [], shown: readonly Finding[]): string {
  const affected = new Set(byConsumer(shown).map(([repository]) => repository));
  const names = consumers.filter((it) => it.notes.length === 0 && !affected.has(it.repository));
  const list = listOfSome(
    names.map(({ repository }) => quote(repository)),
    NAMED,
    "other consumer",
  );
  return list && `Nothing to report in ${list}.`;
}

/** Follows the sentence on what the next variant would reach at home. Empty when no consumer was read. */
export function describeReach(consumers: readonly ConsumerForecast[] = []): string {
  const read = consumers.filter(({ head }) => head !== null);
  const places = read.flatMap(({ sites, lists }) => [...sites, ...lists]).length;
  const names = listOfSome(
    read.map(({ repository }) => quote(repository)),
    NAMED,
    "other consumer",
  );
  return names && `In ${names} it would reach ${places > 0 ? count(places, "place") : "nothing"}.`;
}

export function consumerTitle(repository: string): string {
  return `In the consumer ${quote(repository)}`;
}
