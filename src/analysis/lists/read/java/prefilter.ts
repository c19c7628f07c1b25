import type { Prefilter } from "../../../../syntax/prefilter.js";
import type { Vocabulary } from "../list.js";

const QUOTED_WORD = /"[a-zA-Z][\w-]*(?=")/g;

/**
 * For the Java texts that spell enough words for a list. In Java a word is spelled exactly, or is a whole string:
 * `Kind.UPPER_BUNK` or `"upper-bunk"`.
 */
export function javaPrefilter(vocabularies: readonly Vocabulary[]): Prefilter {
  const words = [...new Set(vocabularies.flatMap((it) => it.words))].sort((a, b) => b.length - a.length);
  if (words.length === 0) return { cue: "(?!)", passes: () => false };
  if (!words.every((word) => /^[a-z]\w*$/i.test(word))) return { cue: "^", passes: () => true };
  const least = Math.min(...vocabularies.map((it) => it.least));
  const exact = new RegExp(`\\b(?:${words.join("|")})`, "g");
  const plain = (word: string): string => word.replace(/[-_"]/g, "").toLowerCase();
  const plainWords = new Set(words.map(plain));
  const isWord = (quoted: string): boolean => plainWords.has(plain(quoted));
  const anySpelling = [...plainWords].map((word) => [...word].join("[-_]?"));
  return {
    cue: `${exact.source}|(?i:"(?:${anySpelling.join("|")})")`,
    passes(text) {
      const count = new Set(text.match(exact)).size;
      const quoted = (): string[] => text.match(QUOTED_WORD)?.filter(isWord) ?? [];
      return count >= least || count + new Set(quoted()).size >= least;
    },
    placesIn(text) {
      const matches = [...text.matchAll(exact), ...[...text.matchAll(QUOTED_WORD)].filter(([it]) => isWord(it))];
      return matches.map((match) => match.index + match[0].length - 1).sort((a, b) => a - b);
    },
  };
}
