import { createHash } from "node:crypto";
import { lastName } from "../changes/keys.js";
import type { Change, Evidence, Finding, Level, Place, SourceLine } from "../contract/result.js";
import { quotable } from "../lists/quotable.js";
import { wordsOfEntries } from "../lists/read/list.js";
import { listSummaryOf } from "../lists/summary.js";
import { isTied, usageOf, type Found, type Omission } from "../lists/usage.js";
import type { Candidate } from "../triage/candidate.js";
import { listed } from "./draft.js";

/** A list lacks a variant. */
export function unlistedVariant({ found, lacks, excuse }: Omission, changes: readonly Change[] = []): Candidate {
  const { path, list, hierarchy } = found;
  const missing = lacks.map(lastName);
  const finding: Candidate["finding"] = {
    ...findingAt(path, list, [hierarchy.key, found.identity], [...wordsOfEntries(list.entries)]),
    level: levelOf(found),
    type: hierarchy.name,
    missing,
    message: `${subjectOf(found)} does not name ${listed(missing, "or")}.`,
    causes: changes.filter(({ variant }) => lacks.includes(variant!)),
    list: listSummaryOf(
      found,
      lacks.filter((variant) => !found.outdated?.has(variant)),
    ),
  };
  const evidence = [
    ...lacks.flatMap((variant) => oldNameOf(found, variant)).slice(0, 1),
    ...(list.enforcedBy ? [{ kind: "enforced", text: ENFORCED, path, line: list.enforcedBy.line }] : []),
  ];
  return { finding, usage: usageOf(found), lacks, evidence, quiet: excuse };
}

function oldNameOf({ path, outdated }: Found, variant: string): Evidence[] {
  const entry = outdated?.get(variant);
  return entry
    ? [{ kind: "old-name", text: `It still has the old name, \`${entry.word}\`.`, path, line: entry.line }]
    : [];
}

/** Where only its words tie a list to the type, or its names were not looked up, the message claims no more. */
function subjectOf(found: Found): string {
  const { list, hierarchy } = found;
  const type = `\`${lastName(hierarchy.name)}\``;
  const what = list.form === "enum" || list.form === "visitor" ? list.form : "list";
  const isSure = list.enforcedBy ?? (isTied(found) && (found.isResolved ?? list.form === "words"));
  return isSure ? `This ${what} of ${type} variants` : `This ${what} follows ${type}, but`;
}

export function levelOf({ list }: Found): Level {
  return list.enforcedBy ? "warning" : "notice";
}

const ENFORCED = "A `sealwatch-enforce` comment asks that it stay complete.";

/** What all findings of this rule have in common. `identity` tells one from the others of its file, and `words` are no secret. */
export function findingAt(
  path: string,
  { line, text: whole }: SourceLine,
  identity: unknown[],
  words: readonly string[] = [],
): Place & Pick<Finding, "rule" | "column" | "endColumn" | "fingerprint" | "excerpt"> {
  const text = quotable(path, whole, words);
  const column = Math.max(0, text.search(/\S/)) + 1;
  return {
    rule: "unlisted-variant",
    path,
    line,
    column,
    endColumn: Math.max(column, text.trimEnd().length) + 1,
    fingerprint: createHash("sha256")
      .update(JSON.stringify(["list", path, ...identity]))
      .digest("hex")
      .slice(0, 16),
    excerpt: [{ line, text }],
  };
}
