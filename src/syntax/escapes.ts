import { lastAtOrBelow } from "./lines.js";

export interface Unescaped {
  text: string;
  /** The offset in the file as written of an offset in `text`. */
  origin: (offset: number) => number;
}

/** A doubled backslash is matched too, so that its second half cannot start an escape. */
const ESCAPE = /\\(?:\\|u+[0-9a-fA-F]{4})/g;

/** The table of a character set has thousands in a row. */
const ESCAPES = new RegExp(`(?:${ESCAPE.source}){1,100}`, "g");

/** Translates Unicode escapes, which Java does before it looks for tokens or comments (JLS 3.3). */
export function unescape(written: string): Unescaped {
  if (!written.includes("\\u")) return { text: written, origin: (offset) => offset };
  let origin: Unescaped["origin"] | undefined;
  return { text: written.replace(ESCAPES, translate), origin: (offset) => (origin ??= originIn(written))(offset) };
}

/** JSON has the same escapes, but with one `u`, and it would halve a doubled backslash. */
function translate(escapes: string): string {
  return JSON.parse(`"${escapes.replaceAll("\\\\", "$&$&").replace(/uu+/g, "u")}"`) as string;
}

function originIn(written: string): Unescaped["origin"] {
  const [ends, shifts] = [[0], [0]];
  for (const { 0: escape, index } of written.matchAll(ESCAPE)) {
    if (escape === "\\\\") continue;
    ends.push(index - shifts.at(-1)! + 1);
    shifts.push(shifts.at(-1)! + escape.length - 1);
  }
  return (offset) => offset + shifts[lastAtOrBelow(ends, offset)]!;
}
