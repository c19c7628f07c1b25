/**
 * What we keep of one Java file. It is plain data that depends on the file's bytes alone, so it can cross threads and
 * be cached by blob id. It is a graph, not a tree: every name points at the scope in which it was written.
 */
export interface SourceFile {
  /** Empty for the unnamed package. */
  package: string;
  imports: Import[];
  /** Every class and interface, nested, local and anonymous ones too. */
  declarations: TypeDeclaration[];
  sites: Site[];
  /** The lines that a `sealwatch-ignore` comment stands on, or just above. */
  ignoredLines: number[];
  packageSpan?: Span;
  module?: ModuleDeclaration;
}

/** Offsets into the decoded text, and the line of the first. */
export interface Span {
  start: number;
  end: number;
  line: number;
}

export interface Import {
  kind: "single" | "on-demand" | "module";
  isStatic: boolean;
  names: string[];
  span: Span;
}

export interface ModuleDeclaration {
  name: string;
  exports: string[];
  requires: { name: string; transitive: boolean }[];
}

/** The names that the file itself brings into scope, innermost first. Undefined outside every declaration. */
export type Scope = ({ parent: Scope } & ScopeEntry) | undefined;

export type ScopeEntry =
  | { kind: "variables"; variables: Variable[] }
  | { kind: "type-parameters"; parameters: TypeParameter[] }
  | { kind: "local-type"; declaration: TypeDeclaration }
  | { kind: "body"; declaration: TypeDeclaration };

export type TypeReference =
  | NamedReference
  | { kind: "primitive"; name: string }
  | { kind: "array"; element: TypeReference }
  | { kind: "wildcard"; direction: "extends" | "super"; bound?: TypeReference }
  | { kind: "intersection"; parts: TypeReference[] };

export interface NamedReference {
  kind: "named";
  names: string[];
  arguments: TypeReference[];
  scope: Scope;
}

export interface TypeParameter {
  name: string;
  bounds: TypeReference[];
}

export interface Modifiers {
  /** As written, plus those that an enclosing interface implies. */
  modifiers: string[];
  /** `arguments` is the text between the parentheses, without spaces. */
  annotations: { names: string[]; arguments: string }[];
}

export interface TypeDeclaration extends Modifiers {
  kind: "class" | "interface" | "enum" | "record";
  placement: "top-level" | "member" | "local" | "anonymous";
  /** Empty for an anonymous class, and for the class that a compact source file implies. */
  name: string;
  /** The name, or the `new` of an anonymous class. */
  span: Span;
  owner?: TypeDeclaration;
  /** The member of `owner` whose code holds this local or anonymous class. */
  ownerMember?: string;
  typeParameters: TypeParameter[];
  supertypes: NamedReference[];
  permits?: NamedReference[];
  components: Field[];
  constants: EnumConstant[];
  fields: Field[];
  methods: Method[];
  constructors: Method[];
  members: TypeDeclaration[];
}

export interface EnumConstant {
  name: string;
  span: Span;
  /** The arguments' text, by which a renamed constant is known again. */
  arguments: string;
}

export interface Field extends Modifiers {
  name: string;
  type: TypeReference;
  /** Kept only where it could make the field a constant (JLS 4.12.4). */
  initializer?: Expression;
}

export interface Method extends Modifiers {
  name: string;
  typeParameters: TypeParameter[];
  parameters: TypeReference[];
  isVarargs: boolean;
  result: TypeReference;
}

/** A local variable, parameter or pattern binding. Without a written type, its origin tells the type. */
export interface Variable {
  name: string;
  type?: TypeReference;
  origin?: Origin;
  /** Set for a variable that a statement declares. */
  local?: "final" | "assignable";
}

export type Origin =
  | { kind: "value"; value: Expression }
  | { kind: "element"; of: Expression }
  | { kind: "parameter"; lambda: Lambda; index: number }
  | { kind: "component"; pattern: RecordPattern; index: number };

