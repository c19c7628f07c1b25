import type { Site } from "./sites/site.js";
import type { Body, Statement, SwitchBlock } from "./statements.js";

/**
 * What we keep of one Java file. It is plain data that depends on the file's bytes alone, so it can cross processes and
 * be cached by blob id. It is a graph, not a tree: every name points at the scope in which it was written.
 */
export interface SourceFile {
  /** Empty for the unnamed package. */
  package: string;
  imports: Import[];
  /** Every class and interface, nested, local and anonymous ones too. */
  declarations: TypeDeclaration[];
  sites: Site[];
  ignoreComments: IgnoreComment[];
  packageSpan?: Span;
  module?: ModuleDeclaration;
}

/** Offsets into the decoded text, and the line of the first. */
export interface Span {
  start: number;
  end: number;
  line: number;
}

/** A comment that asks for silence: `sealwatch-ignore`, or an IDE's own. */
export interface IgnoreComment {
  offset: number;
  /** The line of the code that it follows, or else of the code below it. */
  line: number;
  /** The end of the code before it on its line, or -1. */
  follows: number;
  isForSwitchesOnly: boolean;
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
  /** The code of its methods, initializers and fields, as far as it was parsed. */
  bodies: Body[];
}

export interface EnumConstant {
  name: string;
  span: Span;
  /** The arguments' text, by which a renamed constant is known again. */
  arguments: string;
  body?: TypeDeclaration;
}

export interface Field extends Modifiers {
  name: string;
  /** From the name to the end of the initializer. Absent for a field that is only implied. */
  span?: Span;
  type: TypeReference;
  /** Kept only where it could make the field a constant (JLS 4.12.4). */
  initializer?: Expression;
}

export interface Method extends Modifiers {
  name: string;
  /** From the name to the end of the body. Absent for a method that is only implied. */
  span?: Span;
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

/** As much of an expression as its type, its bindings, its being constant and the flow of control depend on. */
export type Expression =
  | { kind: "name"; name: string; scope: Scope; line: number }
  | { kind: "select"; target: Expression; name: string; line: number }
  | { kind: "this" | "super"; qualifier?: Expression; scope: Scope }
  | Call
  | Creation
  | Lambda
  | { kind: "method-reference"; target: Expression; name: string }
  | { kind: "literal"; type: TypeReference; text: string; line: number }
  | { kind: "null" }
  /** Anything else that spells out its type: a cast, a new array, a class literal. */
  | { kind: "typed"; type: TypeReference; operand?: Expression; parts?: Expression[]; line?: number }
  | { kind: "index"; array: Expression; index: Expression }
  | { kind: "assignment"; target: Expression; value: Expression }
  | Choice
  | { kind: "and" | "or"; operands: Expression[] }
  | { kind: "not"; operand: Expression }
  | { kind: "instanceof"; operand: Expression; operandSpan: Span; pattern: Pattern }
  /** `a == b`, or the call `a.equals(b)`. */
  | { kind: "equals"; isCall: boolean; operands: { span: Span; value: Expression }[] }
  | { kind: "operation"; isComparison: boolean; operators: string[]; operands: Expression[] }
  | { kind: "opaque"; parts?: Expression[] };

/** A conditional, a switch expression, or the alternatives of a multi-catch. */
export interface Choice {
  kind: "choice";
  options: Expression[];
  condition?: Expression;
  /** A conditional's condition and two options. */
  spans?: [Span, Span, Span];
  scope?: Scope;
  block?: SwitchBlock;
}

export interface Call {
  kind: "call";
  target?: Expression;
  name: string;
  typeArguments: TypeReference[];
  arguments: Expression[];
  scope: Scope;
  line: number;
  destination?: Destination;
}

export interface Creation {
  kind: "new";
  type: NamedReference;
  line: number;
  isDiamond: boolean;
  arguments: Expression[];
  body?: TypeDeclaration;
  destination?: Destination;
}

export interface Lambda {
  kind: "lambda";
  parameters: Variable[];
  results: Expression[];
  /** An expression for a body is a `return` of it. */
  body: Statement[];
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
