import type { Code } from "../members.js";
import type { Values } from "../values.js";

/** A sign that code which a trace cannot follow keeps a variant away. Any sign turns a warning into a notice. */
export interface Sign {
  /**
   *     checkArgument(kind != PALLET);         // rejects: the author has seen to it
   *     if (kind == PALLET && strict) return;  // tests: it is singled out, and may still come
   *     if (kind.isBulky()) return;            // asks: it may be among those that are turned away
   */
  kind: "rejects" | "tests" | "asks";
  /** The variants that it may keep away. */
  values: Values;
  /** Those that it names. If they are just the ones that have a case at the site, it may keep any other away. */
  listed?: Values;
  /** The method or the set that gives the sign, and where. */
  by?: string;
  code?: Code;
  line?: number;
}

export interface Search {
  variant: Values;
  /** Whether a sign is about that variant. */
  accepts: (sign: Sign) => boolean;
  /** Whether a sign that only `asks` is wanted too. */
  withAsking: boolean;
}
