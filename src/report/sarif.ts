import type * as Sarif from "sarif";
import { defaultConfig } from "../analysis/contract/config.js";
import { RULES, type Finding, type Level, type Place, type Result, type Rule } from "../analysis/contract/result.js";
import { shownOf, type Visibility } from "./shown.js";
import { describeChange } from "./wording.js";

const LEVELS = { error: "error", warning: "warning", notice: "note" } as const;

const DESCRIPTIONS: Record<Rule, { level: Level; summary: string; help: string }> = {
  "missing-case": {
    level: "error",
    summary: "A switch that must be exhaustive is not",
    help: "The switch will not compile. Add a case for each variant that it misses.",
  },
  "swallowed-case": {
    level: "warning",
    summary: "A new variant reaches a catch-all",
    help: "This compiles, but nobody chose what happens to the variant. Add a case, or a `// sealwatch-ignore` comment.",
  },
  "stale-case": {
    level: "error",
    summary: "A label names a variant that is gone, or no longer fits its record",
    help: "The switch will not compile. Remove the case, or bring it in line with the declaration.",
  },
  "broken-hierarchy": {
    level: "error",
    summary: "A sealed type and its subtypes do not agree",
    help: "The declaration will not compile. Correct its modifiers, or the `permits` clause of the sealed type.",
  },
  "seal-opened": {
    level: "notice",
    summary: "A sealed type loses its seal, or a leaf becomes non-sealed",
    help: "Anyone can now add a subtype, and no switch will be told. Keep the seal unless that is the intent.",
  },
  "masking-default": {
    level: "notice",
    summary: "A catch-all that nothing reaches would hide the next variant",
    help: "Remove the catch-all where the compiler can then check the switch.",
  },
  "stored-value": {
    level: "notice",
    summary: "A change to an enum breaks the rows that store it",
    help: "Keep the old names and positions, and put new constants last. Or add a migration for the old rows.",
  },
  "unlisted-variant": {
    level: "notice",
    summary: "A list that names the other variants of a type lacks a new one",
    help: "No compiler checks a list. Add an entry for the variant, or a `sealwatch-ignore` comment.",
  },
};

/** SARIF 2.1.0. `version` is Sealwatch's own. Each result becomes an alert, so a quiet notice is none. */
export function renderSarif(result: Result, version: string, config: Visibility = defaultConfig): string {
  const notifications = [
    ...result.skipped.map((skipped): Sarif.Notification => ({
      level: "warning",
      message: message(skipped.reason),
      locations: [location(skipped)],
    })),
    ...(result.notes ?? []).map((note): Sarif.Notification => ({ level: "note", message: message(note) })),
  ];
  const log: Sarif.Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Sealwatch", version, rules: RULES.map(descriptor) } },
        columnKind: "utf16CodeUnits",
        // Code scanning refuses the whole log of an unsuccessful run, so a skipped file is only a notification.
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        results: shownOf(result.findings, config).map(toResult),
        properties: { complete: result.complete },
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function descriptor(rule: Rule): Sarif.ReportingDescriptor {
  const { level, summary, help } = DESCRIPTIONS[rule];
  return {
    id: rule,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${help}` },
    help: { text: help },
    defaultConfiguration: { level: LEVELS[level] },
  };
}

function toResult(finding: Finding): Sarif.Result {
  const { fingerprint, likely, evidence } = finding;
  return {
    ruleId: finding.rule,
    ruleIndex: RULES.indexOf(finding.rule),
    level: LEVELS[finding.level],
    // Code scanning shows no properties, so the message has the evidence too.
    message: message([finding.message, ...evidence.map(({ text }) => text)].join(" ")),
    locations: [location(finding, { startColumn: finding.column, endColumn: finding.endColumn })],
    relatedLocations: relatedLocations(finding),
    // `upload-sarif` adds the `primaryLocationLineHash` that code scanning reads, and warns of any that it finds.
    partialFingerprints: { "sealwatch/v1": fingerprint },
    fixes: fixes(finding),
    properties: { likely, evidence },
  };
}

function relatedLocations({ path, site, list, causes, evidence }: Finding): Sarif.Location[] {
  // A removal's place is in the base, which a reader of the log does not have.
  const changes = causes.filter((cause) => cause.side === "head");
  const places: (Partial<Place> & { text: string })[] = [
    ...changes.map((change) => ({ ...change, text: `${describeChange(change)}.` })),
    { path, line: site?.catchAllLine, text: "The catch-all." },
    { path, line: list?.sibling?.line, text: "The entry to copy." },
    ...evidence,
  ];
  return places
    .flatMap(({ path, line, text }) => (path && line ? [{ ...location({ path, line }), message: message(text) }] : []))
    .map((place, index) => ({ id: index + 1, ...place }));
}

function fixes({ path, fix }: Finding): Sarif.Fix[] | undefined {
  if (!fix) return undefined;
  const edits = [...fix.insertions.map((it) => ({ ...it, endColumn: it.column })), ...(fix.replacements ?? [])];
  const replacements = edits.map(({ line, column, endColumn, text }) => ({
    deletedRegion: { startLine: line, startColumn: column, endLine: line, endColumn },
    insertedContent: { text },
  }));
  const artifactChanges = [{ artifactLocation: artifact(path), replacements }];
  return [
    {
      description: message(fix.replacements ? "Bring the cases up to date." : "Add the missing cases."),
      artifactChanges,
    },
  ];
}

function location({ path, line }: Place, columns: Sarif.Region = {}): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifact(path), region: { startLine: line, ...columns } } };
}

function artifact(path: string): Sarif.ArtifactLocation {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

/** In a SARIF message, braces mark a placeholder and `[text](target)` is a link. */
function message(text: string): Sarif.Message {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\\*\](?=\()/g, (end) => `${end.slice(0, -1).repeat(2)}\\]`) };
}
