import { Scanner } from "./scanner.js";

/** A test that passes every file that a search could find something in, and few others. It is many times as fast. */
export interface Prefilter {
  /** A Perl regular expression. A file without a match need not pass. */
  cue: string;
  /** Takes the file's bytes as Latin-1, so that nothing needs decoding. */
  passes(text: string, path: string): boolean;
  /** Where the words may stand in a decoded text, in ascending order. Absent if they may stand anywhere. */
  placesIn?: (text: string) => number[];
}

const ASCII_ESCAPE = /\\u+00[0-7]/;

/** For the files that any of the prefilters may pass. One in UTF-16, or with an escape of ASCII, may spell no word plainly. */
export function cueOf(prefilters: readonly Prefilter[]): string {
  return [String.raw`\x00`, ASCII_ESCAPE.source, ...prefilters.map(({ cue }) => cue)].join("|");
}

/** For the files that hold one of the words. With keywords, a word counts only between one of them and the next `;`. */
export function prefilterFor(words: readonly string[], keywords?: readonly string[]): Prefilter {
  const pattern = patternOf(words);
  const everywhere = new RegExp(pattern, "g");
  const starts = keywords && new RegExp(patternOf(keywords), "g");
  return {
    cue: pattern.source,
    placesIn: (text) => Array.from(text.matchAll(everywhere), ({ index }) => index),
    passes(written) {
      const text = written.includes("\\u") ? withPlainAscii(written) : written;
      return pattern.test(text) && (!starts || follows(starts, pattern, text));
    },
  };
}

/** `unescape` for ASCII alone, as a table of a character set has thousands of other escapes. */
function withPlainAscii(text: string): string {
  if (!ASCII_ESCAPE.test(text)) return text;
  return text.replace(/\\(?:\\|u+00([0-7][\da-fA-F]))/g, (written, digits?: string) =>
    digits ? String.fromCharCode(parseInt(digits, 16)) : written,
  );
}

function patternOf(words: readonly string[]): RegExp {
  const whole = `(?:${words.filter((word) => /^\w+$/.test(word)).join("|") || "(?!)"})`;
  const parts = words.filter((word) => /\W/.test(word)).map(plainPart);
  return new RegExp([`\\b${whole}\\b`, ...parts].join("|"));
}

/** A file with a longer stretch than this passes, so that the work stays linear. */
const LONGEST_STRETCH = 4000;

/**
 * It cannot tell a keyword from the same word in a comment, so it starts afresh at each:
 *
 *     case LETTER, // in case; see below
 *          BOX -> 700;
 */
function follows(keywords: RegExp, words: RegExp, text: string): boolean {
  const scanner = new Scanner(text);
  for (const { index } of text.matchAll(keywords)) {
    scanner.end = index;
    while (scanner.next() && scanner.text !== ";") if (scanner.end - index > LONGEST_STRETCH) return true;
    if (words.test(text.slice(index, scanner.end))) return true;
  }
  return false;
}

/** Tells whether a file passes a prefilter. UTF-16 spells no word in plain bytes, so it passes any. */
export function testOf(path: string, bytes: Uint8Array): (prefilter: Prefilter) => boolean {
  let text: string | undefined;
  return (prefilter) => {
    text ??= Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
    return text.slice(0, 4).includes("\0") || prefilter.passes(text, path);
  };
}

/** How other characters than ASCII are stored depends on the encoding, so a word goes by its longest plain part. */
function plainPart(word: string): string {
  return word.split(/\W+/).reduce((one, other) => (other.length > one.length ? other : one));
}
