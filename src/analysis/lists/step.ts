/** How a reader gives a list its missing entry. */
import type { ListStep } from "../contract/result.js";
import { letters } from "./quotable.js";
import type { Entry, List } from "./read/list.js";

const SCRIPT = /\.([cs]ql|xml|ya?ml|json)$/i;
/** `db/migration/init.sql`, `V3__kinds.sql` and `db.changelog.xml` are run once. A `schema.sql` is kept up to date. */
const RUN_ONCE =
  /(^|\/)(migrations?|changelogs?|liquibase|flyway|upgrades?)\/|changelog[^/]*$|(^|\/)V?\d[^/]*\.[cs]ql$/i;

export function stepFor(path: string, { entries }: List, model: Entry): ListStep {
  if (SCRIPT.test(path) && RUN_ONCE.test(path)) return "migrate";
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
function isWhole(model: Entry, others: readonly Entry[]): boolean {
  const { text, line } = model;
  const count = (brackets: RegExp): number => text.match(brackets)?.length ?? 0;
  if (count(/[([{]/g) !== count(/[)\]}]/g)) return false;
  const alike = others.filter((other) => openingOf(other) === openingOf(model));
  return alike.some((other) => /;\s*$/.test(text) || Math.abs(other.line - line) === 1);
}

/** The first word or symbol of a line, unless that word spells the variant. */
function openingOf({ text, word }: Entry): string {
  const opening = /[\w-]+|\S/.exec(text)?.[0] ?? "";
  return letters(opening).includes(letters(word)) ? "" : opening;
}
