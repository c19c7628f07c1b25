import type { Vocabulary } from "./list.js";

/** A place where a text spells a word of a vocabulary. */
export interface Hit {
  word: string;
  start: number;
  end: number;
}

/** A trie of the words, from the last letter to the first, without case and separators. */
interface Node {
  next: Map<number, Node>;
  ends: { vocabulary: number; word: string }[];
}

/**
 * Finds the words of all vocabularies in one pass, and gives the hits of each in order. `UPPER_BUNK` is also found as
 * `upper-bunk` and `UpperBunk`, and behind a prefix, as in `BERTH_UPPER_BUNK`. With `places`, which are
 * ascending offsets, it reads only the names at those.
 */
export function wordFinder(vocabularies: readonly Vocabulary[]): (text: string, places?: number[]) => Hit[][] {
  const root = trieOf(vocabularies);
  return (text, places) => {
    const hits = vocabularies.map((): Hit[] => []);
    if (places) for (const end of endsOfNames(text, places).reverse()) readBack(text, end, root, hits);
    else for (let end = endBefore(text, text.length); end > 0;) end = endBefore(text, readBack(text, end, root, hits));
    return hits.map((found) => found.reverse());
  };
}

/** The end of the last letter before an offset, or 0. */
function endBefore(text: string, end: number): number {
  while (end > 0 && classAt(text, end - 1) !== LETTER) end--;
  return end;
}

/** Where the names at some ascending offsets end. One separator joins two parts of a name. */
function endsOfNames(text: string, places: number[]): number[] {
  const ends: number[] = [];
  for (let at of places) {
    if (at < (ends.at(-1) ?? 0)) continue;
    while (classAt(text, at) === LETTER || (classAt(text, at) === SEPARATOR && classAt(text, at + 1) === LETTER)) at++;
    ends.push(at);
  }
  return ends;
}

/** Notes the words that end here, and returns where the name starts that they are the end of. */
function readBack(text: string, end: number, root: Node, hits: Hit[][]): number {
  let node: Node | undefined = root;
  let at = end - 1;
  for (; at >= 0; at--) {
    const kind = classAt(text, at);
    if (kind === OTHER || (kind === SEPARATOR && classAt(text, at - 1) !== LETTER)) break;
    if (kind === SEPARATOR || !node) continue;
    node = node.next.get(fold(text.charCodeAt(at)));
    if (!node?.ends.length || classAt(text, at - 1) === LETTER) continue;
    for (const { vocabulary, word } of node.ends) note(hits[vocabulary]!, { word, start: at, end }, text);
  }
  return at;
}

/** Of `ALARM_COMMENT` and `COMMENT` the longer wins, and of `TIME_STAMP` and `TIMESTAMP` the one that is spelled. */
function note(hits: Hit[], hit: Hit, text: string): void {
  const last = hits.at(-1);
  if (last?.end !== hit.end) hits.push(hit);
  else if (hit.start < last.start || isExact(hit, text)) hits[hits.length - 1] = hit;
}

export function isExact({ word, start, end }: Hit, text: string): boolean {
  return end - start === word.length && text.startsWith(word, start);
}

function trieOf(vocabularies: readonly Vocabulary[]): Node {
  const root: Node = { next: new Map(), ends: [] };
  for (const [vocabulary, { words }] of vocabularies.entries()) {
    for (const word of words) {
      let node = root;
      for (let at = word.length - 1; at >= 0; at--) {
        if (classOf(word.charCodeAt(at)) === SEPARATOR) continue;
        const code = fold(word.charCodeAt(at));
        if (!node.next.has(code)) node.next.set(code, { next: new Map(), ends: [] });
        node = node.next.get(code)!;
      }
      node.ends.push({ vocabulary, word });
    }
  }
  return root;
}

const [OTHER, LETTER, SEPARATOR] = [0, 1, 2];
const ASCII = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z\d]/i.test(character) ? LETTER : /[-_]/.test(character) ? SEPARATOR : OTHER;
});

function classAt(text: string, offset: number): number {
  return offset < 0 ? OTHER : classOf(text.charCodeAt(offset));
}

/** Past ASCII, everything outside the blocks of punctuation counts as a letter. */
function classOf(code: number): number {
  if (code < 128) return ASCII[code]!;
  return code >= 0xc0 && (code < 0x2000 || (code > 0x303f && code < 0xfe00)) ? LETTER : OTHER;
}

function fold(code: number): number {
  return code < 128 ? code | 0x20 : String.fromCharCode(code).toLowerCase().charCodeAt(0);
}
