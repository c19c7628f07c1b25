export { applyFixes, diff, impact, scan, type Options } from "./analysis/index.js";
export { ConfigError, parseConfig } from "./analysis/config/file.js";
export { defaultConfig, type Config, type Threshold } from "./analysis/contract/config.js";
export type { Older } from "./analysis/contract/older.js";
export type { Consumer, ConsumerFinding, ConsumerForecast, ConsumerResult } from "./analysis/contract/consumers.js";
export type * from "./analysis/contract/result.js";
export type { Content, Snapshot } from "./analysis/contract/snapshot.js";
export type * from "./analysis/contract/stored.js";
export { isShown, verdictOf, type Verdict } from "./analysis/contract/verdict.js";
export {
  baseSnapshot,
  commitSnapshot,
  GitError,
  olderSnapshot,
  openRepository,
  workTreeSnapshot,
  type Refs,
  type Repository,
} from "./git/index.js";
export { app as default } from "./app/app.js";
