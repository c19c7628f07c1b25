import { lastName } from "../changes/keys.js";
import { DAYS_TO_RELEASE } from "../contract/older.js";
import type { Change, Evidence } from "../contract/result.js";
import { releasedFates } from "../stored/age.js";
import type { Breach, Damage } from "../stored/damage.js";
import { constantNamesOf, type Fate, type Shift } from "../stored/shift.js";
import { updateFor } from "../stored/update.js";
import { listed, type Draft } from "./draft.js";

/** Past these, more evidence of the same kind tells nothing new. `impact` lists them all. */
const MOST_COLUMNS = 5;

/**
 * A change to an enum makes old rows unreadable, or changes what they mean. `older` has its constants of 30 days before
 * base, if they are known.
 */
export function storedValue({ shift, breaches }: Damage, causes: Change[], older?: readonly string[]): Draft {
  const released = breaches
    .map((breach) => ({ ...breach, fates: older ? releasedFates(shift, breach, older) : breach.fates }))
    .filter(({ fates }) => fates.length > 0);
  const open = released.filter(({ updatedBy }) => updatedBy === undefined);
  const told = [open, released, breaches].find((it) => it.length > 0)!;
  // The way out has to move the young constants too.
  const first = breaches.find(({ mapping }) => mapping === told[0]!.mapping)!;
  // One field of an embeddable or a mapped superclass may be a column of several tables.
  const byField = new Map(told.map((it) => rowsOf(shift, it)).map((it) => [it.text, it]));
  const [rows, ...moreRows] = byField.values();

  const { current } = shift;
  return {
    rule: "stored-value",
    level: "notice",
    unit: current.unit,
    span: current.declaration.span,
    type: current,
    causes,
    missing: [...new Set(breaches.flatMap(namesIn))],
    message: () => messageOf(shift, first, told.filter(({ mapping }) => mapping.by === first.mapping.by).length - 1),
    evidence: [
      rows!,
      { kind: "help", text: `A migration could start from \`${updateFor(first)}\`.` },
      ...moreRows.slice(0, MOST_COLUMNS - 1),
    ],
    handled: open.length > 0 ? undefined : released[0] ? tableUpdated(released[0]) : youthOf(first, older!),
  };
}

/** The names that are gone. By ordinal, the constants that moved, unless the last ones were only cut off. */
function namesIn({ mapping, fates }: Breach): string[] {
  const moved = mapping.by === "ordinal" ? fates.flatMap(({ now }) => now?.name ?? []) : [];
  return moved.length > 0 ? moved : fates.map(({ name }) => name);
}

function messageOf(shift: Shift, breach: Breach, others: number): string {
  const { by } = breach.mapping;
  const names = namesIn(breach);
  const more = others > 0 ? ` and ${others} more ${others > 1 ? "columns" : "column"}` : "";
  const stored = `\`${shift.current.declaration.name}\` is stored by ${by} in ${fieldOf(breach)}${more}`;
  const [is, has] = names.length > 1 ? ["are", "have"] : ["is", "has"];
  const hasMoved = by === "ordinal" && breach.fates.some(({ now }) => now);
  const news = `${listed(names)} ${hasMoved ? `${has} moved` : `${is} gone`}`;
  return `${stored}, and ${news}. ${wayOut(shift, breach)}, or add a migration for the old rows.`;
}

function wayOut({ added, current }: Shift, { mapping, fates }: Breach): string {
  const removed = fates.flatMap(({ name, now }) => (now ? [] : name));
  if (mapping.by === "name" && removed.length < fates.length)
    return `Keep the old ${fates.length > 1 ? "names" : "name"}`;
  if (mapping.by === "name") return `Keep ${fates.length > 1 ? "them" : "it"} as \`@Deprecated\``;
  // Advice is given only if following it puts every old constant back.
  const constants = constantNamesOf(current);
  const isMoved = fates.length > removed.length;
  const last = Math.max(...fates.map(({ now }) => now?.ordinal ?? -1));
  const inserted = added.filter((name) => constants.indexOf(name) < last);
  const places = fates.flatMap(({ now }) => now?.ordinal ?? []);
  const keepsOrder = places.every((place, at) => at === 0 || place > places[at - 1]!);
  if (removed.length > 0 && (!isMoved || (inserted.length === 0 && keepsOrder)))
    return `Keep ${listed(removed)} in place as \`@Deprecated\``;
  if (inserted.length === 0 && removed.length === 0) return "Keep the old order";
  const rest = constants.filter((name) => !inserted.includes(name));
  return fates.every(({ ordinal, now }) => now && rest[ordinal] === now.name)
    ? `Put ${listed(inserted)} last`
    : "Keep each old constant in its place and put new ones last";
}

function rowsOf({ current }: Shift, breach: Breach): Evidence {
  const { mapping, fates } = breach;
  const { by, isByDefault, path, line } = mapping;
  const [{ name, ordinal }] = fates as [Fate];
  const now = constantNamesOf(current)[ordinal];
  const text =
    by === "name"
      ? `A row with \`${name}\` in ${fieldOf(breach)} will fail to load: "No enum constant".`
      : `In ${fieldOf(breach)}${isByDefault ? ", an ordinal by default" : ""}, \`${ordinal}\` was \`${name}\`, and ` +
        (now === undefined ? "will fail to load." : `is now \`${now}\`.`);
  return { kind: "stored", text, path, line };
}

function fieldOf({ mapping: { entity, field } }: Breach): string {
  return `\`${`${lastName(entity)}.${field}`.replaceAll("`", "'")}\``;
}

function tableUpdated(breach: Breach): Evidence {
  const lack = breach.mapping.by === "name" ? "spell the old names" : "name its column";
  const text = `A migration in this change updates the table of ${fieldOf(breach)}, but does not ${lack}.`;
  return { kind: "table-updated", text, path: breach.updatedBy, line: 1 };
}

function youthOf({ fates }: Breach, older: readonly string[]): Evidence {
  const names = fates.map(({ name }) => name);
  const text = names.some((name) => older.includes(name))
    ? `This restores the ordinals of ${DAYS_TO_RELEASE} days before the base, which are what a release has stored.`
    : `${listed(names)} came less than ${DAYS_TO_RELEASE} days before the base, so no release is likely to have stored ${names.length > 1 ? "them" : "it"}.`;
  return { kind: "young", text };
}
