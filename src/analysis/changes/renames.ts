/** The evidence that a name which goes and a name which comes stand for one variant. */
import { distance } from "fastest-levenshtein";
import type { EnumConstant } from "../../syntax/model.js";
import { codeTokensOf } from "../../syntax/tokens.js";
import { bestPairs, pairInPasses, samePairs } from "./matching.js";

/** Whether the change puts one name where the other stood, outside the two declarations. */
export type WasReplaced = (old: string, current: string) => boolean;

/** `UPPER_BUNK`, `UpperBunk` and `upper-bunk` are spelled alike. */
export function plainSpelling(name: string): string {
  return name.replace(/[-_]/g, "").toLowerCase();
}

/** From 0 to 1. */
export function nameLikeness(left: string, right: string): number {
  const [ours, theirs] = [plainSpelling(left), plainSpelling(right)];
  return 1 - distance(ours, theirs) / Math.max(ours.length, theirs.length, 1);
}

/** `GREY` and `GRAY`, or `PENDING` and `PENDING_REVIEW`. */
export function areSpelledAlike(left: string, right: string): boolean {
  const [shorter, longer] = [wordsOf(left), wordsOf(right)].sort((a, b) => a.length - b.length) as [string[], string[]];
  const [ours, theirs] = [shorter.filter((it) => !longer.includes(it)), longer.filter((it) => !shorter.includes(it))];
  // In `CardPaymentEvent` and `CashRefundEvent`, the word that both have proves nothing.
  return ours.length === 0 || nameLikeness(ours.join(""), theirs.join("")) > 0.6;
}

function wordsOf(name: string): string[] {
  return name
    .split(/_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u)
    .filter(Boolean)
    .map(plainSpelling);
}

/** A renamed constant is spelled much as it was, has arguments that no other has, or takes the old one's place in code. */
export function pairConstants(
  before: EnumConstant[],
  after: EnumConstant[],
  wasReplaced: WasReplaced,
): Map<EnumConstant, EnumConstant> {
  const survivors = samePairs(before, after, ({ name }) => name);
  const kept = new Set([...survivors.keys()].map(({ name }) => name));
  const follows = new Map<EnumConstant, string>();
  for (const constants of [before, after]) {
    let last = "";
    for (const constant of constants) follows.set(constant, kept.has(constant.name) ? (last = constant.name) : last);
  }
  const isTelling = (text: string): boolean =>
    text !== "" && before.filter((it) => it.arguments === text).length === 1 && !/^(true|false|null)$/.test(text);
  // `PENDING` that becomes `PENDING_IN` and `PENDING_OUT` is neither of them.
  const namesakes = (old: EnumConstant): EnumConstant[] =>
    after.filter(
      (it) => !kept.has(it.name) && follows.get(it) === follows.get(old) && areSpelledAlike(old.name, it.name),
    );
  const score = (old: EnumConstant, current: EnumConstant): number => {
    const isRenamed =
      plainSpelling(old.name) === plainSpelling(current.name) ||
      (old.arguments === current.arguments && isTelling(old.arguments)) ||
      (areSpelledAlike(old.name, current.name) && namesakes(old).length === 1 && namesakes(old)[0] === current) ||
      wasReplaced(old.name, current.name);
    return isRenamed ? 1 + nameLikeness(old.name, current.name) : 0;
  };
  return pairInPasses(before, after, [() => survivors, (left, right) => bestPairs(left, right, score)]);
}

/** How many tokens on each side make two places the same. */
const CONTEXT = 3;

/**
 * Compares the two versions of some files, given as texts:
 *
 *     - case CHEQUE -> 30;
 *     + case DRAFT -> 30;
 */
export function replacementsIn(versions: [string, string][]): WasReplaced {
  const files = versions.map((texts) => ({ texts, uses: undefined as Uses[] | undefined }));
  return (old, current) =>
    files.some((file) => {
      if (!file.texts[0].includes(old) || !file.texts[1].includes(current)) return false;
      const [before, after] = (file.uses ??= file.texts.map(usesIn)) as [Uses, Uses];
      const [gone, kept] = [before(old), after(old)];
      return [...after(current)].some((place) => gone.has(place) && !kept.has(place));
    });
}

/** For a name, the tokens around each of its uses. */
type Uses = (word: string) => Set<string>;

function usesIn(text: string): Uses {
  const tokens = codeTokensOf(text);
  const known = new Map<string, Set<string>>();
  // A binding is often renamed with its type: `case Cheque cheque`.
  const around = (word: string, index: number): string =>
    tokens
      .slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1)
      .map((it, at, all) => (it.text === word || (all[at - 1]?.text === word && it.kind === "word") ? "?" : it.text))
      .join(" ");
  return (word) => {
    if (known.has(word)) return known.get(word)!;
    const places = new Set<string>();
    for (let index = 0; index < tokens.length; index++)
      if (tokens[index]!.text === word && /^\p{Lu}/u.test(word) && isUse(tokens, index))
        places.add(around(word, index));
    return known.set(word, places).get(word)!;
  };
}

/** `case A, B`, `Kind.B`, `new B`, `instanceof B` and `== B` use a variant. Its declaration and `permits` do not. */
function isUse(tokens: { text: string }[], index: number): boolean {
  while (tokens[index - 1]?.text === "," && index >= 2) index -= 2;
  return ["case", ".", "new", "instanceof", "="].includes(tokens[index - 1]?.text ?? "") && !isPermitted(tokens, index);
}

function isPermitted(tokens: { text: string }[], index: number): boolean {
  while ([",", "."].includes(tokens[index - 1]?.text ?? "")) index -= 2;
  return ["permits", "import", "static"].includes(tokens[index - 1]?.text ?? "");
}
