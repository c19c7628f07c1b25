/** A database changes through a new migration, and never in an old one. */
import { posix } from "node:path";
import { isRunOnce } from "../triage/alive.js";
import type { Found } from "./usage.js";

export function isMigration(path: string): boolean {
  return /\.[cs]ql$/i.test(path) || isRunOnce(path);
}

/** For the lists of some numbered migrations, the last file in each folder. It is the one to follow up. */
export function lastMigrations(lists: readonly Found[]): Map<string, string> {
  const paths = lists.map(({ path }) => path);
  paths.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return new Map(paths.map((path) => [posix.dirname(path), path]));
}

export function isNumbered(path: string): boolean {
  return isMigration(path) && /\d/.test(posix.basename(path));
}
