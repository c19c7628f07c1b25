import { defaultConfig } from "../../analysis/contract/config.js";
import type { Change, Finding } from "../../analysis/contract/result.js";
import { shownOf, type Visibility } from "../shown.js";
import { count, describeChange, describeOutcome, listOf, quote, simpleName, tally } from "../wording.js";
import { fence, prose } from "./escape.js";
import { blocks, fit, quietLine, type Link } from "./layout.js";
import { BADGES, casesToPaste, needsCase, siteTable } from "./sites.js";

/** GitHub takes 65,536 characters, and a marker goes in front. */
const MAX_BYTES = 50_000;
const OPEN_ROWS = 8;
const NAMED_CHANGES = 4;

/** For the line that changed a type. `all` is every finding that the change led to, and the quiet ones are counted. */
export function renderTypeComment(
  changes: readonly Change[],
  all: readonly Finding[],
  link: Link,
  config: Visibility = defaultConfig,
): string {
  const findings = shownOf(all, config);
  const heading = `**${prose(describeChanges(changes))}${cost(changes, findings)}.**`;
  return fit(MAX_BYTES, (limit) =>
    blocks(
      heading,
      siteTable(findings, link, OPEN_ROWS, limit),
      casesToPaste(findings, limit),
      quietLine(all, config),
      wayOut(findings),
    ),
  );
}

function describeChanges(changes: readonly Change[]): string {
  const named = changes.slice(0, NAMED_CHANGES);
  const others = changes.length - named.length;
  const [first, ...rest] = named;
  const onlyGains = changes.every(isGain);
  const phrases =
    first && onlyGains
      ? [describeChange(first), ...rest.map(({ variant = "" }) => quote(simpleName(variant)))]
      : named.map(describeChange);
  return listOf([...phrases, ...(others > 0 ? [count(others, onlyGains ? "other" : "other change")] : [])]);
}

function cost(changes: readonly Change[], findings: readonly Finding[]): string {
  if (!changes.every(isGain) || !findings.every(needsCase)) return `: ${tally(findings)}`;
  return `, and ${count(findings.length, "site has", "sites have")} no case for ${changes.length > 1 ? "them" : "it"}`;
}

function isGain({ kind }: Change): boolean {
  return kind === "variant-added";
}

/** For a finding's own line. A suggestion replaces the line that the comment is on, so it needs the right one. */
export function renderSiteComment(finding: Finding, onSuggestedLine: boolean): string {
  const { level, rule, message, fix } = finding;
  return fit(MAX_BYTES, (limit) =>
    blocks(
      `${BADGES[level]} **${level}** (${rule}): ${prose(message)}${fate(finding)}`,
      fix && onSuggestedLine && limit === Infinity
        ? fence("suggestion", fix.suggestion.replacement)
        : casesToPaste([finding], limit),
      wayOut([finding]),
    ),
  );
}

/** The message says that the variant reaches a catch-all, but not what that does. */
function fate({ rule, site }: Finding): string {
  return rule === "swallowed-case" && site ? ` As it stands, it ${prose(describeOutcome(site.outcome))}.` : "";
}

function wayOut(findings: readonly Finding[]): string | false {
  return (
    findings.some(({ rule }) => rule === "swallowed-case") &&
    "<sub>Where the catch-all is what you mean, put `// sealwatch-ignore` above it.</sub>"
  );
}

export interface ReviewContent {
  commit: string;
  /** The quiet ones among them are only counted. */
  findings: readonly Finding[];
  /** The findings that no comment holds, because GitHub takes none on their lines. */
  unanchored: readonly Finding[];
  checksUrl?: string;
}

/** A review cannot be deleted, so its body names the commit that it speaks of. */
export function renderReview(
  { commit, findings, unanchored, checksUrl }: ReviewContent,
  link: Link,
  config: Visibility = defaultConfig,
): string {
  const pointer = checksUrl ? ` [The check](${checksUrl}) has the current verdict.` : "";
  return fit(MAX_BYTES, (limit) =>
    blocks(
      `**Sealwatch** has ${tally(shownOf(findings, config))} for ${commit}.${pointer}`,
      siteTable(unanchored, link, OPEN_ROWS, limit),
      casesToPaste(unanchored, limit),
      quietLine(findings, config),
    ),
  );
}

export function renderAddressed(commit: string): string {
  return `✅ **Addressed** as of ${commit}: Sealwatch no longer reports this.`;
}
