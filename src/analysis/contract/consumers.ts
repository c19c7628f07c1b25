/** A consumer is another repository that uses this one's types. */
import type { Evidence, Finding, ImpactedList, ImpactedSite, Level } from "./result.js";
import type { Snapshot } from "./snapshot.js";

/** Each costs an analysis of its own, and room in the App's caches. */
export const MAX_CONSUMERS = 20;

export interface Consumer {
  /** What reports call it: `acme/billing`, or the name of its folder. */
  repository: string;
  /** A function is called when it is the consumer's turn. If it throws, its message becomes a note. */
  snapshot: Snapshot | (() => Promise<Snapshot>);
}

export type OpenConsumer = Pick<Consumer, "repository"> & { snapshot: Snapshot };

/** What was found in one consumer. It stands apart from a result's own findings, so no gate sees it. */
export interface ConsumerResult {
  repository: string;
  /** The commit that was read. Null when the consumer could not be read. */
  head: string | null;
  findings: ConsumerFinding[];
  /** Why the findings may not be all. Whole sentences, with code between single backticks. */
  notes: string[];
}

/** Its `path` is inside the consumer. */
export interface ConsumerFinding extends Finding {
  repository: string;
  /** Where the files of the consumer's commit are on the web, if anywhere. */
  commitUrl?: string;
  level: "notice";
  /** What the consumer's own check would say, if the type were its own. */
  levelAtHome: Level;
  /** One that points at a place in the consumer has its `repository`. */
  evidence: (Evidence & { repository?: string })[];
}

/** What the next variant of a type would reach in one consumer. The levels are those that it would have at home. */
export interface ConsumerForecast extends Omit<ConsumerResult, "findings"> {
  sites: ImpactedSite[];
  lists: ImpactedList[];
}
