/** What a terminal would obey instead of showing: control characters, line separators and changes of direction. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Repository text as one harmless line, with Java's own escape for what cannot be shown. */
export function printable(text: string): string {
  return text
    .replaceAll("\t", "    ")
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
