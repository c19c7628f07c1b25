import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

/** Nearly all Java is UTF-8, so few runs wait for the library to load. */
const iconv = (): typeof Iconv => (library ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv);
let library: typeof Iconv | undefined;

type Encoding = "utf8" | "utf16le" | "utf16be" | "windows1252";

interface Detected {
  encoding: Encoding;
  markLength: number;
}

/**
 * A byte-order mark decides. Without one, Java starts with an ASCII character, so a zero byte gives UTF-16 away.
 * Windows-1252 agrees with Latin-1 on every printable character, so it stands for both.
 */
function detect(bytes: Uint8Array): Detected {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return { encoding: "utf16le", markLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: "utf16be", markLength: 2 };
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: "utf8", markLength: 3 };
  if (first && second === 0) return { encoding: "utf16le", markLength: 0 };
  if (first === 0 && second) return { encoding: "utf16be", markLength: 0 };
  return { encoding: isUtf8(bytes) ? "utf8" : "windows1252", markLength: 0 };
}

/** The file's text, without its byte-order mark. */
export function decodeSource(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const { encoding, markLength } = detect(buffer);
  if (encoding === "utf8") return buffer.toString(isAscii(buffer) ? "latin1" : "utf8", markLength);
  return iconv().decode(buffer.subarray(markLength), encoding, { stripBOM: false });
}

/** Puts text in the place of parts of the decoded file, in the file's encoding. Every other byte stays. */
export function editText(
  bytes: Uint8Array,
  edits: readonly { start: number; end: number; text: string }[],
): Uint8Array {
  const { encoding, markLength } = detect(bytes);
  const source = decodeSource(bytes);
  const byteAt = (offset: number): number => markLength + iconv().encode(source.slice(0, offset), encoding).length;
  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(bytes.subarray(copied, byteAt(start)), iconv().encode(escapeUnwritable(text, encoding), encoding));
    copied = byteAt(end);
  }
  return Buffer.concat([...pieces, bytes.subarray(copied)]);
}

/** Keeps to what Latin-1 and Windows-1252 share, since the file may be either. */
function escapeUnwritable(text: string, encoding: Encoding): string {
  if (encoding !== "windows1252") return text;
  return text.replace(/[\u0100-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
