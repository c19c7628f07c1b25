import type { Expression, Scope, ScopeEntry, SourceFile, Span, TypeDeclaration, Variable } from "../model.js";
import type { Body } from "../statements.js";
import type { Node } from "./cst.js";
import type { Prepared } from "./prepare.js";

/** Where in the file the reading stands. Declarations are added to `file` as they are met. */
export interface Context {
  source: Prepared;
  file: SourceFile;
  scope: Scope;
  owner?: TypeDeclaration;
  member: string;
  /** The code that is being read, or for the members of a local class the code around it. */
  body?: Body;
  onReturn?: (value: Expression) => void;
  onYield?: (value: Expression) => void;
  /** The statements that a `break` could leave, by label. The innermost loop or switch has the empty label. */
  exits?: ReadonlyMap<string, Exit>;
}

export interface Exit {
  taken: boolean;
}

export function enter(context: Context, entry: ScopeEntry): Context {
  return { ...context, scope: { parent: context.scope, ...entry } };
}

export function declare(context: Context, variables: Variable[]): Context {
  return variables.length > 0 ? enter(context, { kind: "variables", variables }) : context;
}

export function withExit(context: Context, label: string, exit: Exit): Context {
  return { ...context, exits: new Map(context.exits).set(label, exit) };
}

export function spanOf(context: Context, from: Node, to = from): Span {
  return context.source.span(from.first, to.last);
}

export function codeOf(context: Context, from: Node, to = from): string {
  return context.source.code(spanOf(context, from, to));
}

export function lineOf(context: Context, node: Node): number {
  return context.source.line(node.first);
}
