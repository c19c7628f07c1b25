import type { ConsumerFinding, ConsumerResult } from "../analysis/contract/consumers.js";
import {
  LEVELS,
  type Backlog,
  type Finding,
  type HierarchyNode,
  type ImpactedList,
  type ImpactedSite,
  type Level,
  type Result,
  type Skipped,
} from "../analysis/contract/result.js";
import { findingsEverywhere, isInConsumer, notesEverywhere } from "./consumers.js";
import type { Forecast } from "./impact.js";

const SCHEMA_VERSION = 1;

type Leveled = Record<string, unknown> & { level: Level | null };

/** Every field is named here, so that nothing becomes a promise by being added to `Result`. */
export function renderJson(result: Result): string {
  return document({
    base: result.base,
    head: result.head,
    complete: result.complete,
    changes: result.changes.map((change) => pick(change, "kind", "type", "variant", "previous", "path", "line")),
    findings: [
      ...findingsEverywhere(result).map(findingFields),
      ...(result.accepted ?? []).map((finding) => ({ ...findingFields(finding), accepted: finding.reason })),
    ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)),
    skipped: result.skipped.map(skippedFields),
    notes: notesEverywhere(result),
    consumers: result.consumers?.map(consumerFields),
  });
}

/** A run that judged nothing, in the shape of any other, so that no reader takes it for a pass. */
export function renderFailureJson(reason: string): string {
  const skipped = [{ path: ".", line: 1, reason }];
  return document({ base: null, head: null, complete: false, changes: [], findings: [], skipped, notes: [] });
}

export function renderForecastJson(impact: Forecast): string {
  const { consumers = [] } = impact;
  const lists = [
    ...(impact.lists ?? []).map(listFields),
    ...consumers.flatMap((it) => it.lists.map(listFields).map(inConsumer(it))),
  ];
  return document({
    head: impact.head,
    complete: impact.skipped.length === 0,
    type: impact.hierarchy.name,
    hierarchy: tree(impact.hierarchy),
    sites: [
      ...impact.sites.map(siteFields),
      ...consumers.flatMap((it) => it.sites.map(siteFields).map(inConsumer(it))),
    ],
    lists: lists.length > 0 ? lists : undefined,
    stored: impact.stored?.map((it) => pick(it, "path", "line", "entity", "field", "by", "table", "column")),
    skipped: impact.skipped.map(skippedFields),
    ...consumersAndNotes(impact),
  });
}

export function renderBacklogJson(backlog: Backlog): string {
  return document({
    head: backlog.head,
    complete: backlog.skipped.length === 0,
    ...pick(backlog, "type", "variant", "path", "line"),
    findings: findingsEverywhere(backlog).map(findingFields),
    skipped: backlog.skipped.map(skippedFields),
    ...consumersAndNotes(backlog),
  });
}

function siteFields({ path, line, site, finding }: ImpactedSite): Leveled {
  return { path, line, ...pick(site, "kind", "method"), rule: finding?.rule ?? null, level: finding?.level ?? null };
}

function listFields({ path, line, list, finding }: ImpactedList): Leveled {
  return { path, line, name: list.name, ...pick(finding, "rule", "level") };
}

function inConsumer({ repository }: Pick<ConsumerResult, "repository">): (place: Leveled) => object {
  return (place) => ({ ...place, level: place.level && "notice", repository, levelAtHome: place.level });
}

function consumersAndNotes(impact: Forecast | Backlog): object {
  return impact.consumers ? { notes: notesEverywhere(impact), consumers: impact.consumers.map(consumerFields) } : {};
}

function consumerFields({ repository, head, notes }: Omit<ConsumerResult, "findings">): object {
  return { repository, head, complete: notes.length === 0 };
}

function skippedFields(skipped: Skipped): object {
  return pick(skipped, "path", "line", "reason");
}

function findingFields(finding: Finding): Pick<Finding, "level" | "evidence"> {
  return {
    ...pick(finding, "rule", "level", "path", "line", "column", "type", "missing", "message", "fingerprint", "likely"),
    ...(isInConsumer(finding) && pick(finding, "repository", "levelAtHome")),
    evidence: finding.evidence.map((it: ConsumerFinding["evidence"][number]) =>
      pick(it, "kind", "text", "path", "line", "repository"),
    ),
  };
}

function tree(node: HierarchyNode): object {
  return { ...pick(node, "name", "kind", "path", "line"), children: node.children.map(tree) };
}

function pick<T, K extends keyof T>(value: T, ...keys: K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, value[key]])) as Pick<T, K>;
}

function document(fields: object): string {
  return `${JSON.stringify({ schemaVersion: SCHEMA_VERSION, ...fields }, null, 2)}\n`;
}
