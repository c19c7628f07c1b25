/** Everything from a repository enters Markdown through this file, and so stays text. */
import { clip } from "../printable.js";

const MAX_CODE = 240;
const MAX_PROSE = 1500;

/** Invisible, but ends a mention, a reference or a comment opener that GitHub would otherwise act on. */
const BREAK = "\u200b";

/** Line ends, control characters and direction overrides, each as one space. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

function text(plain: string): string {
  return oneLine(plain)
    .replaceAll("`", "'")
    .replace(/[\\*_[\]~$]/g, "\\$&")
    .replace(/[@#]|:(?=\S)|\bwww(?=\.)|\bGH(?=-\d)/gi, `$&${BREAK}`)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function code(source: string): string {
  const content = clip(oneLine(source), MAX_CODE).replaceAll("<!--", `<${BREAK}!--`) || " ";
  const ticks = "`".repeat(longestRunOfTicks(content) + 1);
  return ticks.length > 1 ? `${ticks} ${content} ${ticks}` : `${ticks}${content}${ticks}`;
}

/** A message or a phrase, whose code stands between single backticks. */
export function prose(message: string): string {
  const parts = clip(message, MAX_PROSE).split(/`([^`]+)`/);
  // Two pieces of code with nothing between them would share their backticks.
  const between = (index: number): string => (index > 0 && index < parts.length - 1 ? " " : "");
  return parts.map((part, index) => (index % 2 === 1 ? code(part) : text(part) || between(index))).join("");
}

/** A file's path as part of a link's target, which a bracket would end. */
export function urlPath(path: string): string {
  return encodeURIComponent(path).replaceAll("%2F", "/").replaceAll("(", "%28").replaceAll(")", "%29");
}

export function fence(language: string, lines: readonly string[]): string {
  const content = lines.join("\n");
  const ticks = "`".repeat(Math.max(3, longestRunOfTicks(content) + 1));
  return `${ticks}${language}\n${content}\n${ticks}`;
}

/** The cells are Markdown from this file. A table splits at `|` even inside code. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const cell = (markdown: string): string => markdown.replaceAll("\\|", `\\${BREAK}|`).replaceAll("|", "\\|");
  return [header, header.map(() => ":--"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

function longestRunOfTicks(content: string): number {
  return (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
