/** Ways through the syntax tree. */
import type { Expression, TypeDeclaration } from "./model.js";
import type { Body, Statement, SwitchBlock } from "./statements.js";

/** The expressions right inside one. Those of a lambda or a switch are inside their statements. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "name":
    case "this":
    case "super":
    case "literal":
    case "null":
    case "lambda":
      return [];
    case "select":
    case "method-reference":
      return [expression.target];
    case "call":
      return expression.target ? [expression.target, ...expression.arguments] : expression.arguments;
    case "new":
      return expression.arguments;
    case "typed":
      return expression.operand ? [expression.operand] : (expression.parts ?? []);
    case "index":
      return [expression.array, expression.index];
    case "assignment":
      return [expression.target, expression.value];
    case "choice":
      if (expression.block) return headsOf(expression.block);
      return expression.condition ? [expression.condition, ...expression.options] : [];
    case "and":
    case "or":
    case "operation":
      return expression.operands;
    case "not":
    case "instanceof":
      return [expression.operand];
    case "equals":
      return expression.operands.map(({ value }) => value);
    case "opaque":
      return expression.parts ?? [];
  }
}

function headsOf({ selector, cases }: SwitchBlock): Expression[] {
  return [selector, ...cases.flatMap(({ guard }) => guard ?? [])];
}

/** What is right inside a statement: its expressions, and its lists of statements. */
function partsOf(statement: Statement): [(Expression | undefined)[], Statement[][]] {
  switch (statement.kind) {
    case "block":
      return [[], [statement.statements]];
    case "variables":
      return [statement.declarators.map(({ value }) => value), []];
    case "expression":
    case "return":
    case "throw":
    case "yield":
      return [[statement.value], []];
    case "assert":
      return [[statement.condition, statement.detail], []];
    case "if":
      return [[statement.condition], [[statement.then], statement.otherwise ? [statement.otherwise.statement] : []]];
    case "switch":
      return [headsOf(statement.block), statement.block.cases.map(({ body }) => body)];
    case "loop":
      return [
        [statement.condition, ...statement.update],
        [statement.start, [statement.body]],
      ];
    case "try":
      return [
        [],
        [statement.guarded, ...statement.catches.map(({ body }) => [body]), statement.last ? [statement.last] : []],
      ];
    case "labeled":
      return [[], [[statement.body]]];
    case "class":
    case "break":
    case "continue":
    case "empty":
      return [[], []];
  }
}

/** Each is told of an outer node before the inner ones, and may return false to keep the walk out of it. */
export interface Visitor {
  /** `around` holds the statements that the list lies in, outermost first. */
  list?: (statements: Statement[], around: readonly Statement[]) => void;
  /** Is told of statements and expressions alike, before the other two. */
  node?: (node: Statement | Expression, parent: Statement | Expression | undefined) => unknown;
  statement?: (statement: Statement) => boolean | void;
  expression?: (expression: Expression, around: readonly Statement[]) => boolean | void;
}

/** Goes into lambdas, but not into local or anonymous classes, whose code is in bodies of their own. */
export function walk(statements: Statement[], visitor: Visitor): void {
  const around: Statement[] = [];
  const visitExpression = (expression: Expression | undefined, parent: Statement | Expression): void => {
    if (!expression) return;
    visitor.node?.(expression, parent);
    if (visitor.expression?.(expression, around) === false) return;
    for (const operand of operandsOf(expression)) visitExpression(operand, expression);
    if (expression.kind === "lambda") visitList(expression.body, expression);
    if (expression.kind === "choice") for (const { body } of expression.block?.cases ?? []) visitList(body, expression);
  };
  const visitList = (list: Statement[], parent?: Statement | Expression): void => {
    visitor.list?.(list, around);
    for (const statement of list) {
      visitor.node?.(statement, parent);
      if (visitor.statement?.(statement) === false) continue;
      const [expressions, lists] = partsOf(statement);
      around.push(statement);
      for (const expression of expressions) visitExpression(expression, statement);
      for (const inner of lists) visitList(inner, statement);
      around.pop();
    }
  };
  visitList(statements);
}

/** All the expressions in a statement or an expression, those of its lambdas and switches too. */
export function expressionsIn(node: Expression | Statement): Expression[] {
  const found: Expression[] = [];
  const statement = "completes" in node ? node : ({ kind: "expression", value: node } as Statement);
  walk([statement], { expression: (it) => void found.push(it) });
  return found;
}

const jumps = new WeakMap<Statement, string[]>();

/** The jumps that may leave a statement: `return`, `throw`, `yield`, or `break` and `continue` with a space and a label. */
export function jumpsOutOf(statement: Statement): string[] {
  if (!jumps.has(statement)) {
    const inner = new Set(partsOf(statement)[1].flat().flatMap(jumpsOutOf));
    if (statement.kind === "return" || statement.kind === "throw" || statement.kind === "yield")
      inner.add(statement.kind);
    if (statement.kind === "break" || statement.kind === "continue") inner.add(`${statement.kind} ${statement.label}`);
    if (statement.kind === "switch" || statement.kind === "loop") inner.delete("break ");
    if (statement.kind === "loop") inner.delete("continue ");
    if (statement.kind === "labeled")
      for (const kind of ["break", "continue"]) inner.delete(`${kind} ${statement.label}`);
    jumps.set(statement, [...inner]);
  }
  return jumps.get(statement)!;
}

/** The code of a class and of the classes that are its members. */
export function bodiesOf(declaration: TypeDeclaration): Body[] {
  return [...declaration.bodies, ...declaration.members.flatMap(bodiesOf)];
}

/** The statements without the braces around them all. */
export function unbraced(statements: Statement[]): Statement[] {
  const [only] = statements;
  return only?.kind === "block" && statements.length === 1 ? unbraced(only.statements) : statements;
}

/** A body, and for a member of a local or anonymous class the bodies around it, innermost first. */
export function bodiesAround(body: Body): Body[] {
  return body.outer ? [body, ...bodiesAround(body.outer)] : [body];
}
