/** The values that a method names, and where it gives them a value. All of it rests on the syntax alone. */
import { lastAtOrBelow } from "../../../syntax/lines.js";
import type { Expression, TypeDeclaration, Variable } from "../../../syntax/model.js";
import { useOf, variableOf } from "../../../syntax/names.js";
import type { Body, Statement } from "../../../syntax/statements.js";
import { bodiesOf, operandsOf, walk } from "../../../syntax/walk.js";
import { append } from "../../../types/layout.js";
import { keptPer, memoized } from "../../../types/memo.js";

/** Equal for two expressions that are written alike and name the same variables. Casts and `this.` are left out. */
export type Path = string;

export const THIS: Expression = { kind: "this", scope: undefined };

const paths = new WeakMap<object, Path>();
let unnamed = 0;

export function pathOf(it: Expression | Variable): Path {
  if ("kind" in it && it.kind === "literal") return it.text;
  const key = ("kind" in it && variableOf(it)) || it;
  let path = paths.get(key);
  if (path === undefined) paths.set(key, (path = ("kind" in key && spell(key)) || `#${unnamed++}`));
  return path;
}

function spell(expression: Expression): Path | undefined {
  if (expression.kind === "this") return expression.qualifier ? undefined : "this";
  if (bare(expression) !== expression) return pathOf(bare(expression));
  if (expression.kind === "typed") return undefined;
  const parts = takenFrom(expression);
  // `all[i++]` is not `all[i]`.
  if (parts.length === 0 || parts.some(({ kind }) => kind === "assignment")) return undefined;
  return `${"name" in expression ? expression.name : ""} ${expression.kind === "call" ? "of" : "in"}(${parts.map(pathOf).join()})`;
}

/** What a field, a call or an element is taken from. Its owner comes first: `order` for `order.state()`. */
export function takenFrom(expression: Expression): Expression[] {
  if (expression.kind === "name") return variableOf(expression) ? [] : [THIS];
  if (expression.kind === "call") return [expression.target ?? THIS, ...expression.arguments];
  return ["select", "index", "typed"].includes(expression.kind) ? operandsOf(expression) : [];
}

/** The value itself, in `(Kind) value` and in `(value = next())`. */
export function bare(expression: Expression): Expression {
  if (expression.kind === "assignment") return bare(expression.target);
  return expression.kind === "typed" && expression.operand ? bare(expression.operand) : expression;
}

export function withParts(expression: Expression): Expression[] {
  return [expression, ...takenFrom(expression).flatMap(withParts)];
}

/** The values that a conditional or a switch chooses from, or else the expression itself. */
export function optionsOf(expression: Expression): Expression[] {
  if (expression.kind === "typed" && expression.operand) return optionsOf(expression.operand);
  return expression.kind === "choice" ? expression.options.flatMap(optionsOf) : [expression];
}

export type CodeNode = Expression | Statement;

export function isStatement(node: CodeNode): node is Statement {
  return "completes" in node;
}

export interface Definition {
  value: Expression;
  statement: Statement;
  /** A declaration gives the first value, and an assignment may replace one. */
  isAssignment: boolean;
}

/** A method with its lambdas and local classes, so that no question about one value has to walk all of it. */
export interface MethodIndex {
  /** A node, and all that it lies in. */
  outwardFrom(node: CodeNode): CodeNode[];
  /** The same for many nodes. */
  holdersOf(nodes: CodeNode[]): Set<CodeNode>;
  /** A node, and what it lies in up to its statement. */
  withinStatement(node: CodeNode): CodeNode[];
  statementOf(node: CodeNode): Statement;
  usesOf(path: Path): Expression[];
  /** Those from a little before the first use of a subject to a little after its last. */
  usesNear(path: Path, subject: Expression): Expression[];
  /** The method's own statements, from the first that holds one of some nodes to the last. */
  statementsHolding(nodes: Iterable<CodeNode>): Statement[];
  isInCondition(path: Path): boolean;
  definitionsOf(path: Path): Definition[];
  /** The variables that are given this very expression, or may be. */
  targetsOf(node: CodeNode): Expression[];
  calls: Expression[];
}

/**
 * How many more uses count as near. It only matters in a method with many subjects that share an owner, where each would
 * otherwise cost the whole method:
 *
 *     Kind first = order.kindAt(0);  switch (first) { … }
 *     Kind second = order.kindAt(1);  switch (second) { … }    // and 200 more
 */
const NEAR = 12;

const indexes = keptPer<Body, MethodIndex>();

export function indexOf(body: Body): MethodIndex {
  return body.outer ? indexOf(body.outer) : indexes(body, "", () => buildIndex(body));
}

