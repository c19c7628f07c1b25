import type { Change, Finding, Place } from "../../analysis/contract/result.js";
import { fileName } from "../entries.js";
import { quietSentence, type Visibility } from "../shown.js";
import { count } from "../wording.js";
import { code, prose } from "./escape.js";

/** Two screens. */
const MAX_OPEN_CHARACTERS = 6_000;
const MAX_OPEN_ITEMS = 12;

/** Where a reader finds a place of the result, which may lie in a merged tree that no commit holds. */
export type Link = (place: Place, side?: Change["side"]) => Place & { url?: string };

export const noLink: Link = (place) => place;

/** A file's name and line, linked. Without a link the reader needs the whole path. */
export function placeLink(link: Link, place: Place, side?: Change["side"]): string {
  const { path, line, url } = link(place, side);
  return url ? `[${code(`${fileName(path)}:${line}`)}](${url})` : code(`${path}:${line}`);
}

/** How many of these findings are quiet notices that are left out, as a sentence. Empty when there are none. */
export function quietLine(findings: readonly Finding[], config: Visibility): string {
  return prose(quietSentence(findings, config, "`sealwatch diff --all` or `notices: all`"));
}

export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function section(title: string, content: string): string {
  return content && blocks(`### ${title}`, content);
}

export function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}

/** How much of each list a page has room for. */
export interface Room {
  /** The number of items in view. */
  open: number;
  /** The number of further items in a fold. */
  folded: number;
  /** Whether code to paste and hierarchies may be in view too. */
  extras: boolean;
}

/**
 * Renders with as much in view as fits two screens, and then with as much in the folds as fits `maxBytes`. What
 * `render` puts outside its folds must not depend on `folded`.
 */
export function layOut(maxBytes: number, render: (room: Room) => string): string {
  const room: Room = { open: MAX_OPEN_ITEMS, folded: 0, extras: true };
  const overflows = (text: string): boolean => text.length > MAX_OPEN_CHARACTERS || Buffer.byteLength(text) > maxBytes;
  while (room.open > 0 && overflows(render(room))) {
    if (room.extras) room.extras = false;
    else room.open--;
  }
  return fit(maxBytes, (folded) => render({ ...room, folded }));
}

/** Renders with the longest lists that fit. `render` cuts each of its lists to `limit` items. */
export function fit(maxBytes: number, render: (limit: number) => string): string {
  const whole = render(Infinity);
  if (Buffer.byteLength(whole) <= maxBytes) return whole;
  let [fits, overflows] = [0, 1024];
  while (overflows - fits > 1) {
    const middle = (fits + overflows) >> 1;
    if (Buffer.byteLength(render(middle)) <= maxBytes) fits = middle;
    else overflows = middle;
  }
  return render(fits);
}

/**
 * A fold with as many of the items as there is room for. Empty when there are none. The label is ours, never
 * repository text, because Markdown's escapes do not hold inside HTML.
 */
export function fold<T>(
  label: string,
  items: readonly T[],
  { folded }: Room,
  render: (items: T[]) => string,
  noun = "item",
): string {
  if (items.length === 0) return "";
  return blocks(
    `<details><summary>${label}</summary>`,
    folded > 0 && render(items.slice(0, folded)),
    items.length > folded && noRoomFor(items.length - folded, noun),
    "</details>",
  );
}

export function noRoomFor(items: number, noun: string): string {
  return `There is no room here for the other ${count(items, noun)}. The command line shows everything with \`--all\`.`;
}

/** The first `size` items as `render` joins them, and the rest in a fold. */
export function openAndFolded(
  items: readonly string[],
  size: number,
  room: Room,
  noun: string,
  render: (items: string[]) => string = bullets,
): string {
  const open = items.slice(0, Math.min(size, room.open));
  const rest = items.slice(open.length);
  return blocks(
    render(open),
    fold(count(rest.length, `${open.length > 0 ? "more " : ""}${noun}`), rest, room, render, noun),
  );
}
