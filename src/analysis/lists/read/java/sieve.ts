import type { Vocabulary } from "../list.js";

/**
 * A test that is true of every Java text that spells enough words for a list, and many times as fast as finding them.
 * In Java a word is spelled exactly, or is a whole string: `Kind.UPPER_BUNK` or `"upper-bunk"`.
 */
export function javaSieve(vocabularies: readonly Vocabulary[]): (text: string) => boolean {
  const words = [...new Set(vocabularies.flatMap((it) => it.words))].sort((a, b) => b.length - a.length);
  if (!words.every((word) => /^[a-z]\w*$/i.test(word))) return () => true;
  const least = Math.min(...vocabularies.map((it) => it.least));
  const exact = new RegExp(`\\b(?:${words.join("|")})`, "g");
  const anySpelling = words.map((word) => [...word.replaceAll("_", "")].join("[-_]?"));
  const quoted = new RegExp(`"(?:${anySpelling.join("|")})(?=")`, "gi");
  return (text) => {
    const count = new Set(text.match(exact)).size;
    return count >= least || count + new Set(text.match(quoted)).size >= least;
  };
}
