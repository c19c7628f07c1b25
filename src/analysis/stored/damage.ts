/** The columns that a change to an enum breaks, and that no migration in the change mends. */
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { isSameColumn, type Mapping } from "./mapping.js";
import { mappingsOf } from "./mappings.js";
import type { Migration } from "./migrations.js";
import { schemaOf, type Schema } from "./schema.js";
import type { Fate, Shift } from "./shift.js";

export interface Damage {
  shift: Shift;
  /** Never empty. Those by ordinal come first, since they raise no error. */
  breaches: Breach[];
}

export interface Breach {
  mapping: Mapping;
  /** Never empty. */
  fates: Fate[];
  /** A migration that updates the table, and does not name the column. */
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
    const current = (await mappingsOf(analysis, atHead, shift.current)).filter(({ by }) => shift.broken[by].length > 0);
    if (current.length === 0) continue;
    const old = await mappingsOf(analysis, (atBase ??= await schemaOf(analysis, base, atHead)), shift.old);
    const lasting = current.filter((mapping) => old.some((it) => isSameColumn(it, mapping)));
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
  if (mapping.by === "name") {
    const fates = broken.filter(({ name }) => !migrations.some(({ words }) => words.has(name)));
    return fates.length > 0 ? { mapping, fates } : undefined;
  }
  const update = updateOf(migrations, mapping, !broken.some(({ now }) => now));
  return update?.namesColumn ? undefined : { mapping, fates: broken, updatedBy: update?.path };
}

/**
 * The migration that updates the table of a mapping, and whether it names the column. Where the table's name is not
 * known, on either side, the column's has to do. Deleting rows renumbers none, so it counts only if that is enough.
 */
function updateOf(
  migrations: readonly Migration[],
  { tables, column, field }: Mapping,
  isDeletingEnough: boolean,
): { path: string; namesColumn: boolean } | undefined {
  const [ownTables, columns] = [tables.map(plain), [column, field.split(".").at(-1)!].map(plain)];
  const updates = migrations.flatMap(({ path, writes }) =>
    writes.flatMap(({ verb, table, sql }) => {
      const namesColumn =
        /^truncate/i.test(sql) || sql.split(/\W+/).some((word) => word && columns.includes(plain(word)));
      const fits = table === undefined || tables.length === 0 ? namesColumn : ownTables.includes(plain(table));
      return fits && (verb === "update" || isDeletingEnough) ? [{ path, namesColumn }] : [];
    }),
  );
  return updates.find(({ namesColumn }) => namesColumn) ?? updates[0];
}

/** A naming strategy turns `SeaState` into `sea_state`, and a database may fold its case. */
function plain(name: string): string {
  return name.replace(/^.*\.|[^\p{L}\p{N}]/gu, "").toLowerCase();
}
