import {
  LEVELS,
  type Backlog,
  type Finding,
  type HierarchyNode,
  type Result,
  type Skipped,
} from "../analysis/contract/result.js";
import type { Forecast } from "./impact.js";

const SCHEMA_VERSION = 1;

/** Every field is named here, so that nothing becomes a promise by being added to `Result`. */
export function renderJson(result: Result): string {
  return document({
    base: result.base,
    head: result.head,
    complete: result.complete,
    changes: result.changes.map((change) => pick(change, "kind", "type", "variant", "previous", "path", "line")),
    findings: [
      ...result.findings.map(findingFields),
      ...(result.accepted ?? []).map((finding) => ({ ...findingFields(finding), accepted: finding.reason })),
    ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)),
    skipped: result.skipped.map(skippedFields),
    notes: result.notes ?? [],
  });
}

/** A run that judged nothing, in the shape of any other, so that no reader takes it for a pass. */
export function renderFailureJson(reason: string): string {
  const skipped = [{ path: ".", line: 1, reason }];
  return document({ base: null, head: null, complete: false, changes: [], findings: [], skipped, notes: [] });
}

export function renderForecastJson(impact: Forecast): string {
  return document({
    head: impact.head,
    complete: impact.skipped.length === 0,
    type: impact.hierarchy.name,
    hierarchy: tree(impact.hierarchy),
    sites: impact.sites.map(({ path, line, site, finding }) => ({
      path,
      line,
      ...pick(site, "kind", "method"),
      rule: finding?.rule ?? null,
      level: finding?.level ?? null,
    })),
    lists: impact.lists?.map(({ path, line, list, finding }) => ({
      path,
      line,
      name: list.name,
      ...pick(finding, "rule", "level"),
    })),
    stored: impact.stored?.map((it) => pick(it, "path", "line", "entity", "field", "by", "table", "column")),
    skipped: impact.skipped.map(skippedFields),
  });
}

export function renderBacklogJson(backlog: Backlog): string {
  return document({
    head: backlog.head,
    complete: backlog.skipped.length === 0,
    ...pick(backlog, "type", "variant", "path", "line"),
    findings: backlog.findings.map(findingFields),
    skipped: backlog.skipped.map(skippedFields),
  });
}

function skippedFields(skipped: Skipped): object {
  return pick(skipped, "path", "line", "reason");
}

function findingFields(finding: Finding): Pick<Finding, "level" | "evidence"> {
  return {
    ...pick(finding, "rule", "level", "path", "line", "column", "type", "missing", "message", "fingerprint", "likely"),
    evidence: finding.evidence.map((evidence) => pick(evidence, "kind", "text", "path", "line")),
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
