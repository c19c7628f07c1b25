/**
 * Which characters make a name (JLS 3.8). The build puts this in the place of java-parser's `unicodesets.js`, which takes
 * half of the library's loading time to fill two sets with every letter of Unicode.
 */
const START = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
// eslint-disable-next-line no-control-regex -- Java ignores these inside a name.
const PART = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f]/u;

/** The lexer asks past the end of its text too. */
function testOf(pattern: RegExp): (code: number | undefined) => boolean {
  const matches = (code: number): boolean => pattern.test(String.fromCodePoint(code));
  const latin1 = Array.from({ length: 256 }, (_, code) => matches(code));
  return (code) => code !== undefined && (latin1[code] ?? matches(code));
}

export const restIdentChar = { has: testOf(PART) };

export const firstIdentChar = {
  has: testOf(START),
  /** Where the lexer tries for a name. Past Latin-1 it goes by blocks of 255, so a few of each block are enough. */
  *[Symbol.iterator](): Iterator<number> {
    for (let code = 0; code < 256; code++) if (this.has(code)) yield code;
    for (let code = 256; code <= 0xffff; code += 64) yield code;
  },
};
