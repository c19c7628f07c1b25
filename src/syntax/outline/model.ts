/**
 * Where the types, statements and brackets of a Java file are, as far as its tokens tell. That costs a small part of a
 * parse, and takes any text. All positions are indexes of `tokens`, but for a `start` and an `end`, which are offsets.
 */
import type { Token } from "../tokens.js";

export interface Outline {
  /** Without the comments. */
  tokens: OutlineToken[];
  comments: Token[];
  file: Brackets;
  /** In the order of their opening braces, with the local and anonymous ones. */
  types: OutlineType[];
  /** If not, each closing bracket is paired with the last open one, and what is never closed runs to the end. */
  isBalanced: boolean;
}

/** A first and a last token. */
export type Range = [number, number];

export interface OutlineToken extends Token {
  /** A bracket lies outside its own pair. */
  within: Brackets;
  statement: OutlineStatement;
  /** Set for a bracket. */
  pair: Brackets | undefined;
}

export interface Brackets {
  /** A `list` is in parentheses or square brackets, or is an array's initializer. */
  kind: "file" | "type" | "block" | "list";
  open: number;
  close: number;
  parent: Brackets | undefined;
  depth: number;
  /** The type whose body it is. */
  type: OutlineType | undefined;
  /** A list has none: it is part of the statement around it. */
  statements: OutlineStatement[];
}

/**
 * A statement or a member, up to its `;` or the end of its block. So `if (a) { … } else { … }` is two, and
 * `if (a) return;` is one. All the constants of an enum are one, and so is each `case …:` or `default ->`.
 */
export interface OutlineStatement {
  first: number;
  last: number;
  /** Its index in its block. */
  rank: number;
  block: Brackets;
  /** An `expression` has one that may hold braces, as in `x = new A() { … };` or `return switch (a) { … };`. */
  role: "package" | "import" | "type" | "constants" | "label" | "expression" | undefined;
}

export interface OutlineType {
  /** A `constant` is the body of an enum's constant. */
  kind: "class" | "interface" | "annotation" | "enum" | "record" | "anonymous" | "constant";
  /** Empty for an anonymous class and for the body of a constant. */
  name: string;
  /** Its first annotation or modifier, or else its `keyword`. */
  first: number;
  /** The token before its name, the `new` of an anonymous class, or the brace of a constant. */
  keyword: number;
  modifiers: string[];
  /** The dotted names of what it extends and implements, without type arguments. */
  supertypes: string[][];
  body: Brackets;
  /** It stands in code, or in a type that does. */
  isLocal: boolean;
}