/** As much of an expression as its type, its bindings and its being constant depend on. */
export type Expression =
  | { kind: "name"; name: string; scope: Scope }
  | { kind: "select"; target: Expression; name: string }
  | { kind: "this" | "super"; qualifier?: Expression; scope: Scope }
  | Call
  | Creation
  | Lambda
  | { kind: "method-reference"; target: Expression; name: string }
  | { kind: "literal"; type: TypeReference }
  | { kind: "null" }
  /** Anything else that spells out its type: a cast, a new array, a class literal. */
  | { kind: "typed"; type: TypeReference; operand?: Expression }
  | { kind: "index"; array: Expression }
  | { kind: "assignment"; target: Expression }
  /** A conditional, or a switch expression. */
  | { kind: "choice"; condition?: Expression; options: Expression[] }
  | { kind: "and" | "or"; operands: Expression[] }
  | { kind: "not"; operand: Expression }
  | { kind: "instanceof"; subject: string; operand: Expression; pattern: Pattern }
  /** `a == b`, or the call `a.equals(b)`. */
  | { kind: "equals"; isCall: boolean; operands: { text: string; span: Span; value: Expression }[] }
  | { kind: "operation"; isComparison: boolean; operands: Expression[] }
  | { kind: "opaque" };

export interface Call {
  kind: "call";
  target?: Expression;
  name: string;
  typeArguments: TypeReference[];
  arguments: Expression[];
  scope: Scope;
  destination?: Destination;
}

export interface Creation {
  kind: "new";
  type: NamedReference;
  isDiamond: boolean;
  arguments: Expression[];
  body?: TypeDeclaration;
  destination?: Destination;
}

export interface Lambda {
  kind: "lambda";
  parameters: Variable[];
  results: Expression[];
  destination?: Destination;
}

/** Where a value goes, which gives a lambda its interface and helps to infer a call's type arguments (JLS 5, 18.5.2). */
export type Destination =
  | { kind: "argument"; call: Call | Creation; index: number }
  | { kind: "like"; expression: Expression }
  | { kind: "result"; lambda: Lambda };

export type Pattern = RecordPattern | TypePattern | { kind: "any"; span: Span; binding?: Variable };

export interface TypePattern {
  kind: "type";
  type: TypeReference;
  binding?: Variable;
  span: Span;
}

export interface RecordPattern {
  kind: "record";
  type: TypeReference;
  components: Pattern[];
  /** The value that is matched, from which type arguments are inferred. */
  subject: Origin;
  span: Span;
}

export type Label =
  Pattern | { kind: "constant"; value: Expression; span: Span } | { kind: "null" | "default"; span: Span };

export interface Site {
  /** A ladder is joined by `else`; in a run, each `if` leaves. Both are chains. */
  form: "switch-expression" | "switch-statement" | "ladder" | "run";
  /** From `switch`, or the first `if`, to the closing parenthesis. */
  span: Span;
  /** Where the statement that holds the site starts. */
  statementLine: number;
  /** The offset of a switch's closing brace, or just past the body of a chain's last test. */
  end: number;
  /** The line of a switch's closing brace. */
  endLine?: number;
  owner: TypeDeclaration;
  /** The method or field that holds the site. */
  member: string;
  scope: Scope;
  selector: Expression;
  selectorText: string;
  arms: Arm[];
  /** The statement that only the values which match no arm go on to. */
  sequel?: { line: number; end: number; effect: Effect };
  /** What other code tests the same subject against: to turn values away before the site, or behind its catch-all. */
  testedNearby: Label[];
}

/** One `case` or `default`; in a chain, one test or the last `else`. */
export interface Arm {
  labels: Label[];
  guard?: Expression;
  /** From the keyword to the end of the body. */
  span: Span;
  /** How the body hangs on the label. An `if` body is `open` if an `else` after it could be taken by an inner `if`. */
  style: "arrow" | "colon" | "block" | "statement" | "open";
  /** Holds the names that a new arm after this one must not declare again. */
  scope: Scope;
  /** Where the body's first statement starts. */
  bodyStart?: number;
  bodyLine?: number;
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
