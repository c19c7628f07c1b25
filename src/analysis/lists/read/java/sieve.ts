import type { Vocabulary } from "../list.js";

/**
 * A test that is true of every Java text that spells enough words for a list, and many times as fast as finding them.
 * In Java a word is spelled exactly, or is a whole string: `Kind.UPPER_BUNK` or `"upper-bunk"`.
 */
export function javaSieve(vocabularies: readonly Vocabulary[]): (text: string) => boolean {
  const words = [...new Set(vocabularies.flatMap((it) => it.words))].sort((a, b) => b.length - a.length);
  if (!words.every((word) => /^[a-z]\w*$/i.test(word))) return () => true;
  const least = Math.min(...vocabularies.map((it) => it.least));
  const plain = (word: string): string => word.replace(/[-_]/g, "").toLowerCase();
  const byPlain = new Map(words.map((word) => [plain(word), word]));
  const exact = new RegExp(`\\b(?:${words.join("|")})`, "g");
  return (text) => {
    const found = new Set<string>(text.match(exact));
    if (found.size >= least) return true;
    for (const [, content] of text.matchAll(/"(?=([\w-]+)")/g)) {
      const word = byPlain.get(plain(content!));
      if (word) found.add(word);
    }
    return found.size >= least;
  };
}
