/** The wording of `impact` that text and Markdown share. */
import {
  LEVELS,
  type Backlog,
  type Finding,
  type Impact,
  type ImpactedList,
  type ImpactedSite,
  type Level,
  type Place,
} from "../analysis/contract/result.js";
import type { StoredColumn } from "../analysis/contract/stored.js";
import { findingsEverywhere } from "./consumers.js";
import { count, describeOutcome, quote, simpleName, tally, variantLabel } from "./wording.js";

/** What the next variant of a type would reach. */
export type Forecast = Extract<Impact, { kind: "found" }>;

const HEADINGS = {
  error: "These would stop compiling",
  warning: "These would swallow it, in a catch-all that nothing reaches today",
  notice: "These would treat it like other variants that they do not name, or are a guess",
  none: "These would take it on purpose",
};

const LIST_HEADINGS = {
  warning: "These lists are enforced, and would need an entry",
  notice: "These lists would probably need an entry",
};

const STORED_HEADINGS = {
  ordinal: "These store its ordinal, so a new constant must come last",
  name: "These store its name, so a rename or a removal needs a migration",
};

/** A site, a list or a column that the next variant would reach. */
export interface Reached extends Place {
  name: string;
  /** Follows the name: "returns `0`". */
  fate: string;
  /** "switch, names 2 of 3" */
  share: string;
}

/** Sites and then lists, by the level of the finding that they would give. */
export function groupsOf({
  sites,
  lists = [],
  stored = [],
}: Pick<Forecast, "sites" | "lists" | "stored">): { level?: Level; heading: string; places: Reached[] }[] {
  return [
    ...[...LEVELS, undefined].map((level) => ({
      level,
      heading: HEADINGS[level ?? "none"],
      places: sites.filter(({ finding }) => finding?.level === level).map(reachedSite),
    })),
    ...(["warning", "notice"] as const).map((level) => ({
      level,
      heading: LIST_HEADINGS[level],
      places: lists.filter(({ finding }) => finding.level === level).map(reachedList),
    })),
    ...(["ordinal", "name"] as const).map((by) => ({
      heading: STORED_HEADINGS[by],
      places: stored.filter((column) => column.by === by).map(reachedColumn),
    })),
  ].filter(({ places }) => places.length > 0);
}

function reachedSite({ path, line, site, finding, coveredBy }: ImpactedSite): Reached {
  const fate =
    coveredBy === undefined ? describeOutcome(site.outcome, finding?.level) : `is covered by ${quote(coveredBy)}`;
  return { path, line, name: site.method, fate, share: `${site.kind}, names ${site.named} of ${site.variants}` };
}

function reachedList({ path, line, list }: ImpactedList): Reached {
  return { path, line, name: list.name, fate: "would lack it", share: `list, names ${list.named} of ${list.variants}` };
}

function reachedColumn({ path, line, entity, field, table, column, by, isByDefault }: StoredColumn): Reached {
  const fate = `is stored in ${quote(table === undefined ? column : `${table}.${column}`)}`;
  return {
    path,
    line,
    name: `${simpleName(entity)}.${field}`,
    fate,
    share: `by ${by}${isByDefault ? ", the default" : ""}`,
  };
}

export function describeForecast({ hierarchy, sites, lists = [] }: Forecast): string {
  const findings = [...sites, ...lists].flatMap(({ finding }) => finding ?? []);
  const reach = count(sites.length, "site") + (lists.length > 0 ? ` and ${count(lists.length, "list")}` : "");
  const cost = findings.length > 0 ? `, and give ${tally(findings)}` : "";
  return `A new variant of ${quote(hierarchy.simpleName)} would reach ${reach}${cost}.`;
}

export function describeBacklog(backlog: Backlog, shown: readonly Finding[]): string {
  const name = quote(variantLabel(backlog.type, backlog.variant));
  if (shown.length > 0) return `${count(shown.length, "place still lacks", "places still lack")} ${name}.`;
  return findingsEverywhere(backlog).length > 0 ? `No place is likely to need ${name}.` : `No place lacks ${name}.`;
}
