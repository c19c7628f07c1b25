import { isUtf8 } from "node:buffer";
import { CONFIG_PATH } from "../analysis/config/path.js";
import { isSource } from "../analysis/contract/snapshot.js";

/** Whether a snapshot lists this path. */
export function isListed(path: string): boolean {
  return isSource(path) || path === CONFIG_PATH;
}

/** Not a symbolic link (120000) or a submodule (160000). */
export function isRegular(mode: string): boolean {
  return mode.startsWith("100");
}

/** A path from `gitRecords` as text: UTF-8 where it is that, and otherwise Latin-1, which loses no byte. */
export function decodePath(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : raw;
}

/** Splits a record of `ls-tree` or `ls-files --stage`: fields with spaces between them, a tab, and the path. */
export function splitRecord(record: string): { fields: string[]; raw: string } {
  const tab = record.indexOf("\t");
  return { fields: record.slice(0, tab).split(" "), raw: record.slice(tab + 1) };
}
