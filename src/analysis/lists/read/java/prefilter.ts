import type { Prefilter } from "../../../../syntax/prefilter.js";
import type { Vocabulary } from "../list.js";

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
  const anySpelling = new Set(words.map((word) => [...word.replaceAll("_", "").toLowerCase()].join("[-_]*")));
  const quoted = new RegExp(`"(?:${[...anySpelling].join("|")})[-_]*(?=")`, "gi");
  return {
    cue: `${exact.source}|(?i:${quoted.source})`,
    passes(text) {
      const count = new Set(text.match(exact)).size;
      return count >= least || count + new Set(text.match(quoted)).size >= least;
    },
    placesIn(text) {
      const matches = [...text.matchAll(exact), ...text.matchAll(quoted)];
      return matches.map((match) => match.index + match[0].length - 1).sort((a, b) => a - b);
    },
  };
}
