/** `if … else if … else`, and `a ? x : b ? y : z`, as one list of branches. */
import type { Choice, Expression, Span } from "../model.js";
import type { If, Statement } from "../statements.js";
import { unbraced } from "../walk.js";
import { isTypeTest, negated, testsOf, type SubjectTest } from "./conditions.js";
import type { Surroundings } from "./site.js";

export interface Ladder {
  branches: Branch[];
  /** The last `else`. */
  otherwise?: Pick<Branch, "head" | "body">;
  /** The `if`s and conditionals that it is made of. */
  nodes: object[];
  isConditional: boolean;
}

export interface Branch {
  condition: Expression;
  /** From `if` to the closing parenthesis. */
  head: Span;
  /** An operand of `?:` is a `yield`, or a `return` if the whole is returned. */
  body: Statement;
  /** The tests that lead into the body. */
  tests: SubjectTest[];
  /** The tests that lead past it, as in `if (!(parcel instanceof Box)) throw …`. */
  negatedTests: SubjectTest[];
}

/** The ladder that a statement is, or returns. */
export function ladderOf(statement: Statement, where: Surroundings): Ladder | undefined {
  if (statement.kind === "if") return ifLadder(statement, where);
  return statement.kind === "return" && statement.value
    ? conditionalLadder(statement.value, "return", where)
    : undefined;
}

function ifLadder(first: If, where: Surroundings): Ladder {
  const ladder: Ladder = { branches: [], nodes: [], isConditional: false };
  for (let node: If | undefined = first; node;) {
    const branch = branchOf(node.condition, node.head, node.then, where);
    ladder.branches.push(branch);
    ladder.nodes.push(node);
    const otherwise: If["otherwise"] = node.otherwise;
    node = otherwise && nextIf(otherwise.statement, branch, where);
    if (otherwise && !node) ladder.otherwise = { head: otherwise.keyword, body: otherwise.statement };
  }
  return ladder;
}

/** `else { if … }` is `else if …` in braces, where it goes on testing the same subject. */
function nextIf(otherwise: Statement, before: Branch, { code }: Surroundings): If | undefined {
  if (otherwise.kind === "if") return otherwise;
  const [only, ...others] = unbraced([otherwise]);
  if (only?.kind !== "if" || others.length > 0) return undefined;
  const subjects = testsOf(only.condition, code)
    .filter(isTypeTest)
    .map(({ subject }) => subject);
  return before.tests.some(({ subject }) => subjects.includes(subject)) ? only : undefined;
}

export function conditionalLadder(
  first: Expression,
  kind: "return" | "yield",
  where: Surroundings,
): Ladder | undefined {
  const ladder: Ladder = { branches: [], nodes: [], isConditional: true };
  const option = ({ options, spans, scope }: Choice, index: 0 | 1): Statement => {
    const span = spans![index + 1]!;
    return { kind, value: options[index], valueSpan: span, span, scope, completes: false };
  };
  for (let node = first; node.kind === "choice" && node.condition; node = node.options[1]!) {
    ladder.branches.push(branchOf(node.condition, node.spans![0], option(node, 0), where));
    ladder.nodes.push(node);
    ladder.otherwise = { head: node.spans![2], body: option(node, 1) };
  }
  return ladder.otherwise && ladder;
}

function branchOf(condition: Expression, head: Span, body: Statement, { code }: Surroundings): Branch {
  return {
    condition,
    head,
    body,
    tests: testsOf(condition, code),
    negatedTests: testsOf(negated(condition), code).filter(isTypeTest),
  };
}
