import type { StoredColumn } from "../contract/stored.js";

/** A column that stores an enum, with what it takes to know a migration for it. */
export interface Mapping extends Omit<StoredColumn, "table"> {
  /** The names that its table may go by, likeliest first. Empty if no entity is found, or its name is computed. */
  tables: string[];
}

export function columnOf({ tables: [table], ...rest }: Mapping): StoredColumn {
  return { ...rest, ...(table !== undefined && { table }) };
}

/**
 * The columns at head that were there at base. A change may rename or move an entity, a field or a column, so one that is
 * gone may live on in any that shares a name with it. If it renames all three, the column is a new one.
 */
export function lastingOf(old: readonly Mapping[], current: readonly Mapping[]): Mapping[] {
  const keyOf = ({ by, entity, field, tables, column }: Mapping): string =>
    [by, entity, field, tables[0], column].join();
  const [atBase, atHead] = [new Set(old.map(keyOf)), new Set(current.map(keyOf))];
  const gone = old.filter((it) => !atHead.has(keyOf(it)));
  const sharesName = (a: Mapping, b: Mapping): boolean =>
    a.by === b.by && (a.entity === b.entity || a.field === b.field || a.column === b.column);
  return current.filter((it) => atBase.has(keyOf(it)) || gone.some((other) => sharesName(other, it)));
}

/** As Spring Boot names tables and columns by default: `sea_state` for `SeaState`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})/gu, "_").toLowerCase();
}
