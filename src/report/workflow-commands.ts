import { defaultConfig } from "../analysis/contract/config.js";
import { LEVELS, type Level, type Place, type Result } from "../analysis/contract/result.js";
import { acceptedOf, acceptedRows, totals } from "./accepted.js";
import { changedTypes, describeHarmless, describeType } from "./changes.js";
import { adviceLine, adviceOn } from "./advice.js";
import { evidenceOf } from "./consequence.js";
import { shownInConsumers } from "./consumers.js";
import { entriesOf, findingsOf, type Entry } from "./entries.js";
import { brief, printable } from "./printable.js";
import { quietSentence, shownOf, type Visibility } from "./shown.js";
import { waysOut, type Rejudging } from "./ways-out.js";
import { capitalized, count, firstOf, pathAndLine, tally } from "./wording.js";

/** GitHub shows ten annotations of each level for a step. The other lists are cut to the same length. */
const MAX_ITEMS = 10;

/** Annotations for a GitHub Actions step. With `all`, no list is cut. */
export function renderWorkflowCommands(
  result: Result,
  config: Visibility = defaultConfig,
  all = false,
  rejudging?: Rejudging,
): string {
  const size = all ? Infinity : MAX_ITEMS;
  const findings = shownOf(result.findings, config);
  const entries = entriesOf(findings);
  const byLevel = LEVELS.map((level) => entries.filter(({ finding }) => finding.level === level));
  const rest = findingsOf(byLevel.flatMap((group) => group.slice(size)));
  const others = [...acceptedOf(result, config), ...shownInConsumers(result, config)];
  const { costly, harmless } = changedTypes(result.changes, [...findings, ...others]);
  const unlisted = [
    ...(rest.length > 0 ? [tally(rest)] : []),
    ...(result.skipped.length > size ? [count(result.skipped.length - size, "skipped place")] : []),
  ];

  const log = (sentences: string[]): string[] => sentences.filter(Boolean).map((it) => `Sealwatch: ${brief(it)}`);
  const lines = [
    ...(result.notes ?? []).slice(0, size).map((note) => `::notice title=Sealwatch::${escapeData(brief(note))}`),
    ...byLevel.flatMap((group) => group.slice(0, size)).map((entry) => annotate(entry, size)),
    ...result.skipped.slice(0, size).map((it) => command("warning", it, { title: "Sealwatch: skipped" }, [it.reason])),
    ...log([
      ...firstOf(
        costly.map((type) => describeType(type.changes, type.findings)),
        size,
        "more changed type",
      ),
      describeHarmless(harmless),
      unlisted.length > 0 ? `Not annotated: ${unlisted.join(", and ")}. \`--all\` prints them.` : "",
      ...acceptedRows(result, config, size),
      ...(result.consumers ?? []).flatMap(({ notes }) => notes),
      quietSentence(result.findings, config),
      `${totals(findings, result, config)}${result.complete ? "" : ", incomplete"}.`,
      ...waysOut(result, config, rejudging),
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

export function renderFailureCommand(reason: string): string {
  return `::error title=Sealwatch::${escapeData(reason)}\n`;
}

function annotate({ finding, copies }: Entry, size: number): string {
  const { level, line, column, endColumn, rule, message, fix } = finding;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", title, ...firstOf(lines, size, "more line")] : [];
  const advice = adviceOn(finding);
  return command(level, finding, { endLine: line, col: column, endColumn, title: `Sealwatch: ${rule}` }, [
    message,
    ...evidenceOf(finding, size).map(({ text }) => text),
    ...section("Add:", fix?.cases ?? []),
    ...(advice ? ["", capitalized(adviceLine(advice))] : []),
    ...section("The same in:", copies.map(pathAndLine)),
  ]);
}

/** The message repeats the place, because the log shows nothing else. */
function command(level: Level, place: Place, others: Record<string, string | number>, text: string[]): string {
  const properties = Object.entries({ file: place.path, line: place.line, ...others }).map(
    ([name, value]) => `${name}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  return `::${level} ${properties.join(",")}::${escapeData(`${pathAndLine(place)}: ${text.map(brief).join("\n")}`)}`;
}

function escapeData(text: string): string {
  return text
    .replaceAll("%", "%25")
    .split("\n")
    .map((line) => printable(line.replaceAll("\r", "%0D")))
    .join("%0A");
}
