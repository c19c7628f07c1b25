/**
 * Tells the entries of a list from the other mentions of variants near it. The entries are those that stand alike. The
 * variants that were there before show how: a new one never decides which mentions are the list.
 *
 *     [PENDING]: [PAID],                 the keys are the list, as they come first
 *     [PAID]: [SHIPPED, REFUNDED],       so `REFUNDED` is only a value
 *     [SHIPPED]: [],
 */
import { lastAtOrBelow } from "../../../../syntax/lines.js";
import { append } from "../../../../types/layout.js";
import { wordsOfEntries } from "../list.js";
import { WRAPPED, type Position } from "./position.js";
import type { Spelled } from "./spellings.js";

export interface PlacedMention extends Spelled, Position {
  /** Its variant is one that the change adds. */
  isNew: boolean;
  /** In Java, the dotted name of the variant itself. */
  names?: string[];
}

/** Whether a mention stands in the code that the comment speaks of. Its list may go on beyond that. */
export type IsMeant = (mention: PlacedMention) => boolean;

/** Mentions that agree in something, in the order of the text. */
type Part = PlacedMention[];

export function entriesAmong(mentions: PlacedMention[], isMeant: IsMeant): PlacedMention[] {
  const parts = partsBy(mentions, (it) => `${spellingOf(it)} ${it.roles} ${it.kind}`).filter((it) => it.some(isMeant));
  if (parts.length === 0) return [];
  const { lead, twins } = leadOf(parts, isMeant);
  // `if (s == A) … else if (isOneOf(s, B, C))` is one list in two shapes.
  const rest = parts.filter((it) => isSequel(it) && spellingOf(it[0]!) === spellingOf(lead[0]!));
  // In `Paid = "PAID"`, either side is the entry.
  const isOtherSide = (twin: Part): boolean =>
    twin[0]!.names !== undefined || (isPlain(twin) && !isPlain(lead) && lead[0]!.roles.endsWith("k"));
  return [...joined(lead, rest), ...(lead[0]!.names ? [] : twins.filter(isOtherSide))]
    .flatMap((part) => spelledAlike(rowsOrColumn(ofOneOwner(part, isMeant), isMeant)))
    .sort((a, b) => a.start - b.start);
}

/** `PENDING` and `Pending` count as alike here, as an acronym may stand among words: `Email`, `SMS`. */
function spellingOf({ affixes, letters, names }: PlacedMention): string {
  return names ? "" : `${affixes} ${letters === "lower"}`;
}

function isPlain(part: Part): boolean {
  return lettersOf(part) === 0 && part[0]!.affixes === "*";
}

/** Among `PENDING` and `PAID`, the `Refunded` of a sentence is no entry. */
function spelledAlike(entries: PlacedMention[]): PlacedMention[] {
  return lettersOf(entries) === 0 ? entries.filter(({ letters }) => letters === "exact") : entries;
}

/** From the inside out, keeps what has the same key, receiver or tag as the list. */
function ofOneOwner(mentions: PlacedMention[], isMeant: IsMeant): PlacedMention[] {
  return mentions[0]!.owners.reduceRight((kept, _, depth) => {
    const parts = partsBy(kept, ({ owners }) => owners[depth]);
    if (parts.length === 1 || isOneEach(parts)) return kept;
    const { lead } = leadOf(parts, isMeant);
    // `{ open: [A, B], closed: [C, D] }` is a list in parts, and may gain a part.
    const meant = parts.filter((it) => it.some(isMeant));
    const whole = joined(lead, meant.filter(isSequel));
    const added = whole.length > 1 ? meant.filter((it) => oldIn(it).size === 0) : [];
    return [...whole, ...added].flat().sort((a, b) => a.start - b.start);
  }, mentions);
}

/** Each entry has a key of its own: `waiting = "PENDING"`, `settled = "PAID"`. Then there are more parts than any is long. */
function isOneEach(parts: Part[]): boolean {
  const { size } = oldIn(parts.map((part) => part[0]!));
  return parts.every((part) => oldIn(part).size < size);
}

