import { isUtf8 } from "node:buffer";
import { CONFIG_PATH } from "../analysis/config/path.js";
import { isOtherFile, MAX_OTHER_FILE_BYTES } from "../analysis/contract/other-files.js";
import { isSource, MAX_FILE_BYTES, tooLarge } from "../analysis/contract/snapshot.js";

/** Whether a snapshot lists this path. */
export function isListed(path: string): boolean {
  return isRequired(path) || isOtherFile(path);
}

/** Whether a verdict can rest on this file. The others are searched for lists if they can be read, and fail no run. */
export function isRequired(path: string): boolean {
  return isSource(path) || path === CONFIG_PATH;
}

/** Why a file of this size is withheld, if it is. */
export function sizeRefusal(path: string, size: number): string | undefined {
  if (isRequired(path)) return size > MAX_FILE_BYTES ? tooLarge(size) : undefined;
  return size > MAX_OTHER_FILE_BYTES ? "it is too large to search for lists" : undefined;
}

/** Whether a path from `gitRecords` is ASCII, and so the same as text and as bytes. */
export function isPlain(raw: string): boolean {
  return !/[\x80-\xff]/.test(raw);
}

/** A path from `gitRecords` as text: UTF-8 where it is that, and otherwise Latin-1, which loses no byte. */
export function decodePath(raw: string): string {
  if (isPlain(raw)) return raw;
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : raw;
}
