/** The statements of our syntax tree. Declarations and expressions are in `model.ts`. */
import type {
  Expression,
  Label,
  Method,
  Modifiers,
  Scope,
  Span,
  TypeDeclaration,
  TypeReference,
  Variable,
} from "./model.js";

/** The code of one method, constructor, initializer, field or enum constant. */
export interface Body extends Pick<Modifiers, "annotations"> {
  owner: TypeDeclaration;
  /** Empty for an initializer block. */
  member: string;
  method?: Method;
  parameters: Variable[];
  /** For a member of a local or anonymous class, the code around that class. */
  outer?: Body;
  /** The whole member, from its first annotation. */
  span: Span;
  /** Its block, or the whole of a member that has none. */
  codeSpan: Span;
  statements: Statement[];
}

export type Statement = StatementKind & {
  span: Span;
  scope: Scope;
  /** Whether control can reach the next statement (JLS 14.22). */
  completes: boolean;
};

export type StatementKind =
  | { kind: "block"; statements: Statement[] }
  | {
      kind: "variables";
      declarators: { variable: Variable; value?: Expression }[];
      annotations: Modifiers["annotations"];
    }
  | { kind: "class"; declaration: TypeDeclaration }
  | { kind: "expression"; value: Expression }
  | { kind: "assert"; condition: Expression; detail?: Expression }
  | If
  /** If its `casesLeave`, as by `return`, only the values that match none go on to the next statement. */
  | { kind: "switch"; block: SwitchBlock; casesLeave: boolean }
  | Loop
  | Try
  | { kind: "labeled"; label: string; body: Statement }
  | { kind: "return" | "throw" | "yield"; value?: Expression; valueSpan?: Span }
  /** The label is empty if none is written. */
  | { kind: "break" | "continue"; label: string }
  | { kind: "empty" };

export interface If {
  kind: "if";
  /** From `if` to the closing parenthesis. */
  head: Span;
  condition: Expression;
  then: Statement;
  otherwise?: { keyword: Span; statement: Statement };
}

/** `while`, `do` and both kinds of `for`. */
export interface Loop {
  kind: "loop";
  start: Statement[];
  /** The variable of an enhanced `for`. */
  element?: Variable;
  condition?: Expression;
  isTestedLast: boolean;
  update: Expression[];
  body: Statement;
}

export interface Try {
  kind: "try";
  /** The resources, and then the block. */
  guarded: Statement[];
  catches: { variable: Variable; types: TypeReference[]; body: Statement }[];
  last?: Statement;
}

/** A switch statement or expression. */
export interface SwitchBlock {
  /** From `switch` to the closing parenthesis. */
  head: Span;
  closingBrace: Span;
  selector: Expression;
  selectorSpan: Span;
  scope: Scope;
  cases: SwitchCase[];
}

/** One `case` or `default`, with what follows it up to the next. */
export interface SwitchCase {
  labels: Label[];
  guard?: Expression;
  style: "arrow" | "colon";
  span: Span;
  /** Holds the names that a new case after this one must not declare again. */
  scope: Scope;
  /** After an arrow, an expression is a `yield` of it in a switch expression, and a statement otherwise. */
  body: Statement[];
}
