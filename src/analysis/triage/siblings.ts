import { keptPer } from "../../types/memo.js";
import { lastName } from "../changes/keys.js";
import { overlap } from "../changes/matching.js";
import type { Usage } from "./candidate.js";

/** The old variants whose names are most like a new one's. */
export interface Siblings {
  names: string[];
  /** The new name extends theirs, as `TIMESTAMP_NANO` does `TIMESTAMP`, or it is declared right beside one of them. */
  areClose: boolean;
}

/** The share of words that two names must have in common to be alike at all. */
const ALIKE = 1 / 3;

/** The places over one type nearly all ask the same. */
const known = keptPer<ReadonlySet<string>, Siblings>();

export function siblingsOf(variant: string, usage: Usage, added: ReadonlySet<string>): Siblings {
  return known(added, `${variant} ${usage.isOpen} ${usage.variants.join()}`, () => findSiblings(variant, usage, added));
}

function findSiblings(variant: string, { variants, isOpen }: Usage, added: ReadonlySet<string>): Siblings {
  const old = variants.filter((name) => !added.has(name));
  const counts = new Map<string, number>();
  for (const word of old.flatMap(wordsOf)) counts.set(word, (counts.get(word) ?? 0) + 1);
  // `Packet` says nothing where most variants are called so.
  const tellingWords = (name: string): string[] =>
    wordsOf(name).filter((word) => (counts.get(word) ?? 0) <= Math.max(2, old.length / 2));

  const own = tellingWords(variant);
  const likeness = old.map((name) => (own.length > 0 ? overlap(own, tellingWords(name)) : 0));
  const best = likeness.reduce((a, b) => Math.max(a, b), ALIKE);
  const names = old.filter((_, index) => likeness[index] === best);
  const neighbours = isOpen ? [] : neighboursOf(variant, variants, added);
  // `SEA` is only in the middle of `HIGH_SEA_TAX`.
  const isExtended = (words: string[]): boolean =>
    words.every((word) => own.includes(word)) && (words.includes(own[0]!) || words.includes(own.at(-1)!));
  const isClose = (name: string): boolean => neighbours.includes(name) || isExtended(tellingWords(name));
  return { names, areClose: names.some(isClose) };
}

/** The old variants that are declared right before and right after a new one. */
export function neighboursOf(variant: string, variants: readonly string[], added: ReadonlySet<string>): string[] {
  const index = variants.indexOf(variant);
  const isOld = (name: string): boolean => !added.has(name);
  return [variants.slice(0, index).findLast(isOld) ?? [], variants.slice(index + 1).find(isOld) ?? []].flat();
}

/** `HTTPClientError` and `HTTP_CLIENT_ERROR` have the same three. */
export function wordsOf(name: string): string[] {
  const words = lastName(name).split(/[_$]|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);
  return [...new Set(words.filter(Boolean).map((word) => word.toLowerCase()))];
}
