/** A database changes through a new migration, and never in an old one. */
import { posix } from "node:path";
import { lastName } from "../changes/keys.js";
import { isJava } from "../contract/snapshot.js";
import type { Reading } from "./read/file.js";
import type { Gap } from "./usage.js";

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

/** Of the numbered migrations in a folder, the last one with a list is the one to follow up. */
export function withoutSuperseded(gaps: readonly Gap[]): Gap[] {
  const paths = gaps
    .map(({ found }) => found.path)
    .filter((path) => isMigration(path) && /\d/.test(posix.basename(path)));
  paths.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const last = new Map(paths.map((path) => [posix.dirname(path), path]));
  const older = new Set(paths.filter((path) => last.get(posix.dirname(path)) !== path));
  return gaps.filter(({ found }) => found.list.enforcedBy ?? !older.has(found.path));
}
