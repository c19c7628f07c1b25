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
  statement?: (statement: Statement) => boolean | void;
  expression?: (expression: Expression, around: readonly Statement[]) => boolean | void;
}

/** Goes into lambdas, but not into local or anonymous classes, whose code is in bodies of their own. */
export function walk(statements: Statement[], visitor: Visitor): void {
  const around: Statement[] = [];
  const visitExpression = (expression: Expression | undefined): void => {
    if (!expression || visitor.expression?.(expression, around) === false) return;
    operandsOf(expression).forEach(visitExpression);
    if (expression.kind === "lambda") visitList(expression.body);
    if (expression.kind === "choice") for (const { body } of expression.block?.cases ?? []) visitList(body);
  };
  const visitList = (list: Statement[]): void => {
    visitor.list?.(list, around);
    for (const statement of list) {
      if (visitor.statement?.(statement) === false) continue;
      const [expressions, lists] = partsOf(statement);
      around.push(statement);
      expressions.forEach(visitExpression);
      lists.forEach(visitList);
      around.pop();
    }
  };
  visitList(statements);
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
