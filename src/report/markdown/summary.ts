import { defaultConfig, type Config } from "../../analysis/contract/config.js";
import { LEVELS, type Finding, type Result, type Skipped } from "../../analysis/contract/result.js";
import { reaches, verdictOf } from "../../analysis/contract/verdict.js";
import { acceptedOf, totals } from "../accepted.js";
import { changedTypes, describeHarmless, describeType } from "../changes.js";
import { describeUnaffected, findingsEverywhere, notesEverywhere, shownInConsumers } from "../consumers.js";
import { entriesOf } from "../entries.js";
import { shownOf, type Visibility } from "../shown.js";
import { waysOut, type Rejudging } from "../ways-out.js";
import { count, listOf, variantLabel } from "../wording.js";
import { acceptedSection } from "./accepted.js";
import { consumerSections } from "./consumers.js";
import { code, prose } from "./escape.js";
import { hierarchies, worthDrawing } from "./hierarchy.js";
import { blocks, layOut, noLink, openAndFolded, placeLink, quietLine, section, type Link } from "./layout.js";
import { places } from "./places.js";

const OPEN_TYPES = 8;
const OPEN_NOTES = 5;
const OPEN_SKIPPED = 5;
const MAX_BACKLOGS = 3;

export interface MarkdownOptions {
  link?: Link;
  /** Sentences on how the result came about, with code between single backticks. */
  remarks?: readonly string[];
  /** Markdown of our own that takes the place of the verdict, such as that the findings were accepted. */
  verdict?: string;
  /** Markdown of our own that follows the verdict in its paragraph, such as the offer to accept. */
  afterVerdict?: string;
  /** Where the config is from, as a sentence. */
  configSource?: string;
  rejudging?: Rejudging;
  /** Lists are cut until the whole fits. */
  maxBytes?: number;
}

/** A whole result. The first paragraph is the verdict, and nothing else is. */
export function renderMarkdown(result: Result, config: Config, options: MarkdownOptions = {}): string {
  const { link = noLink, remarks = [], afterVerdict, configSource, maxBytes = Infinity } = options;
  const findings = shownOf(result.findings, config);
  const accepted = acceptedOf(result, config);
  const theirs = shownInConsumers(result, config);
  const entries = entriesOf(findings);
  const verdict = [options.verdict ?? verdictLine(result, findings, config), afterVerdict].filter(Boolean).join(" ");
  const notes = [...notesEverywhere(result), ...remarks].map((note) => `> ${prose(note)}`);
  const { costly, harmless } = changedTypes(result.changes, [...findings, ...accepted, ...theirs]);
  const types = costly.map(({ changes, findings }) => {
    const first = changes[0]!;
    return `${prose(describeType(changes, findings))} (${placeLink(link, first, first.side)})`;
  });
  const skipped = result.skipped.map((place) => skippedItem(place, link));
  const drawn = worthDrawing(result.hierarchies, findings);
  const ending = options.verdict ? [] : waysOut(result, config, options.rejudging);

  return layOut(maxBytes, (room) => {
    const page = blocks(
      verdict,
      openAndFolded(notes, OPEN_NOTES, room, "note", (some) => blocks(...some)),
      section(
        "Changes",
        blocks(openAndFolded(types, OPEN_TYPES, room, "changed type"), prose(describeHarmless(harmless))),
      ),
      section("Findings", places(entries, link, room)),
      acceptedSection(accepted, link, room),
      consumerSections(theirs, room),
      prose(describeUnaffected(result.consumers, theirs)),
      quietLine(findingsEverywhere(result), config),
      section("Skipped", openAndFolded(skipped, OPEN_SKIPPED, room, "skipped place")),
      section(drawn.length === 1 ? "Hierarchy" : "Hierarchies", hierarchies(drawn, room)),
      configSource && `<sub>${prose(configSource)}</sub>`,
      ...ending.map(prose),
    );
    return `${page}\n`;
  });
}

export function skippedItem(place: Skipped, link: Link): string {
  return `${placeLink(link, place)}: ${prose(place.reason)}`;
}

/** Plain text for a check's title: "1 error and 2 warnings, 1 place skipped". */
export function headline(result: Result, config: Visibility = defaultConfig): string {
  const { findings, skipped } = result;
  const found = totals(shownOf(findings, config), result, config).replace(/^no/, "No");
  return skipped.length > 0 ? `${found}, ${count(skipped.length, "place")} skipped` : found;
}

function verdictLine(result: Result, shown: readonly Finding[], config: Config): string {
  switch (verdictOf(result, config)) {
    case "fail": {
      const blocking = listOf(LEVELS.filter((level) => reaches(level, config.failOn)).map((level) => `${level}s`));
      const share = shown.every(({ level }) => reaches(level, config.failOn))
        ? ""
        : ` Only ${blocking} fail the check.`;
      return `❌ **Fails: ${headline(result, config)}.**${share}`;
    }
    case "incomplete":
      return `❔ **Incomplete: ${headline(result, config).toLowerCase()}.** What is skipped could need a case too.`;
    case "pass":
      if (acceptedOf(result, config).length > 0) return `✅ **Passes, with ${headline(result, config)}.**`;
      if (shown.length === 0 && shownInConsumers(result, config).length > 0) {
        return `✅ **Passes, with ${headline(result, config)}.** A consumer never fails the check.`;
      }
      if (shown.length > 0) {
        return `✅ **Passes, with ${headline(result, config)}.** Nothing reaches ${code(`fail-on: ${config.failOn}`)}.`;
      }
      if (result.findings.length > 0) return "✅ **Passes.** No place is likely to need a change.";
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
      kind === "variant-added" && variant !== type ? [variantLabel(type, variant)] : [],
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
