import type { StoredColumn } from "../contract/stored.js";

/** A column that stores an enum, with what it takes to know a migration for it. */
export interface Mapping extends Omit<StoredColumn, "table"> {
  /** The names that its table may go by, likeliest first. Empty if no entity is found, or its name is computed. */
  tables: string[];
}

export function columnOf({ tables: [table], ...rest }: Mapping): StoredColumn {
  return { ...rest, ...(table !== undefined && { table }) };
}

/** A change may rename the entity, the field or the column. If it renames all three, the column is a new one. */
export function isSameColumn(old: Mapping, current: Mapping): boolean {
  return old.by === current.by && (["entity", "field", "column"] as const).some((key) => old[key] === current[key]);
}

/** As Spring Boot names tables and columns by default: `sea_state` for `SeaState`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})/gu, "_").toLowerCase();
}
