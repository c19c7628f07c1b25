/**
 * A test on raw bytes that is true of every file that holds one of the words, and of few others. It is several times
 * as fast as a digest.
 */
export function sieveFor(words: Iterable<string>): (bytes: Uint8Array) => boolean {
  // How other characters are stored depends on the encoding, so a word goes by its longest plain part.
  const parts = new Set([...words].map((word) => word.split(/\W+/).reduce((a, b) => (b.length > a.length ? b : a))));
  const plain = new RegExp([...parts].join("|"));
  const escaped = new RegExp([...parts].map((part) => part.replace(/./g, orItsEscape)).join("|"), "i");
  return (bytes) => {
    const isUtf16 = bytes.subarray(0, 4).includes(0);
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
    return isUtf16 || plain.test(text) || (text.includes("\\u") && escaped.test(text));
  };
}

function orItsEscape(character: string): string {
  return String.raw`(?:${character}|\\u+00${character.charCodeAt(0).toString(16)})`;
}
