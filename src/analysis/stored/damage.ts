/** The columns that a change to an enum breaks, and that no migration in the change mends. */
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { lastingOf, type Mapping } from "./mapping.js";
import { mappingsOf } from "./mappings.js";
import type { Migration } from "./migrations.js";
import { schemaOf, type Schema } from "./schema.js";
import type { Fate, Shift } from "./shift.js";
import { aimOf, isWholesale, type Write } from "./writes.js";

export interface Damage {
  shift: Shift;
  /** Never empty. Those by ordinal come first, since they raise no error. */
  breaches: Breach[];
}

export interface Breach {
  mapping: Mapping;
  /** Never empty. */
  fates: Fate[];
  /** A migration that updates the table, and does not name the column or, by name, the old names. */
  updatedBy?: string;
}

/** Each step reads files only if the one before it has left something. */
export async function damageOf(
  analysis: Analysis,
  { base, head }: Record<"base" | "head", Snapshot>,
  shifts: readonly Shift[],
): Promise<Damage[]> {
  if (shifts.length === 0) return [];
  const atHead = await schemaOf(analysis, head);
  let atBase: Schema | undefined;
  let migrations: Migration[] | undefined;

  const damages: Damage[] = [];
  for (const shift of shifts) {
    const isBroken = ({ by }: Mapping): boolean => shift.broken[by].length > 0;
    const all = await mappingsOf(analysis, atHead, shift.current);
    if (!all.some(isBroken)) continue;
    const old = await mappingsOf(analysis, (atBase ??= await schemaOf(analysis, base, atHead)), shift.old);
    const lasting = lastingOf(old, all).filter(isBroken);
    if (lasting.length === 0) continue;
    // Few runs get here, so the others do not wait for the library that reads YAML.
    const { migrationsBetween } = await import("./migrations.js");
    const known = (migrations ??= await migrationsBetween(analysis, base, head));
    const breaches = lasting.flatMap((mapping) => breachOf(mapping, shift.broken[mapping.by], known) ?? []);
    breaches.sort((a, b) => Number(a.mapping.by === "name") - Number(b.mapping.by === "name"));
    if (breaches.length > 0) damages.push({ shift, breaches });
  }
  return damages;
}

function breachOf(mapping: Mapping, broken: Fate[], migrations: readonly Migration[]): Breach | undefined {
  const pathWith = (test: (write: Write) => boolean): string | undefined =>
    migrations.find(({ writes }) => writes.some(test))?.path;
  if (mapping.by === "name") {
    const fates = broken.filter(({ name }) => !migrations.some(({ values }) => values.has(name)));
    const updatedBy = pathWith((it) => isWholesale(it) && aimOf(it, mapping) === "column");
    return fates.length > 0 ? { mapping, fates, updatedBy } : undefined;
  }
  // Deleting rows renumbers none, so it is enough only where the last constants were cut off.
  const hasMoved = broken.some(({ now }) => now);
  const aimedAt = (aim: "column" | "table"): string | undefined =>
    pathWith((it) => !(hasMoved && it.verb === "delete") && aimOf(it, mapping) === aim);
  return aimedAt("column") ? undefined : { mapping, fates: broken, updatedBy: aimedAt("table") };
}
