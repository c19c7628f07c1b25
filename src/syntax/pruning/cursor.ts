import type { Token } from "../tokens.js";

export const MODIFIERS = new Set(
  "public protected private abstract static final synchronized native strictfp default".split(" "),
);
export const PRIMITIVES = new Set("boolean byte char short int long float double".split(" "));
/** The other keywords, and the names that mean something of their own where a type stands. */
const RESERVED = new Set([
  ...MODIFIERS,
  ...PRIMITIVES,
  ...`assert break case catch class const continue do else enum extends false finally for goto if implements import
    instanceof interface new null package return super switch this throw throws transient true try void volatile while
    _ var val sealed`.split(/\s+/),
]);

/** Goes through tokens. At one that it does not expect, it stays there, and is no longer `isPlain`. */
export class Cursor {
  isPlain = true;

  constructor(
    private readonly tokens: Token[],
    public at: number,
  ) {}

  get text(): string {
    return this.tokens[this.at]?.text ?? "";
  }

  takes(text: string): boolean {
    return this.text === text && ++this.at > 0;
  }

  expect(text: string): boolean {
    return (this.isPlain &&= this.takes(text));
  }

  name(): string {
    const { text } = this;
    this.isPlain &&= this.tokens[this.at]?.kind === "word" && !RESERVED.has(text) && ++this.at > 0;
    return text;
  }

  /** It stops before the dots of `String...` and `java.util.*`. */
  dottedName(): string[] {
    const names = [this.name()];
    while (this.tokens[this.at + 1]?.kind === "word" && this.takes(".")) names.push(this.name());
    return names;
  }

  list<Item>(read: () => Item, separator: string, closer?: string): Item[] {
    const items = [read()];
    while (this.takes(separator)) items.push(read());
    if (closer) this.expect(closer);
    return items;
  }
}
