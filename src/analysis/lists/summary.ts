/** A list as plain data for reports. */
import { lastName } from "../changes/keys.js";
import type { ListSummary } from "../contract/result.js";
import { neighboursOf, siblingsOf } from "../triage/siblings.js";
import { quotable } from "./quotable.js";
import { wordsOfEntries } from "./read/list.js";
import { stepFor } from "./step.js";
import { usageOf, type Found } from "./usage.js";

/** The entry to go by is that of the variant with the most similar name, or else of a neighbour, or else the last. */
export function listSummaryOf(found: Found, lacks: readonly string[]): ListSummary {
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
  const { path, list } = found;
  const entry = list.entries.find(({ word }) => word === lastName(variant ?? ""));
  if (!entry) return summary;
  const text = quotable(path, entry.text, [...wordsOfEntries(list.entries)]);
  return { ...summary, sibling: { variant: entry.word, line: entry.line, text, step: stepFor(path, list, entry) } };
}