/** A list runs down one column of many rows, as in `put(A, B); put(B, C);`, or along its rows, as in `of(A, B, C)`. */
function rowsOrColumn(mentions: PlacedMention[], isMeant: IsMeant): PlacedMention[] {
  const [rows, columns] = [partsBy(mentions, (it) => `${it.row} ${it.call}`), partsBy(mentions, (it) => it.column)];
  if (rows.length === 1) return mentions;
  const [row, column] = [leadOf(rows, isMeant).lead, leadOf(columns, isMeant).lead];
  if (isOnePerRow(column) && oldIn(column).size >= oldIn(row).size)
    return joined(column, columns.filter(isSequel)).flat();
  const goesOn = (it: Part): boolean => {
    const [isSameCall, isOwn] = [it[0]!.call === row[0]!.call, it.some(isMeant)];
    return isSameCall ? isOwn || isSequel(it) || it[0]!.call === WRAPPED : isOwn && isSequel(it);
  };
  return joined(row, rows.filter(goesOn)).flat();
}

/** It takes two variants, an old one among them, for something that stands otherwise to be more of the list. */
function isSequel(part: Part): boolean {
  return oldIn(part).size > 0 && wordsOfEntries(part).size > 1;
}

function isOnePerRow(part: Part): boolean {
  return new Set(part.flatMap(({ row, isNew }) => (isNew ? [] : row))).size >= oldIn(part).size;
}

/** A part, and those others that repeat none of its variants. One that does is another list. */
function joined(lead: Part, others: Part[]): Part[] {
  const [parts, taken] = [[lead], oldIn(lead)];
  for (const other of others) {
    const words = [...oldIn(other)];
    if (other === lead || words.some((word) => taken.has(word))) continue;
    parts.push(other);
    for (const word of words) taken.add(word);
  }
  return parts;
}

/**
 * The first part that is more than half as long as the longest. Its twins spell the same entries once more, as in
 * `@Json("paid") PAID("Paid")`, and of them all the plainest leads.
 */
function leadOf(all: Part[], isMeant: IsMeant): { lead: Part; twins: Part[] } {
  const meant = all.filter((part) => part.some(isMeant));
  const parts = meant.length > 0 ? meant : all;
  const longest = parts.reduce((most, part) => Math.max(most, oldIn(part).size), 0);
  const startOf = (part: Part): number => (part.find(isMeant) ?? part[0]!).start;
  const long = parts
    .filter((part) => longest === 0 || 2 * oldIn(part).size > longest)
    .sort((a, b) => startOf(a) - startOf(b));
  const first = long.find((part) => part[0]!.kind !== "text") ?? long[0]!;

  const starts = first.map(({ start }) => start);
  const repeats = ({ word, start }: PlacedMention): boolean => first[lastAtOrBelow(starts, start)]?.word === word;
  const alike = long.filter((part) => part === first || 2 * part.filter(repeats).length > part.length);
  const plainest = alike.reduce((one, other) => (ornament(other) < ornament(one) ? other : one));
  // In `Pending = "pending", Sent = "shipped"` it is the values that follow the type.
  const isFuller = (part: Part): boolean =>
    oldIn(part).size > oldIn(plainest).size && lettersOf(part) <= lettersOf(plainest);
  const lead = (lettersOf(plainest) > 0 ? alike.find(isFuller) : undefined) ?? plainest;
  return { lead, twins: alike.filter((part) => part !== lead) };
}

/** An outer part is plainer than an inner one, then keys than values, and then the letters decide. */
function ornament(part: Part): number {
  const { roles } = part[0]!;
  return 8 * roles.length + 4 * Number(roles.endsWith("v")) + lettersOf(part);
}

/** 0 for `PAID`, 1 for `paid` and 2 for `Paid`. */
function lettersOf(part: Part): number {
  const letters = new Set(part.flatMap((it) => (it.isNew ? [] : it.letters)));
  return letters.has("other") ? 2 : Number(letters.has("lower"));
}

function partsBy(mentions: PlacedMention[], keyOf: (mention: PlacedMention) => unknown): Part[] {
  const parts = new Map<unknown, Part>();
  for (const mention of mentions) append(parts, keyOf(mention), mention);
  return [...parts.values()];
}

export function oldIn(part: Part): Set<string> {
  return wordsOfEntries(part.filter(({ isNew }) => !isNew));
}
