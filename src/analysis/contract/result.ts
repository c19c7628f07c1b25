import type { Effect } from "../../syntax/sites/site.js";
import type { StoredColumn } from "./stored.js";
import type { ConsumerForecast, ConsumerResult } from "./consumers.js";

export const RULES = [
  "missing-case",
  "swallowed-case",
  "stale-case",
  "broken-hierarchy",
  "seal-opened",
  "masking-default",
  "unlisted-variant",
  "stored-value",
] as const;
export type Rule = (typeof RULES)[number];

/** Most severe first. */
export const LEVELS = ["error", "warning", "notice"] as const;
export type Level = (typeof LEVELS)[number];

/** Lines and columns count from 1, columns in UTF-16 code units. */
export interface Place {
  path: string;
  line: number;
}

/** What `diff` or `scan` found. Plain data. */
export interface Result {
  /** Null for `scan`. */
  base: string | null;
  head: string;
  /** False when anything is skipped. */
  complete: boolean;
  changes: Change[];
  /** Sorted by level, then main code before tests, then by the strength of the evidence. */
  findings: Finding[];
  /** Set where a pull request's description may accept findings. These are not among `findings`, and fail nothing. */
  accepted?: AcceptedFinding[];
  skipped: Skipped[];
  /** Sentences about the analysis as a whole, such as that the config leaves no file to report on. */
  notes?: string[];
  /** Each changed hierarchy from its root, with the change marked. */
  hierarchies: HierarchyNode[];
  /** One for each consumer that was asked about. They have no say in `complete` or in the verdict. */
  consumers?: ConsumerResult[];
}

export interface Change extends Place {
  kind: "variant-added" | "variant-removed" | "variant-renamed" | "seal-opened" | "record-changed";
  /**
   * The closed type right above the variant, or the type that changed, by qualified name: `shop.Parcel`. It is an open
   * type where a list lacks a new subtype.
   */
  type: string;
  /** `shop.Parcel.Pallet` */
  variant?: string;
  /** A renamed variant's name at base. */
  previous?: string;
  /** The tree that `path` and `line` point into: base for a removal, head otherwise. */
  side: "base" | "head";
}

export interface Finding extends Place {
  rule: Rule;
  level: Level;
  column: number;
  /** One past the last column of the part of the line to underline. */
  endColumn: number;
  /** The closed type at stake, by qualified name. */
  type: string;
  /** Uncovered variants, as this file could spell them: `Parcel.Pallet`, `Move(_, Cell.Flag _)`. */
  missing: string[];
  /** Whole sentences, with code between single backticks. Holds repository text. */
  message: string;
  /** Whether to show it. Always true for errors and warnings. A notice with `false` is quiet. */
  likely: boolean;
  /** Why it is worth a look, strongest first. For a quiet notice, why it may not be. */
  evidence: Evidence[];
  /** Stays the same when lines move, and differs between the findings of one result. Hexadecimal. */
  fingerprint: string;
  /** The entries of `changes` that led here. Empty when only the site itself changed. */
  causes: Change[];
  /** Source lines for a code frame, in order: the finding's line, and the catch-all's. */
  excerpt: SourceLine[];
  /** Set when the finding is about a switch or a chain. */
  site?: SiteSummary;
  /** Set when the finding is about a list. */
  list?: ListSummary;
  /** Absent when no case can be written: the file cannot access the type, say. */
  fix?: Fix;
}

export interface AcceptedFinding extends Finding {
  /** From the description, so repository text. */
  reason: string;
}

/** What a reviewer would say for a finding. It has a place when it points at another one. */
export interface Evidence extends Partial<Place> {
  /** One of the kinds that docs/evidence.md lists. */
  kind: string;
  /** A whole sentence, with code between single backticks. Holds repository text. */
  text: string;
}

export interface ListSummary {
  /** What a reader would call it: `Desk.BADGE`, or outside Java the file's name. */
  name: string;
  /** The list names `named` of the type's `variants` variants. */
  named: number;
  variants: number;
  /** The entry of the variant that is most like the missing one. Outside source code, its text has `…` for values. */
  sibling?: SourceLine & { variant: string; step?: ListStep };
}

/**
 * How to add the entry: `copy` the sibling's line, `extend` a line that holds several, `follow` an entry that takes
 * more than its line, or `migrate` anew where the list is in a script that is run once.
 */
export type ListStep = "copy" | "extend" | "follow" | "migrate";

export interface SourceLine {
  line: number;
  text: string;
}

export interface SiteSummary {
  kind: "switch" | "chain";
  /** Where the site stands: `Postage.cents`. */
  method: string;
  /** What happens to the variant now. */
  outcome: Outcome;
  /** Absent when the catch-all is not written out. */
  catchAllLine?: number;
  /** The site has a case for `named` of the type's `variants` variants. */
  named: number;
  variants: number;
}

export type Outcome = { kind: "compile-error" } | Effect;

/** The missing cases in the file's own style, each with a body that throws. */
export interface Fix {
  /** The lines to paste, without the site's indentation. They need no import. */
  cases: string[];
  /** The same cases as a replacement of one line of the site. */
  suggestion: { line: number; replacement: string[] };
  /** The cases with short names, and the imports that those need. */
  insertions: Insertion[];
  /** For labels and imports that have a variant's old name. `suggestion` then holds the first of these, and no case. */
  replacements?: Replacement[];
}

/** Text to put in the place of a part of one line. */
export interface Replacement extends Insertion {
  endColumn: number;
}

/** Text to put before a column. Its line ends are `\n`, whatever the file's are. */
export interface Insertion {
  line: number;
  column: number;
  text: string;
}

export interface Skipped extends Place {
  /** A whole sentence, with code between single backticks. Holds repository text. */
  reason: string;
}

export interface HierarchyNode extends Place {
  /** Qualified. A type under two branches appears under both, with one name. */
  name: string;
  simpleName: string;
  kind: "sealed" | "enum" | "record" | "final" | "non-sealed" | "constant" | "open" | "unknown";
  change?: "added" | "removed" | "renamed" | "opened" | "changed";
  children: HierarchyNode[];
}

/** What `impact` found. */
export type Impact =
  | {
      kind: "found";
      head: string;
      hierarchy: HierarchyNode;
      sites: ImpactedSite[];
      /** The lists that a new variant would probably belong in, likeliest first. Left out when there is none. */
      lists?: ImpactedList[];
      /** The columns that store an enum. Left out when there is none. */
      stored?: StoredColumn[];
      skipped: Skipped[];
      consumers?: ConsumerForecast[];
    }
  | Backlog
  | { kind: "not-closed"; name: string }
  | { kind: "ambiguous" | "unknown"; candidates: (Place & { name: string })[] };

/** The places that still lack a variant which exists. */
export interface Backlog extends Place {
  kind: "backlog";
  head: string;
  /** Both qualified. The place is that of the variant's declaration. */
  type: string;
  variant: string;
  /** In the order of a result's, so the likeliest come first. */
  findings: Finding[];
  skipped: Skipped[];
  consumers?: ConsumerResult[];
}

export interface ImpactedSite extends Place {
  /** The finding that a new variant would give. Null when the site would take it on purpose, or is ignored. */
  finding: { rule: Rule; level: Level } | null;
  /** The label that would cover the variant, when the site has a case for its branch. */
  coveredBy?: string;
  site: SiteSummary;
}

export interface ImpactedList extends Place {
  /** The finding that a new variant would give: a warning if the list is enforced, and else a notice. */
  finding: { rule: Rule; level: Level };
  list: ListSummary;
}
