import type { Arm, Expression, Label, Site, Span } from "../model.js";
import { labelText } from "../names.js";
import { declare, spanOf, type Context } from "./context.js";
import { all, get, tokens, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen } from "./patterns.js";
import { readBlock, unwrapStatement, type Flow } from "./statements.js";
import { describeBody } from "./switches.js";

/** One `if` with its body, or a last `else`, which has no condition. */
export interface Branch extends Omit<Arm, "labels" | "guard"> {
  condition?: Expression;
  /** From `if` to the closing parenthesis. */
  head: Span;
  context: Context;
}

/** What a condition asks of one subject. */
interface Test {
  subject: string;
  operand: Expression;
  label: Label;
  guard?: Expression;
}

const SIMPLE_STATEMENT = /^(expression|return|throw|break|continue|yield)Statement$/;

/** Reads an `if` and those that follow it by `else`. */
export function readIf(first: Node, outer: Context): Flow {
  const branches: Branch[] = [];
  let context = outer;
  let node: Node | undefined = first;
  let keyword = tokens(first, "If")[0]!;
  while (node?.name === "ifStatement") {
    const [body, otherwise]: (Node | undefined)[] = all(node, "statement").map(unwrapStatement);
    const condition = readExpression(get(node, "expression"), context);
    const head = spanOf(context, tokens(node, "If")[0]!, tokens(node, "RBrace")[0]);
    branches.push({ ...readBranch(body!, head, declare(context, bindingsWhen(true, condition))), condition, context });
    context = declare(context, bindingsWhen(false, condition));
    keyword = tokens(node, "Else")[0] ?? keyword;
    node = otherwise;
  }
  if (node) branches.push(readBranch(node, spanOf(context, keyword), context));

  // What holds on the only way to the next statement stays in scope there (JLS 6.3.2.2).
  const completing = branches.filter((branch) => branch.completes);
  const ways = completing.length + (node ? 0 : 1);
  const [earliest] = completing;
  const known = earliest?.condition && ways === 1 ? bindingsWhen(true, earliest.condition) : [];
  return { context: declare(earliest?.context ?? context, known), completes: ways > 0, branches };
}

function readBranch(body: Node, head: Span, context: Context): Branch {
  const { span, ...described } = describeBody(body, body, context);
  const style = body.name === "block" ? "block" : SIMPLE_STATEMENT.test(body.name) ? "statement" : "open";
  const { completes } = readBlock(body, context);
  return { ...described, span: { ...head, end: span.end }, head, style, completes, context };
}

/** Finds the chains among the statements of one block, and adds them to the file. */
export function findChains(flows: Flow[]): void {
  let run: Flow[] = [];
  for (const [index, flow] of flows.entries()) {
    if (!flow.branches) continue;
    run.push(flow);
    if (eachLeaves(flow) && flows[index + 1]?.branches) continue;
    const tested = run.flatMap(({ branches = [] }) => branches.flatMap(testsIn)).filter(isTypeTest);
    for (const subject of new Set(tested.map((test) => test.subject))) addChain(subject, run);
    run = [];
  }
}

function eachLeaves({ branches = [] }: Flow): boolean {
  return branches.every((branch) => branch.condition && !branch.completes);
}

function addChain(subject: string, run: Flow[]): void {
  const testsOf = (branch: Branch): Test[] => testsIn(branch).filter((test) => test.subject === subject);
  const members = run.filter((flow) => flow.branches!.some((branch) => testsOf(branch).length > 0));
  const last = members.at(-1)!;
  // A lone `if` that does not leave is no link of the run before it, but it shows which variants the author has seen.
  const straggler = members.length > 1 && last.branches!.length === 1 && !eachLeaves(last) ? members.pop() : undefined;

  const branches = members.flatMap((flow) => flow.branches!);
  const tests = branches.flatMap(testsOf).filter(isTypeTest);
  if (new Set(tests.map(({ label }) => labelText(label))).size < 2) return;

  const armsOf = (branch: Branch, guard?: Expression): Arm[] => {
    const { span, scope, style, bodyStart, completes, effect } = branch;
    const body = { span, scope, style, bodyStart, completes, effect };
    if (!branch.condition) return [{ ...body, labels: [{ kind: "default", span: branch.head }] }];
    return testsOf(branch).map((test) => ({ ...body, labels: [test.label], guard: guard ?? test.guard }));
  };
  const { head, context } = branches.find((branch) => testsOf(branch).some(isTypeTest))!;
  const end = members.at(-1)!;
  const site: Site = {
    form: members.length > 1 && eachLeaves(end) ? "run" : "ladder",
    span: head,
    statementLine: context.statementLine,
    end: branches.findLast((branch) => testsOf(branch).length > 0)!.span.end,
    owner: context.owner!,
    member: context.member,
    scope: context.scope,
    selector: tests[0]!.operand,
    selectorText: subject,
    arms: [
      ...branches.flatMap((branch) => armsOf(branch)),
      ...(straggler?.branches ?? []).flatMap((branch) => armsOf(branch, { kind: "opaque" })),
    ],
  };
  context.file.sites.push(site);
  if (eachLeaves(end)) (end.awaitingSequel ??= []).push(site);
}

function testsIn({ condition }: Branch): Test[] {
  return condition ? testsOfCondition(condition) : [];
}

/** `||` joins tests, and `&&` makes the other operands a guard. */
function testsOfCondition(condition: Expression): Test[] {
  if (condition.kind === "instanceof") return [{ ...condition, label: condition.pattern }];
  if (condition.kind === "or") return condition.operands.flatMap(testsOfCondition);
  if (condition.kind === "and") {
    return condition.operands.flatMap((operand) => {
      const guard: Expression = { kind: "and", operands: condition.operands.filter((other) => other !== operand) };
      return testsOfCondition(operand).map((test) => ({ ...test, guard: test.guard ? { kind: "opaque" } : guard }));
    });
  }
  if (condition.kind !== "equals") return [];
  // `key == Control.TAB` is how a chain names an enum constant.
  return [condition.operands, condition.operands.toReversed()].flatMap(([subject, other]): Test[] => {
    if (other?.value.kind !== "name" && other?.value.kind !== "select") return [];
    const label: Label = { kind: "constant", value: other.value, span: other.span };
    return [{ subject: subject!.text, operand: subject!.value, label }];
  });
}

function isTypeTest({ label }: Test): boolean {
  return label.kind !== "constant";
}
