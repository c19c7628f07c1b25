import type { Config } from "../../analysis/contract/config.js";
import type { Finding, Result } from "../../analysis/contract/result.js";
import { verdictOf } from "../../analysis/contract/verdict.js";
import { acceptedOf, acceptedRows, totals } from "../accepted.js";
import { changedTypes, describeHarmless, describeType } from "../changes.js";
import { describeUnaffected, findingsEverywhere, notesEverywhere, shownInConsumers } from "../consumers.js";
import { entriesOf, lead, tallyOf, type Entry } from "../entries.js";
import { brief } from "../printable.js";
import { quietSentence, shownOf } from "../shown.js";
import { waysOut } from "../ways-out.js";
import { count, firstOf, pathAndLine } from "../wording.js";
import { compactEntries } from "./compact.js";
import { consumerBlocks } from "./consumers.js";
import { diagnostic, noteRows, skippedDiagnostics } from "./diagnostic.js";
import { createPaint, joinBlocks, type Paint } from "./paint.js";

/** Two screens. */
const MAX_LINES = 120;
const MAX_ENTRIES = 15;
const MAX_TYPES = 8;
const MAX_SKIPPED = 4;
const MAX_ACCEPTED = 8;

export interface TextOptions {
  /** What was judged, as a sentence: "Compared the work tree with main (1a2b3c4)." */
  scope: string;
  colour: boolean;
  /** Prints every shown finding with its code frame, however long that gets. */
  all?: boolean;
}

/** The changed types come first. The verdict and the ways out come last, where a terminal leaves them in sight. */
export function renderText(result: Result, config: Config, { scope, colour, all = false }: TextOptions): string {
  const paint = createPaint(colour);
  const findings = shownOf(result.findings, config);
  const entries = entriesOf(findings);
  const theirs = shownInConsumers(result, config);
  const consumers = consumerBlocks(result.consumers, theirs, paint, all);
  const opening = [
    paint.faint(brief(scope)),
    ...typeRows(result, [...findings, ...acceptedOf(result, config), ...theirs], all, paint),
  ];
  const ending = [
    ...acceptedRows(result, config, all ? Infinity : MAX_ACCEPTED).map(brief),
    ...noteRows(notesEverywhere(result), paint, all),
    brief(describeUnaffected(result.consumers, theirs)),
    quietSentence(findingsEverywhere(result), config),
    verdictLine(result, findings, config, paint),
    ...waysOut(result, config).map(brief),
  ].filter(Boolean);
  const page = (body: string[][], skipped: number): string => {
    const middle = [...body, ...skippedDiagnostics(result.skipped, paint, skipped), ...consumers];
    return joinBlocks(middle.length > 0 ? [opening, ...middle, ending] : [[...opening, ...ending]]);
  };
  // Consumers take no room from the findings that gate.
  const fits = (text: string): boolean =>
    text.split("\n").length <= MAX_LINES + consumers.flat().length + consumers.length;

  if (all || entries.length <= MAX_ENTRIES) {
    const frames = entries.map((entry) => diagnostic(entry, paint, all));
    const framed = [Infinity, MAX_SKIPPED].map((size) => page(frames, size)).find((text) => all || fits(text));
    if (framed) return framed;
  }
  for (let size = MAX_ENTRIES; ; size--) {
    const text = page(wideBody(entries, size, paint), MAX_SKIPPED);
    if (fits(text) || size === 0) return text;
  }
}

function wideBody(entries: readonly Entry[], size: number, paint: Paint): string[][] {
  const { leading, rest } = lead(entries, size);
  const more = rest.length > 0 ? `Not listed: ${tallyOf(rest)}. ` : "";
  return [...compactEntries(leading, paint), [`${more}\`--all\` shows every finding with its code.`]];
}

function typeRows({ changes }: Result, findings: readonly Finding[], all: boolean, paint: Paint): string[] {
  const { costly, harmless } = changedTypes(changes, findings);
  const rows = costly.map(
    (type) =>
      `${paint.strong(brief(describeType(type.changes, type.findings)))} ${paint.faint(`(${pathAndLine(type.changes[0]!)})`)}`,
  );
  return [...firstOf(rows, all ? Infinity : MAX_TYPES, "more changed type"), brief(describeHarmless(harmless))].filter(
    Boolean,
  );
}

function verdictLine(result: Result, findings: readonly Finding[], config: Config, paint: Paint): string {
  const unjudged = result.complete ? "" : `, and ${count(result.skipped.length, "place")} that could not be judged`;
  const found = `${totals(findings, result, config)}${unjudged}.`;
  switch (verdictOf(result, config)) {
    case "fail":
      return `${paint.error("Failed")}: ${found}`;
    case "incomplete":
      return `${paint.warning("Incomplete")}: ${found}`;
    case "pass": {
      const gate = findings.length > 0 ? ` \`fail-on\` is \`${config.failOn}\`.` : "";
      return `${paint.strong(paint.good("Passed"))}: ${found}${gate}`;
    }
  }
}
