import type { Arm, Expression, Label, Site, Variable } from "../model.js";
import { divert, labelsFor, type Test } from "./conditions.js";
import { codeOf, declare, spanOf, withExit, type Context } from "./context.js";
import { all, find, get, has, nodes, tokens, type Node } from "./cst.js";
import { briefly, effectOf } from "./effects.js";
import { readExpression } from "./expressions.js";
import { bindingsWhen, patternBindings, readPattern } from "./patterns.js";
import { readBlock, statementsOf, type Flow } from "./statements.js";

export function readSwitchExpression(node: Node, context: Context): Expression {
  const options: Expression[] = [];
  readSwitch(node, "switch-expression", { ...context, onYield: (value) => void options.push(value) });
  return { kind: "choice", options };
}

/** Reads the operand of a `return`. If that is a switch, what it yields is what the method returns. */
export function readReturned(node: Node, context: Context): Expression {
  const { sites } = context.file;
  const earlier = sites.length;
  const value = readExpression(node, context);
  const { start, end } = spanOf(context, node);
  const whole = sites.slice(earlier).find((site) => site.span.start === start && site.end + 1 === end);
  for (const arm of whole?.arms ?? [])
    if (arm.effect.kind === "yields") arm.effect = { ...arm.effect, kind: "returns" };
  return value;
}

export function readSwitchStatement(node: Node, context: Context): Flow {
  const exit = { taken: false };
  const site = readSwitch(node, "switch-statement", withExit(context, "", exit));
  const runsOffTheEnd = (arm: Arm): boolean => arm.completes && (arm.style === "arrow" || arm === site.arms.at(-1));
  const armsLeave = !exit.taken && !site.arms.some(runsOffTheEnd);
  const isExhaustive = site.arms.some((arm) => arm.labels.some((label) => label.kind !== "constant"));
  const next = armsLeave ? divert(context, testsOf(site)) : context;
  return { context: next, completes: !(armsLeave && isExhaustive), awaitingSequel: armsLeave ? [site] : [] };
}

function readSwitch(node: Node, form: Site["form"], context: Context): Site {
  const selector = get(node, "expression");
  const block = get(node, "switchBlock");
  const closing = spanOf(context, tokens(block, "RCurly")[0]!);
  const selectorText = codeOf(context, selector);
  const site: Site = {
    form,
    span: spanOf(context, tokens(node, "Switch")[0]!, tokens(node, "RBrace")[0]),
    statementLine: context.statementLine,
    end: closing.start,
    endLine: closing.line,
    owner: context.owner!,
    member: context.member,
    scope: context.scope,
    selector: readExpression(selector, context),
    selectorText,
    arms: [],
    testedNearby: labelsFor(selectorText, context.diverted),
  };
  context.file.sites.push(site);

  for (const rule of all(block, "switchRule")) site.arms.push(readRule(rule, site, context));
  for (const group of all(block, "switchBlockStatementGroup")) {
    const { labels, guard, inner } = readLabel(get(group, "switchLabel"), site, context);
    const flow = readBlock(group, inner);
    context = declare(context, localsBetween(inner, flow.context));
    site.arms.push({
      labels,
      guard,
      style: "colon",
      completes: flow.completes,
      ...describeBody(group, group, context),
    });
  }
  // A label with no statements does what the next one does.
  site.arms.reduceRight<Arm | undefined>((next, arm) => {
    if (next && arm.style === "colon" && arm.bodyStart === undefined) arm.effect = next.effect;
    return arm;
  }, undefined);
  for (const test of testsOf(site)) context.tests.push(test);
  return site;
}

function testsOf({ selectorText, selector, arms }: Site): Test[] {
  return arms.flatMap(({ labels }) => labels.map((label) => ({ subject: selectorText, operand: selector, label })));
}

function readRule(rule: Node, site: Site, context: Context): Arm {
  const [label, body] = nodes(rule) as [Node, Node];
  const { labels, guard, inner } = readLabel(label, site, { ...context, statementLine: spanOf(context, rule).line });
  const arm = { labels, guard, style: "arrow", ...describeBody(rule, body, context) } as const;
  if (body.name !== "expression") return { ...arm, completes: readBlock(body, inner).completes };
  const value = readExpression(body, inner);
  if (site.form === "switch-statement") return { ...arm, completes: true };
  context.onYield?.(value);
  return { ...arm, completes: false, effect: { kind: "yields", code: briefly(body, context) } };
}

export function describeBody(
  whole: Node,
  body: Node,
  context: Context,
): Pick<Arm, "span" | "scope" | "bodyStart" | "bodyLine" | "effect"> {
  const statements = statementsOf(body);
  const { start: bodyStart, line: bodyLine } = statements[0] ? spanOf(context, statements[0]) : {};
  const effect = effectOf(statements, context);
  return { span: spanOf(context, whole), scope: context.scope, bodyStart, bodyLine, effect };
}

function readLabel(node: Node, site: Site, context: Context): Pick<Arm, "labels" | "guard"> & { inner: Context } {
  const patterns = all(node, "casePattern").map((pattern) =>
    readPattern(pattern, { kind: "value", value: site.selector }, context),
  );
  const labels: Label[] = [...patterns];
  for (const constant of all(node, "caseConstant")) {
    labels.push({ kind: "constant", value: readExpression(constant, context), span: spanOf(context, constant) });
  }
  if (has(node, "Null")) labels.push({ kind: "null", span: spanOf(context, node) });
  if (has(node, "Default")) labels.push({ kind: "default", span: spanOf(context, node) });

  const isFallenInto = site.arms.at(-1)?.style === "colon" && site.arms.at(-1)!.completes;
  const passed = has(node, "Default") && !isFallenInto ? divert(context, testsOf(site)) : context;
  const bound = declare(passed, patterns.flatMap(patternBindings));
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
