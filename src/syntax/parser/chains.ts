import type { Arm, Expression, Site, Span } from "../model.js";
import { labelText } from "../names.js";
import { divert, divertedWhen, labelsFor, testsOfCondition, type Test } from "./conditions.js";
import { codeOf, declare, spanOf, type Context } from "./context.js";
import { all, get, tokens, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen } from "./patterns.js";
import { readBlock, statementsOf, unwrapStatement, type Flow } from "./statements.js";
import { describeBody } from "./switches.js";

/** One `if` with its body, or a last `else`, which has no condition. */
export interface Branch extends Omit<Arm, "labels" | "guard"> {
  condition?: Expression;
  /** From `if` to the closing parenthesis. */
  head: Span;
  context: Context;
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
    branches.push({ ...readBranch(body!, head, knowing(true, condition, context)), condition, context });
    context = knowing(false, condition, context);
    keyword = tokens(node, "Else")[0] ?? keyword;
    node = otherwise && (continuationIn(otherwise, condition, context) ?? otherwise);
  }
  if (node) branches.push(readBranch(node, spanOf(context, keyword), context));

  // What holds on the only way to the next statement stays in scope there (JLS 6.3.2.2).
  const completing = branches.filter((branch) => branch.completes);
  const ways = completing.length + (node ? 0 : 1);
  const [earliest] = completing;
  const known = earliest?.condition && ways === 1 ? bindingsWhen(true, earliest.condition) : [];
  return { context: declare(earliest?.context ?? context, known), completes: ways > 0, branches };
}

function knowing(value: boolean, condition: Expression, context: Context): Context {
  return divert(declare(context, bindingsWhen(value, condition)), divertedWhen(value, condition));
}

/** `else { if … }` is `else if …` in braces, where it goes on testing the same subject. */
function continuationIn(otherwise: Node, condition: Expression, context: Context): Node | undefined {
  const [only, ...others] = statementsOf(otherwise);
  if (only?.name !== "ifStatement" || others.length > 0) return undefined;
  const code = codeOf(context, get(only, "expression"));
  return testsOfCondition(condition).some(({ subject }) => code.startsWith(`${subject} instanceof `))
    ? only
    : undefined;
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
  if (branches.length === 1 && branches[0]!.completes) return;
  if (new Set(tests.map(({ label }) => labelText(label))).size < 2) return;

  const armsOf = (branch: Branch, guard?: Expression): Arm[] => {
    const { span, scope, style, bodyStart, bodyLine, completes, effect } = branch;
    const body = { span, scope, style, bodyStart, bodyLine, completes, effect };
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
    testedNearby: labelsFor(subject, context.diverted),
  };
  context.file.sites.push(site);
  if (eachLeaves(end)) (end.awaitingSequel ??= []).push(site);
}

function testsIn({ condition }: Branch): Test[] {
  return condition ? testsOfCondition(condition) : [];
}

function isTypeTest({ label }: Test): boolean {
  return label.kind !== "constant";
}
