/** How a reader gives a list its missing entry. */
import { plainSpelling } from "../changes/renames.js";
import type { ListStep } from "../contract/result.js";
import { isRunOnce } from "../triage/alive.js";
import type { ListEntry, List } from "./read/list.js";

/** A folder named `upgrade` may hold plain code too. */
const SCRIPT = /\.([cs]ql|xml|ya?ml|json)$/i;

export function stepFor(path: string, { entries }: List, model: ListEntry): ListStep {
  if (SCRIPT.test(path) && isRunOnce(path)) return "migrate";
  const others = entries.filter(({ word }) => word !== model.word);
  if (others.some(({ line }) => line === model.line)) return "extend";
  return isWhole(model, others) ? "copy" : "follow";
}

/**
 * Whether a line is all of its entry. It starts as other entries do, and ends a statement or borders on an entry.
 *
 *     BADGE.put(LEND, "clerk");       whole
 *     BADGE.put(LEND,                 not whole
 */
function isWhole(model: ListEntry, others: readonly ListEntry[]): boolean {
  const { text, line } = model;
  const count = (brackets: RegExp): number => text.match(brackets)?.length ?? 0;
  if (count(/[([{]/g) !== count(/[)\]}]/g)) return false;
  const alike = others.filter((other) => openingOf(other) === openingOf(model));
  return alike.some((other) => /;\s*$/.test(text) || Math.abs(other.line - line) === 1);
}

/** The first word or symbol of a line, unless that word spells the variant. */
function openingOf({ text, word }: ListEntry): string {
  const opening = /[\w-]+|\S/.exec(text)?.[0] ?? "";
  return plainSpelling(opening).includes(plainSpelling(word)) ? "" : opening;
}