function buildIndex(body: Body): MethodIndex {
  const parents = new Map<CodeNode, CodeNode | undefined>();
  const [uses, targets] = [new Map<Path, Expression[]>(), new Map<CodeNode, Expression[]>()];
  const definitions = new Map<Path, Definition[]>();
  const calls: Expression[] = [];
  const define = (target: Expression, value: Expression, statement: Statement, isAssignment = false): void => {
    append(definitions, pathOf(target), { value, statement, isAssignment });
    for (const option of optionsOf(value)) append(targets, option, target);
  };
  const declare = (variable: Variable | undefined, value: Expression | undefined, statement: Statement): void => {
    if (!variable) return;
    const target = useOf(variable);
    parents.set(target, statement);
    append(uses, pathOf(target), target);
    if (value) define(target, value, statement);
  };
  const visitClass = (declaration: TypeDeclaration, holder: CodeNode): void =>
    bodiesOf(declaration).forEach(({ statements }) => visit(statements, holder));
  const visit = (statements: Statement[], holder?: CodeNode): void =>
    walk(statements, {
      node: (node, parent) => parents.set(node, parent ?? holder),
      statement(it) {
        if (it.kind === "variables") for (const { variable, value } of it.declarators) declare(variable, value, it);
        if (it.kind === "class") visitClass(it.declaration, it);
      },
      expression(it, around) {
        const variable = variableOf(it);
        const origin = variable?.local ? undefined : variable?.origin;
        // A pattern's binding is a copy of what was matched.
        if (origin?.kind === "value" && !uses.has(pathOf(it))) define(it, origin.value, around.at(-1)!);
        append(uses, pathOf(it), it);
        if (it.kind === "call" && (it.target?.kind ?? "super") === "super") append(uses, pathOf(THIS), it);
        if (it.kind === "call" || it.kind === "new") calls.push(it);
        if (it.kind === "assignment") define(it.target, it.value, around.at(-1)!, true);
        if (it.kind === "new" && it.body) visitClass(it.body, it);
      },
    });
  visit(body.statements);
  const outward = (node: CodeNode, isLast: (it: CodeNode) => boolean): CodeNode[] => {
    const nodes: CodeNode[] = [];
    for (let it: CodeNode | undefined = node; it; it = isLast(it) ? undefined : parents.get(it)) nodes.push(it);
    return nodes;
  };
  const statementOf = (node: CodeNode): Statement => {
    while (!isStatement(node) && parents.get(node)) node = parents.get(node)!;
    return node as Statement;
  };
  const usesOf = (path: Path): Expression[] => uses.get(path) ?? [];
  const startsOf = memoized((some: Expression[]) => some.map((it) => statementOf(it).span.start));
  const decides = memoized((some: Expression[]) =>
    some.some((use) => outward(use, isStatement).some((it) => "condition" in it)),
  );
  const ranks = new Map<CodeNode, number>(body.statements.map((it, rank) => [it, rank]));
  return {
    outwardFrom: (node) => outward(node, () => false),
    holdersOf(nodes) {
      const holders = new Set<CodeNode>();
      for (const node of nodes)
        for (let it: CodeNode | undefined = node; it && !holders.has(it); it = parents.get(it)) holders.add(it);
      return holders;
    },
    withinStatement: (node) => outward(node, isStatement),
    statementOf,
    usesOf,
    usesNear(path, subject) {
      const [all, own] = [usesOf(path), startsOf(usesOf(pathOf(subject)))];
      if (own.length === 0 || path === pathOf(subject)) return all;
      const [first, last] = [own[0]! - 1, own.at(-1)!].map((offset) => lastAtOrBelow(startsOf(all), offset) + 1);
      return all.slice(Math.max(0, first! - NEAR), last! + NEAR);
    },
    statementsHolding(nodes) {
      const held = [...nodes].flatMap((it) => ranks.get(it) ?? []).sort((a, b) => a - b);
      return body.statements.slice(held[0] ?? 0, (held.at(-1) ?? -1) + 1);
    },
    isInCondition: (path) => decides(usesOf(path)),
    definitionsOf: (path) => definitions.get(path) ?? [],
    targetsOf: (node) => targets.get(node) ?? [],
    calls,
  };
}

/** The names that a method has for one value. After `State s = order.state();` they are `s` and `order.state()`. */
export function aliasesOf(index: MethodIndex, expression: Expression): Map<Path, Expression> {
  const aliases = new Map<Path, Expression>();
  const add = (it: Expression): unknown => aliases.has(pathOf(it)) || aliases.set(pathOf(it), bare(it));
  [expression, ...optionsOf(expression)].forEach(add);
  for (const path of aliases.keys()) index.definitionsOf(path).forEach(({ value }) => optionsOf(value).forEach(add));
  const copies = copiesOf(index, expression, index.usesOf(pathOf(expression)));
  for (const copy of copies) if (index.definitionsOf(pathOf(copy)).length === 1) add(copy);
  return aliases;
}

/** The variables that some uses of a value give it to. `next()` uses `this`, and is no copy of it. */
export function copiesOf(index: MethodIndex, value: Expression, uses: Expression[]): Expression[] {
  return uses.flatMap((it) => (pathOf(it) === pathOf(value) ? index.targetsOf(it) : []));
}
