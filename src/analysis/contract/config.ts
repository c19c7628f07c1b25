import type { Level, Rule } from "./result.js";

export type Threshold = Level | "never";

/** `.github/sealwatch.yml`, with every default filled in. */
export interface Config {
  failOn: Threshold;
  commentOn: Threshold;
  onIncomplete: "fail" | "neutral";
  /** Globs for where to report, of which the last that matches decides. Declarations count everywhere. */
  include: readonly string[];
  exclude: readonly string[];
  /** Globs over qualified names. */
  ignoreTypes: readonly string[];
  rules: Partial<Record<Rule, "on" | "off">>;
  enums: boolean;
  chains: boolean;
  drafts: boolean;
  /** Which notices to show. The keys from here on may be left out, and then have their defaults. */
  notices?: "likely" | "all";
  openHierarchies?: boolean;
  otherFiles?: boolean;
  acceptInDescription?: boolean;
  /** The repositories that use this one, and those that may read this one as their consumer, as `owner/name`. */
  consumers?: readonly string[];
  shareWith?: readonly string[];
}

export const defaultConfig: Required<Config> = {
  failOn: "warning",
  commentOn: "notice",
  onIncomplete: "fail",
  include: ["**"],
  exclude: ["**/src/*/resources/**"],
  ignoreTypes: [],
  rules: {},
  enums: true,
  chains: true,
  drafts: true,
  notices: "likely",
  openHierarchies: true,
  otherFiles: true,
  acceptInDescription: true,
  consumers: [],
  shareWith: [],
};
