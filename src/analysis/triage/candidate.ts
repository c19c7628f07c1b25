import type { Key } from "../changes/keys.js";
import type { Evidence, Finding, Place } from "../contract/result.js";

/** How a site or a list uses the variants of one type. Variants go by their qualified names. */
export interface Usage extends Place {
  kind: "switch" | "chain" | "list";
  /** `Postage.cents` */
  name: string;
  /** For a site, where its method starts. */
  memberLine?: number;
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
  use: Use;
  /** For a site over a sealed type, the variants with a component or a field of that type: the nodes of a tree. */
  holders?: ReadonlySet<string>;
  /** For a list in Java code, the new variants that other code of its file names, each with a line. */
  alsoInFile?: ReadonlyMap<string, number>;
  /** For a list, the renamed variants that it still has under their old names. They are not `named`. */
  outdated?: ReadonlySet<string>;
  /** Set for a list that only spells the names, in strings, in an enum of its own, or outside Java. */
  words?: Words;
}

/**
 * What a place does with the variants.
 *
 *     lookup        Map.of(LINEN, 400, SILK, 900)      has an answer for each
 *     factory       case "gas" -> new GasOven()        has them as its answers, and picks by name or throws
 *     outcome       if (isLate) return REFUSED         has them as its answers, to a question about something else
 *     members       @Logs(ADD) void add() {…}          has a field or a method for each that it needs
 *     copy          enum FabricDto { LINEN, SILK }     declares them again
 *     membership    EnumSet.of(LINEN, SILK)            sorts them into in and out
 */
export type Use = "lookup" | "factory" | "outcome" | "members" | "copy" | "membership";

/** What there is to go by where no compiler says what the names mean. */
export interface Words {
  /** The type's name `declares` or qualifies the list, or is only `spelled` beside it, as in `berth.upper-bunk`. */
  ownName?: "declares" | "spelled";
  /** The name of another type, which declares the list, or qualifies its entries as in `Van.FISH`. */
  otherName?: { name: string; isQualifier: boolean };
  /** Whether it spells the variants as Java does, letter for letter. */
  isExact: boolean;
  /** How many of its items are no variants. */
  strangers: number;
  isComment: boolean;
  /** The lines of its entries, by which a pasted copy is known. */
  text: string;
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
