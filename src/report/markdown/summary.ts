import { defaultConfig, type Config } from "../../analysis/contract/config.js";
import { LEVELS, type Result } from "../../analysis/contract/result.js";
import { reaches, verdictOf } from "../../analysis/contract/verdict.js";
import { shownOf, type Visibility } from "../shown.js";
import { count, describeChange, listOf, simpleName, tally } from "../wording.js";
import { code, prose } from "./escape.js";
import { blocks, bullets, fit, noLink, placeLink, quietLine, type Link } from "./layout.js";
import { picture } from "./picture.js";
import { casesToPaste, siteTable } from "./sites.js";

const OPEN_ROWS = 25;
const MAX_PICTURES = 10;
const MAX_BACKLOGS = 3;

export interface MarkdownOptions {
  link?: Link;
  /** Sentences on how the result came about, with code between single backticks. */
  remarks?: readonly string[];
  /** Markdown of our own that follows the verdict in its paragraph, such as the offer to accept. */
  afterVerdict?: string;
  /** Lists are cut until the whole fits. */
  maxBytes?: number;
}

/** A whole result. The first paragraph is the verdict, and nothing else is. */
export function renderMarkdown(whole: Result, config: Config, options: MarkdownOptions = {}): string {
  const { link = noLink, remarks = [], afterVerdict, maxBytes = Infinity } = options;
  const result = { ...whole, findings: shownOf(whole.findings, config) };
  const { changes, findings, skipped, hierarchies } = result;
  return fit(maxBytes, (limit) => {
    const pictures = hierarchies.slice(0, Math.min(MAX_PICTURES, Math.ceil(limit / 20)));
    return `${blocks(
      [verdictLine(result, config), afterVerdict].filter(Boolean).join(" "),
      ...[...(result.notes ?? []), ...remarks].map((remark) => `> ${prose(remark)}`),
      section(
        "Changes",
        bullets(
          changes,
          limit,
          (change) => `${prose(describeChange(change))} in ${placeLink(link, change, change.side)}`,
        ),
      ),
      section("Findings", blocks(siteTable(findings, link, OPEN_ROWS, limit), casesToPaste(findings, limit))),
      quietLine(whole.findings, config),
      section(
        "Skipped",
        bullets(skipped, limit, (place) => `${placeLink(link, place)}: ${prose(place.reason)}`),
      ),
      section(
        hierarchies.length === 1 ? "Hierarchy" : "Hierarchies",
        blocks(
          ...pictures.map((root) => picture(root, limit)),
          hierarchies.length > pictures.length && `${hierarchies.length - pictures.length} more are not drawn.`,
        ),
      ),
    )}\n`;
  });
}

/** Plain text for a check's title: "1 error and 2 warnings, 1 place skipped". */
export function headline({ findings: all, skipped }: Result, config: Visibility = defaultConfig): string {
  const findings = shownOf(all, config);
  const found = findings.length > 0 ? tally(findings) : "No findings";
  return skipped.length > 0 ? `${found}, ${count(skipped.length, "place")} skipped` : found;
}

function section(title: string, content: string): string {
  return content && blocks(`### ${title}`, content);
}

function verdictLine(result: Result, config: Config): string {
  switch (verdictOf(result, config)) {
    case "fail": {
      const blocking = listOf(LEVELS.filter((level) => reaches(level, config.failOn)).map((level) => `${level}s`));
      const allBlock = result.findings.every(({ level }) => reaches(level, config.failOn));
      const share = allBlock ? "" : ` Only ${blocking} fail the check.`;
      return `❌ **Fails: ${headline(result, config)}.**${share}`;
    }
    case "incomplete":
      return `❔ **Incomplete: ${headline(result, config).toLowerCase()}.** What is skipped could need a case too.`;
    case "pass":
      if (result.findings.length > 0) {
        return `✅ **Passes, with ${tally(result.findings)}.** Nothing reaches ${code(`fail-on: ${config.failOn}`)}.`;
      }
      return result.changes.length > 0 || result.base === null
        ? "✅ **Passes.** No switch or `instanceof` chain needs a case."
        : "✅ **Passes.** No sealed type or enum changes, and no switch needs a case.";
  }
}

/** What `sealwatch impact` calls the new variants that places still lack: `Parcel.Pallet`. The most pressing first. */
export function backlogNames({ findings }: Result): string[] {
  const names = findings
    .flatMap(({ causes }) => causes)
    .flatMap(({ kind, type, variant = type }) =>
      kind === "variant-added" && variant !== type ? [`${simpleName(type)}.${simpleName(variant)}`] : [],
    );
  return [...new Set(names)].slice(0, MAX_BACKLOGS);
}

/** Takes the place of the verdict. `what` is the result's headline, and `variants` are its `backlogNames`. */
export function acceptedLine(login: string, what: string, variants: readonly string[] = []): string {
  const commands = listOf(variants.slice(0, MAX_BACKLOGS).map((name) => code(`sealwatch impact ${name}`)));
  const backlog = commands && ` To list the places that are left, at any time, run ${commands}.`;
  return `✅ **Accepted as is** by ${code(login)}: ${prose(what)}. This holds until the next push.${backlog}`;
}

/** `cause` is sentences with code between single backticks, one line for each problem. */
export function renderFailure(cause: string): string {
  return blocks(
    "❌ **Sealwatch could not finish, so this is not a pass.**",
    ...cause
      .split("\n")
      .slice(0, 12)
      .map((line) => `> ${prose(line)}`),
    "Re-run this check once the cause is gone.",
  );
}
