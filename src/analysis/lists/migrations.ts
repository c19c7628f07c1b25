/** A database changes through a new migration, and never in an old one. */
import { posix } from "node:path";
import { lastName } from "../changes/keys.js";
import { isJava } from "../contract/snapshot.js";
import type { Reading } from "./read/file.js";
import type { Found, Gap } from "./usage.js";

export function isMigration(path: string): boolean {
  return !isJava(path) && /\.[cs]ql$|(^|\/)(migrat\w+|changelogs?|liquibase|flyway)\//i.test(path);
}

/** Leaves out what another migration names, if that one is recent enough to be about the variant. */
export function withoutMigrated(
  gaps: readonly Gap[],
  readings: ReadonlyMap<string, Reading[]>,
  index: number,
  isRecent: (path: string) => boolean,
): Gap[] {
  const recent = [...readings].filter(([path]) => isMigration(path) && isRecent(path));
  const isMigrated = (own: string, variant: string): boolean =>
    isMigration(own) && recent.some(([path, read]) => path !== own && read[index]!.words.includes(lastName(variant)));
  return gaps
    .map(({ found, lacks }) => ({ found, lacks: lacks.filter((variant) => !isMigrated(found.path, variant)) }))
    .filter(({ lacks }) => lacks.length > 0);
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
