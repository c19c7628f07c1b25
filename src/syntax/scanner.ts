export type TokenKind = "word" | "number" | "string" | "character" | "comment" | "symbol";

const CHARACTER = /'(?:[^'\\\r\n]|\\.){1,4}'/y;
const NUMBER = /0[xX](?:[pP][+-]|[\w.])*|(?:[eE][+-]|[\w.])+/y;
const LINE_END = /[\r\n]/g;
const BRACE_OR_OPENER = /[{}"'/]/g;

/** What a character is. An opener may start a token of several, and a word goes on over digits and letters. */
const [SPACE, SYMBOL, OPENER, DIGIT, LETTER] = [0, 1, 2, 3, 4];
const ASCII = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  // Java ignores a Ctrl-Z (JLS 3.5).
  if (/\s/.test(character) || code === 0x1a) return SPACE;
  return /\d/.test(character) ? DIGIT : /[\w$]/.test(character) ? LETTER : /[-/"'.]/.test(character) ? OPENER : SYMBOL;
});

/**
 * Splits Java text into rough tokens. It runs over whole repositories, so it is a cursor that allocates nothing, and
 * it accepts any text: judging the syntax is the parser's job. Every symbol is one character, but for `->`.
 */
export class Scanner {
  kind: TokenKind = "symbol";
  start = 0;
  end = 0;

  constructor(private readonly source: string) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** Moves to the next token, and tells whether there is one. */
  next(): boolean {
    const { source } = this;
    let at = this.end;
    while (at < source.length && classOf(source.charCodeAt(at)) === SPACE) at++;
    if (at >= source.length) return false;
    this.start = at;

    const first = classOf(source.charCodeAt(at));
    if (first === SYMBOL) return this.take("symbol", at + 1);
    if (first === DIGIT) return this.take("number", this.matchEnd(NUMBER));
    if (first === LETTER) {
      while (++at < source.length && classOf(source.charCodeAt(at)) >= DIGIT);
      return this.take("word", at);
    }
    const second = source[at + 1];
    switch (source[at]) {
      case "/":
        if (second === "/") return this.take("comment", this.lineEnd());
        if (second === "*") return this.take("comment", source.indexOf("*/", at + 2) + 2, at + 4);
        break;
      case '"':
        return this.take("string", this.stringEnd());
      case "'":
        return this.take("character", this.matchEnd(CHARACTER));
      case ".":
        if (second && classOf(second.charCodeAt(0)) === DIGIT) return this.take("number", this.matchEnd(NUMBER));
        break;
      case "-":
        if (second === ">" && source[at - 1] !== "-") return this.take("symbol", at + 2);
        break;
      case undefined:
    }
    return this.take("symbol", at + 1);
  }

  /**
   * From an opening brace, moves to just before the one that closes it, which is far faster than token by token. It
   * stays if that would pass the limit.
   */
  skipBlock(limit = Infinity): void {
    const from = this.end;
    for (let depth = 1; depth > 0;) {
      BRACE_OR_OPENER.lastIndex = this.end;
      this.end = BRACE_OR_OPENER.test(this.source) ? BRACE_OR_OPENER.lastIndex - 1 : this.source.length;
      if (this.end > limit) return void (this.end = from);
      if (!this.next()) return;
      const first = this.source[this.start];
      depth += first === "{" ? 1 : first === "}" ? -1 : 0;
    }
    this.end = this.start;
  }

  /** A literal or comment that never ends leaves its first character as a symbol, for the parser to reject. */
  private take(kind: TokenKind, end: number, least = this.start + 1): true {
    const ended = end >= least;
    this.kind = ended ? kind : "symbol";
    this.end = ended ? end : this.start + 1;
    return true;
  }

  private matchEnd(pattern: RegExp): number {
    pattern.lastIndex = this.start;
    return pattern.test(this.source) ? pattern.lastIndex : -1;
  }

  private lineEnd(): number {
    LINE_END.lastIndex = this.start;
    return LINE_END.test(this.source) ? LINE_END.lastIndex - 1 : this.source.length;
  }

  /** Also passes over the `\{…}` of string templates, which Java 21 and 22 previewed. */
  private stringEnd(): number {
    const { source, start } = this;
    const quote = source.startsWith('"""', start) ? '"""' : '"';
    let braces = 0;
    for (let at = start + quote.length; at < source.length; at++) {
      const character = source[at];
      if (braces > 0) braces += character === "{" ? 1 : character === "}" ? -1 : 0;
      else if (character === "\\") braces = source[++at] === "{" ? 1 : 0;
      else if (character === '"' && source.startsWith(quote, at)) return at + quote.length;
      else if (quote === '"' && (character === "\n" || character === "\r")) break;
    }
    return -1;
  }
}

function classOf(code: number): number {
  return code < 0x80 ? ASCII[code]! : LETTER;
}
