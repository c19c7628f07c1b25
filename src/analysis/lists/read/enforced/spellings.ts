/** Every way in which a text spells a variant, with the rest of the name that it is part of. */
import type { Vocabulary } from "../list.js";
import type { Hit } from "../words.js";

export interface Spelled extends Hit {
  /** Where the whole name starts and ends. */
  from: number;
  to: number;
  /** `STATUS_*` for `STATUS_PAID`, and `*` for `PAID` or `Status.PAID`. So `PARTIALLY_PAID` is no `PAID`. */
  affixes: string;
  /** `PAID`, `paid` or `Paid`. */
  letters: "exact" | "lower" | "other";
}

const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;
const BETWEEN_PARTS = /^([-. $]?|_+)$/;

/** `IN_TRANSIT` is also spelled in `inTransit`, `status.in-transit.label`, `StatusInTransit` and `In transit`. */
export function spellingsIn(text: string, vocabulary: Vocabulary): Spelled[] {
  const words = new Map<string, string[]>();
  for (const word of vocabulary.words) {
    const plain = (word.match(PART) ?? []).join("").toLowerCase();
    for (let length = 1; length < plain.length; length++)
      words.set(plain.slice(0, length), words.get(plain.slice(0, length)) ?? []);
    words.set(plain, [...(words.get(plain) ?? []), word]);
  }
  const spellings: Spelled[] = [];
  let begun: { start: number; plain: string }[] = [];
  let end = 0;
  for (const { 0: part, index } of text.matchAll(PART)) {
    begun = [...(BETWEEN_PARTS.test(text.slice(end, index)) ? begun : []), { start: index, plain: "" }]
      .map(({ start, plain }) => ({ start, plain: plain + part.toLowerCase() }))
      .filter(({ plain }) => words.has(plain));
    end = index + part.length;
    for (const { start, plain } of begun) {
      const word = closest(words.get(plain)!, text.slice(start, end));
      if (word !== undefined) spellings.push(spelled(text, { word, start, end }, vocabulary));
    }
  }
  return spellings.sort((a, b) => a.start - b.start);
}

/** Of `TIME_STAMP` and `TIMESTAMP`, `timeStamp` spells the first. */
function closest(words: string[], written: string): string | undefined {
  const parts = (name: string): number | undefined => name.match(PART)?.length;
  return words.find((it) => it === written) ?? words.find((it) => parts(it) === parts(written)) ?? words[0];
}

const LONGEST_AFFIX = 200;
const REST_OF_NAME = /^(?:(?:[.-]|::)?[\p{L}\p{N}_$])*/u;

function spelled(text: string, hit: Hit, { type, kind }: Vocabulary): Spelled {
  const { word, start, end } = hit;
  const backwards = text
    .slice(Math.max(0, start - LONGEST_AFFIX), start)
    .split("")
    .reverse()
    .join("");
  const from = start - REST_OF_NAME.exec(backwards)![0].length;
  const to = end + REST_OF_NAME.exec(text.slice(end, end + LONGEST_AFFIX))![0].length;
  const written = text.slice(start, end);
  const letters = written === word ? "exact" : /^\p{Ll}/u.test(written) ? "lower" : "other";

  const prefix = text.slice(from, start);
  const qualifier = prefix.split(/[.$]|::/).at(-2);
  // The classes of one list may lie in different packages. `shape.Circle=` is a key like any other.
  const isClass = kind !== "enum" && letters === "exact" && !/^\s*=/.test(text.slice(to, to + 10));
  const isQualified = /[.$:]$/.test(prefix) && (isClass || qualifier === type || qualifier === "Self");
  return { ...hit, from, to, letters, affixes: `${isQualified ? "" : prefix}*${text.slice(end, to)}` };
}
