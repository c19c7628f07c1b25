import type { Change, Finding, Place } from "../../analysis/contract/result.js";
import { quietSentence, type Visibility } from "../shown.js";
import { code, prose } from "./escape.js";

/** Where a reader finds a place of the result, which may lie in a merged tree that no commit holds. */
export type Link = (place: Place, side?: Change["side"]) => Place & { url?: string };

export const noLink: Link = (place) => place;

/** A file's name and line, linked. Without a link the reader needs the whole path. */
export function placeLink(link: Link, place: Place, side?: Change["side"]): string {
  const { path, line, url } = link(place, side);
  return url ? `[${code(`${path.slice(path.lastIndexOf("/") + 1)}:${line}`)}](${url})` : code(`${path}:${line}`);
}

/** How many of these findings are quiet notices that are left out, as a sentence. Empty when there are none. */
export function quietLine(findings: readonly Finding[], config: Visibility): string {
  return prose(quietSentence(findings, config, "`sealwatch diff --all` or `notices: all`"));
}

export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** The label is ours, never repository text: Markdown's escapes do not hold inside HTML. */
export function fold(label: string, content: string): string {
  return blocks(`<details><summary>${label}</summary>`, content, "</details>");
}

export function bullets<T>(items: readonly T[], limit: number, render: (item: T) => string): string {
  const lines = items.slice(0, limit).map(render);
  if (items.length > limit) lines.push(`and ${items.length - limit} more`);
  return lines.map((line) => `- ${line}`).join("\n");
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
