import type { Key } from "../changes/keys.js";
import type { Evidence, Finding, Place } from "../contract/result.js";

/** How a site or a list uses the variants of one type. Variants go by their qualified names. */
export interface Usage extends Place {
  kind: "switch" | "chain" | "list";
  /** `Postage.cents` */
  name: string;
  type: Key;
  /** All that the type has at head, in the order of their declaration. */
  variants: string[];
  /** Those that the place names, each with the line where it does. */
  named: ReadonlyMap<string, number>;
  /** The variants that it treats alike, as `case A, B` does. */
  groups: string[][];
  /** Whether it throws for the variants that it does not name. */
  throws: boolean;
  /** The type is neither sealed nor an enum, so its variants have no order. */
  isOpen?: boolean;
}

/** A finding that triage has yet to weigh. */
export interface Candidate {
  finding: Omit<Finding, "likely" | "evidence">;
  /** Absent when the finding is about a declaration. */
  usage?: Usage;
  /** The variants of `usage` that the finding is about. */
  lacks: string[];
  /** What the rule itself has to say for it, such as the comment that enforces a list. */
  evidence?: Evidence[];
  /** What the rule itself has to say against it, such as that the variant seems handled. It makes a notice quiet. */
  quiet?: Evidence;
}
