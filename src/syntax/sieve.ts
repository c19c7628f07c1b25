/** An escape that could spell part of an ASCII name, or the zero bytes of UTF-16. */
const DISGUISE = String.raw`\\u+00[2-7]|^.{0,3}\0`;

/**
 * A test on raw bytes that is true of every file that holds one of the words, and of few others. It is several times
 * as fast as a digest.
 */
export function sieveFor(words: Iterable<string>): (bytes: Uint8Array) => boolean {
  // How other characters are stored depends on the encoding, so a word goes by its longest plain part.
  const parts = [...words].map((word) => word.split(/\W+/).reduce((a, b) => (b.length > a.length ? b : a)));
  const pattern = new RegExp([...new Set(parts), DISGUISE].join("|"), "s");
  return (bytes) => pattern.test(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1"));
}
