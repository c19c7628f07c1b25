import { defaultConfig } from "../../analysis/contract/config.js";
import type { Change, Finding } from "../../analysis/contract/result.js";
import { describeType } from "../changes.js";
import { ownOf, tallyEverywhere } from "../consumers.js";
import { entriesOf } from "../entries.js";
import { shownOf, type Visibility } from "../shown.js";
import { describeOutcome } from "../wording.js";
import { consumerSections } from "./consumers.js";
import { fence, prose } from "./escape.js";
import { blocks, layOut, noLink, quietLine, type Link } from "./layout.js";
import { BADGES, casesToPaste, listAdvice, places, reasons } from "./places.js";

/** GitHub takes 65,536 characters, and a marker goes in front. */
const MAX_BYTES = 50_000;

/** For the line that changed a type. `all` is every finding that the change led to, and the quiet ones are counted. */
export function renderTypeComment(
  changes: readonly Change[],
  all: readonly Finding[],
  link: Link,
  config: Visibility = defaultConfig,
  toAccept = "",
): string {
  const findings = shownOf(all, config);
  const entries = entriesOf(ownOf(findings));
  const heading = `**${prose(describeType(changes, findings))}**`;
  const footer = smallPrint(quietLine(all, config), wayOut(ownOf(findings)), prose(toAccept));
  return layOut(MAX_BYTES, (room) =>
    blocks(heading, places(entries, link, room), consumerSections(findings, room, "####"), footer),
  );
}

/** For a finding's own line. A suggestion replaces the line that the comment is on, so it needs the right one. */
export function renderSiteComment(
  finding: Finding,
  onSuggestedLine: boolean,
  link: Link = noLink,
  toAccept = "",
): string {
  const { level, rule, message, fix } = finding;
  const comment = (code: string): string =>
    blocks(
      `${BADGES[level]} **${level}** (${rule}): ${prose(message)}${fate(finding)}`,
      reasons(finding, link),
      listAdvice(finding, link),
      code,
      smallPrint(wayOut([finding]), prose(toAccept)),
    );
  const suggested = fix && onSuggestedLine && comment(fence("suggestion", fix.suggestion.replacement));
  if (suggested && Buffer.byteLength(suggested) <= MAX_BYTES) return suggested;
  return layOut(MAX_BYTES, (room) => comment(casesToPaste([finding], room)));
}

/** The message says that the variant reaches a catch-all, but not what that does, unless it throws. */
function fate({ rule, level, site }: Finding): string {
  if (rule !== "swallowed-case" || !site || site.outcome.kind === "throws") return "";
  return ` As it stands, it ${prose(describeOutcome(site.outcome, level))}.`;
}

function wayOut(findings: readonly Finding[]): string {
  const has = (rule: Finding["rule"]): boolean => findings.some((finding) => finding.rule === rule);
  if (has("unlisted-variant")) {
    const what = has("swallowed-case") ? "a catch-all or a list" : "a list";
    return `Where ${what} is right as it is, put a \`sealwatch-ignore\` comment above it.`;
  }
  return has("swallowed-case") ? "Where the catch-all is what you mean, put `// sealwatch-ignore` above it." : "";
}

function smallPrint(...sentences: string[]): string {
  const text = sentences.filter(Boolean).join(" ");
  return text && `<sub>${text}</sub>`;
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
  const heading = `**Sealwatch** has ${tallyEverywhere(shownOf(findings, config))} for ${commit}.${pointer}`;
  const listed = shownOf(unanchored, config);
  const entries = entriesOf(ownOf(listed));
  const footer = smallPrint(quietLine(findings, config));
  return layOut(MAX_BYTES, (room) =>
    blocks(heading, places(entries, link, room), consumerSections(listed, room, "####"), footer),
  );
}

export function renderAddressed(commit: string): string {
  return `✅ **Addressed** as of ${commit}: Sealwatch no longer reports this.`;
}
