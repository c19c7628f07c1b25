import type { Expression, Label, Scope, Span } from "../model.js";
import type { Body, Statement, SwitchBlock, SwitchCase } from "../statements.js";

/** Code that tells the variants of one subject apart. */
export type Site = Switch | Chain;

interface Common {
  /** From `switch`, or the first `if`, to the closing parenthesis. For `?:`, the first condition. */
  span: Span;
  /** The statement that holds the site. */
  statement: Span;
  body: Body;
  scope: Scope;
  selector: Expression;
  selectorText: string;
  /** The statements after the site, if only the values that match no arm get there. */
  continuation?: Continuation;
  /** The annotation `@SuppressWarnings` asks for silence here. */
  isSuppressed: boolean;
}

export interface Continuation {
  statements: Statement[];
  effect: Effect;
}

export interface Switch extends Common {
  kind: "switch";
  isExpression: boolean;
  block: SwitchBlock;
  arms: (Arm & Pick<SwitchCase, "style">)[];
}

export interface Chain extends Common {
  kind: "chain";
  /** The condition of its first link. */
  start: Expression;
  arms: Arm[];
  endsInElse: boolean;
  /** The link that a new one would follow, and how it would be joined to it. Absent if there is no such `if`. */
  lastLink?: { arm: Arm; joint: "if" | "else if" };
  /** It has two tests in `if`s that follow each other directly, and so needs none of the looser forms to be a chain. */
  isPlain: boolean;
}

/** One `case` or `default`. In a chain, one test, or the code for the values that fail them all. */
export interface Arm {
  labels: Label[];
  guard?: Expression;
  /** From the keyword to the end of the body. */
  span: Span;
  /** Holds the names that a new arm after this one must not declare again. */
  scope: Scope;
  body: Statement[];
  /** Whether control can run off the end of the body (JLS 14.22). */
  completes: boolean;
  effect: Effect;
}

/** What a body does, in brief. `code` is short, on one line, and repository text. */
export type Effect =
  | { kind: "throws"; code?: string }
  | { kind: "returns"; code?: string }
  | { kind: "yields"; code: string }
  | { kind: "runs"; code: string }
  | { kind: "nothing" };

/** Where a recogniser looks. */
export interface Surroundings {
  body: Body;
  /** The statements that the code lies in, outermost first. */
  around: readonly Statement[];
  code: (span: Span) => string;
}

/** How the search, which does not parse, finds the words that a kind of site has in its labels. */
export interface Cue {
  /** The words after this keyword count. */
  keyword: string;
  /** They end at one of these symbols, or with the statement or the parentheses that they are in. */
  endsAt: ReadonlySet<string>;
  /** They count only if the keyword comes at least twice after the same token. */
  needsRepeat: boolean;
}
