/**
 * What a terminal would obey instead of showing: control characters, line separators and changes of direction. The
 * runner of GitHub Actions also obeys `##[command]` anywhere in a line of a log.
 */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|(?<=##)\[/gu;

/** No sentence of ours is longer, unless it quotes generated text. */
const MAX_SENTENCE = 600;

/** Repository text as one harmless line, with Java's own escape for what cannot be shown. */
export function printable(text: string): string {
  return text
    .replaceAll("\t", "    ")
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The same, cut to a length that a person would read. */
export function brief(text: string): string {
  return printable(clip(text, MAX_SENTENCE));
}

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
