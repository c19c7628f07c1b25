import type { Expression, Label, Variable } from "../model.js";
import type { SwitchBlock, SwitchCase } from "../statements.js";
import { declare, spanOf, withExit, type Context } from "./context.js";
import { all, find, get, has, nodes, type Node } from "./cst.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen, patternBindings, readPattern } from "./patterns.js";
import { evaluation, readImplied, readStatement, readStatements, type Lowered } from "./statements.js";

export function readSwitchExpression(node: Node, context: Context): Expression {
  const options: Expression[] = [];
  const block = readSwitch(node, true, { ...context, onYield: (value) => void options.push(value) });
  return { kind: "choice", options, block };
}

export function readSwitchStatement(node: Node, context: Context): Lowered {
  const exit = { taken: false };
  const block = readSwitch(node, false, withExit(context, "", exit));
  const runsOffTheEnd = (it: SwitchCase): boolean =>
    it.body.every(({ completes }) => completes) && (it.style === "arrow" || it === block.cases.at(-1));
  const casesLeave = !exit.taken && !block.cases.some(runsOffTheEnd);
  const isExhaustive = block.cases.some(({ labels }) => labels.some(({ kind }) => kind !== "constant"));
  return { kind: "switch", block, casesLeave, completes: !(casesLeave && isExhaustive) };
}

function readSwitch(node: Node, isExpression: boolean, outer: Context): SwitchBlock {
  const written = get(node, "expression");
  const selector = readExpression(written, outer);
  const braces = get(node, "switchBlock");
  let context = outer;

  const readRule = (rule: Node): SwitchCase => {
    const [label, body] = nodes(rule) as [Node, Node];
    const { inner, labels, guard } = readLabel(label, selector, context);
    const statement =
      body.name !== "expression"
        ? readStatement(body, inner)
        : isExpression
          ? readImplied("yield", body, inner)
          : evaluation(body, readExpression(body, inner), inner);
    return { labels, guard, style: "arrow", span: spanOf(context, rule), scope: context.scope, body: [statement] };
  };
  const readGroup = (group: Node): SwitchCase => {
    const { inner, labels, guard } = readLabel(get(group, "switchLabel"), selector, context);
    const { statements, after } = readStatements(group, inner);
    context = declare(context, localsBetween(inner, after));
    return { labels, guard, style: "colon", span: spanOf(context, group), scope: context.scope, body: statements };
  };
  return {
    head: spanOf(outer, get(node, "Switch"), get(node, "RBrace")),
    closingBrace: spanOf(outer, get(braces, "RCurly")),
    selector,
    selectorSpan: spanOf(outer, written),
    scope: outer.scope,
    cases: [...all(braces, "switchRule").map(readRule), ...all(braces, "switchBlockStatementGroup").map(readGroup)],
  };
}

function readLabel(
  node: Node,
  selector: Expression,
  context: Context,
): Pick<SwitchCase, "labels" | "guard"> & { inner: Context } {
  const patterns = all(node, "casePattern").map((pattern) =>
    readPattern(pattern, { kind: "value", value: selector }, context),
  );
  const labels: Label[] = [...patterns];
  for (const constant of all(node, "caseConstant")) {
    labels.push({ kind: "constant", value: readExpression(constant, context), span: spanOf(context, constant) });
  }
  if (has(node, "Null")) labels.push({ kind: "null", span: spanOf(context, node) });
  if (has(node, "Default")) labels.push({ kind: "default", span: spanOf(context, node) });

  const bound = declare(context, patterns.flatMap(patternBindings));
  const written = find(node, "guard", "expression");
  const guard = written && readExpression(written, bound);
  return { labels, guard, inner: guard ? declare(bound, bindingsWhen(true, guard)) : bound };
}

/** A local declared in one group is in scope in the later ones, which a pattern variable is not (JLS 6.3). */
function localsBetween(before: Context, after: Context): Variable[] {
  const locals: Variable[] = [];
  for (let scope = after.scope; scope && scope !== before.scope; scope = scope.parent) {
    if (scope.kind === "variables") locals.push(...scope.variables.filter((variable) => variable.local));
  }
  return locals;
}
