import { createHash } from "node:crypto";
import { lastName } from "../changes/keys.js";
import type { Change, Finding, Level, ListSummary, Place, SourceLine } from "../contract/result.js";
import { listed } from "../rules/draft.js";
import type { Candidate } from "../triage/candidate.js";
import { neighboursOf, siblingsOf } from "../triage/siblings.js";
import { isTied } from "./likely.js";
import { usageOf, type Found, type Gap } from "./usage.js";

export function candidateOf({ found, lacks }: Gap, changes: readonly Change[] = []): Candidate {
  const { path, list, hierarchy } = found;
  const missing = lacks.map(lastName);
  const finding: Candidate["finding"] = {
    ...findingAt(path, list, [hierarchy.key, found.identity]),
    level: levelOf(found),
    type: hierarchy.name,
    missing,
    message: `${subjectOf(found)} does not name ${listed(missing)}.`,
    causes: changes.filter(({ variant }) => lacks.includes(variant!)),
    list: summaryOf(found, lacks),
  };
  const enforced = list.enforcedBy && { kind: "enforced", text: ENFORCED, path, line: list.enforcedBy.line };
  return { finding, usage: usageOf(found), lacks, enforced };
}

/** Where only its words tie a list to the type, the message claims no more. */
function subjectOf(found: Found): string {
  const { list, hierarchy } = found;
  const type = `\`${lastName(hierarchy.name)}\``;
  const what = list.form === "enum" || list.form === "visitor" ? list.form : "list";
  return isTied(found) || list.enforcedBy ? `This ${what} of ${type} variants` : `This ${what} follows ${type}, but`;
}

export function levelOf({ list }: Found): Level {
  return list.enforcedBy ? "warning" : "notice";
}

const ENFORCED = "A `sealwatch-enforce` comment asks that it stay complete.";

/** What all findings of this rule have in common. `identity` tells one from the others of its file. */
export function findingAt(
  path: string,
  { line, text }: SourceLine,
  identity: unknown[],
): Place & Pick<Finding, "rule" | "column" | "endColumn" | "fingerprint" | "excerpt"> {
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

/** The line to copy is that of the variant with the most similar name, or else of a neighbour, or else the last. */
export function summaryOf(found: Found, lacks: readonly string[]): ListSummary {
  const usage = usageOf(found);
  const { name, named, variants, isOpen } = usage;
  const summary = { name, named: named.size, variants: variants.length };
  const [wanted] = lacks;
  if (wanted === undefined) return summary;
  const unnamed = new Set(variants.filter((it) => !named.has(it)));
  const last = [...named].sort(([, a], [, b]) => b - a).map(([it]) => it);
  const variant = [
    ...siblingsOf(wanted, usage, unnamed).names,
    ...(isOpen ? [] : neighboursOf(wanted, variants, unnamed)),
    ...last,
  ][0];
  const entry = found.list.entries.find(({ word }) => word === lastName(variant ?? ""));
  return entry ? { ...summary, sibling: { variant: entry.word, line: entry.line, text: entry.text } } : summary;
}
