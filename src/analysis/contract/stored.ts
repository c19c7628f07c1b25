import type { Place } from "./result.js";

export type StoredBy = "name" | "ordinal";

/** A column of a database that holds an enum. The place is that of its mapping: a field, a getter or a line of XML. */
export interface StoredColumn extends Place {
  by: StoredBy;
  /** Nothing says how it is stored, so the framework's default holds. */
  isByDefault: boolean;
  /** Qualified. It may also be an embeddable or a mapped superclass. */
  entity: string;
  field: string;
  /** As the mapping names them, or else in snake case. The table is absent if it cannot be worked out. */
  table?: string;
  column: string;
}
