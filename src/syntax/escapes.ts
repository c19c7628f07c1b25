import { lastAtOrBelow } from "./lines.js";

export interface Unescaped {
  text: string;
  /** The offset in the file as written of an offset in `text`. */
  origin: (offset: number) => number;
}

/** A doubled backslash is matched too, so that its second half cannot start an escape. */
const ESCAPE = /\\(?:\\|u+([0-9a-fA-F]{4}))/g;

/** Translates Unicode escapes, which Java does before it looks for tokens or comments (JLS 3.3). */
export function unescape(written: string): Unescaped {
  if (!written.includes("\\u")) return { text: written, origin: (offset) => offset };
  const ends = [0];
  const shifts = [0];
  let shift = 0;
  const text = written.replace(ESCAPE, (match: string, digits: string | undefined, at: number) => {
    if (digits === undefined) return match;
    ends.push(at - shift + 1);
    shifts.push((shift += match.length - 1));
    return String.fromCharCode(parseInt(digits, 16));
  });
  return { text, origin: (offset) => offset + shifts[lastAtOrBelow(ends, offset)]! };
}
