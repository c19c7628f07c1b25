/** What expressions do to the values of a trace. */
import type { Call, Expression } from "../../../syntax/model.js";
import type { If } from "../../../syntax/statements.js";
import { operandsOf } from "../../../syntax/walk.js";
import { useOf, variableOf } from "./subject.js";
import { arrive, joining, noteTest, runApart, runClass, runSwitch, type TracedTest, type Tracer } from "./trace.js";
import type { Match, Values } from "./values.js";

/** Returns the values afterwards. */
export function evaluate(tracer: Tracer, expression: Expression | undefined, before: Values): Values {
  if (!expression) return before;
  // The result of `check(state != NONE)` goes where we cannot follow, although `&&` still keeps values from its right.
  if (expression.kind === "and" || expression.kind === "or")
    return union(divide(tracer, expression, before, undefined));
  const values = arrive(tracer, expression, before);
  if (expression.kind === "choice" && expression.block) {
    const { block } = expression;
    return joining(tracer, ["yield"], () => runSwitch(tracer, block, values) & 0n);
  }
  if (expression.kind === "choice" && expression.condition) {
    const ways = split(tracer, expression.condition, values);
    return union(expression.options.map((option, index) => evaluate(tracer, option, ways[index]!)));
  }
  const after = operandsOf(expression).reduce((it, operand) => evaluate(tracer, operand, it), values);
  if (expression.kind === "lambda") {
    const own = expression.parameters.reduce((it, parameter) => assign(tracer, useOf(parameter), undefined, it), after);
    runApart(tracer, expression.body, own);
  }
  if (expression.kind === "call" && after !== 0n && tracer.mutates(expression)) {
    tracer.resets.push(expression.line);
    return (tracer.assigned = tracer.domain.all);
  }
  if (expression.kind === "new" && expression.body) runClass(tracer, expression.body, after);
  return expression.kind === "assignment" ? assign(tracer, expression.target, expression.value, after) : after;
}

/** The values for which a condition may be true, and those for which it may be false. */
export function split(tracer: Tracer, condition: Expression, values: Values, statement?: If): [Values, Values] {
  return divide(tracer, condition, values, { statement });
}

/** `decides` is absent for a condition whose result is only stored or passed on. */
function divide(
  tracer: Tracer,
  condition: Expression,
  before: Values,
  decides: Pick<TracedTest, "statement"> | undefined,
): [Values, Values] {
  const values = arrive(tracer, condition, before);
  if (condition.kind === "not") return divide(tracer, condition.operand, values, decides).reverse() as [Values, Values];
  if (condition.kind === "and" || condition.kind === "or") {
    let [open, settled] = [values, 0n];
    for (const operand of condition.operands) {
      const [yes, no] = divide(tracer, operand, open, decides);
      [open, settled] = condition.kind === "and" ? [yes, settled | no] : [no, settled | yes];
    }
    return condition.kind === "and" ? [open, settled] : [settled, open];
  }
  const after = evaluate(tracer, condition, values);
  if (tracer.assumed?.condition === condition) return tracer.assumed.result ? [after, 0n] : [0n, after];
  const test = testOf(tracer, condition);
  if (!test) {
    const calls = [condition, ...operandsOf(condition).filter(comparesOrder)].filter((it) => it.kind === "call");
    const call = decides && calls.find((it) => operandsOf(it).some((operand) => tracer.subject.is(operand)));
    if (call) tracer.predicates.set(condition, call);
    return [after, after];
  }
  const { match, ...named } = test;
  if (decides) noteTest(tracer, condition, { ...named, ...decides, reaching: after, passing: match.possible });
  return [after & match.possible, after & ~match.sure];
}

/** `state.ordinal()`, `state.compareTo(SHUT)` and `EnumSet.range(OPEN, SHUT)` go by the order of the constants. */
export function comparesOrder(expression: Expression): boolean {
  return expression.kind === "call" && ["ordinal", "compareTo", "range"].includes(expression.name);
}

type Tested = { match: Match } & Pick<TracedTest, "label" | "line">;

/** `p instanceof Box`, `s == OPEN`, `OPEN.equals(s)`, `Objects.equals(s, OPEN)` and `EnumSet.of(OPEN, SHUT).contains(s)`. */
function testOf(tracer: Tracer, condition: Expression): Tested | undefined {
  const { subject, domain } = tracer;
  if (condition.kind === "instanceof") {
    const label = condition.pattern;
    const match = subject.is(condition.operand) ? domain.matchOf(label) : undefined;
    return match && { match, label, line: label.span.line };
  }
  const constants = comparedWithSubject(tracer, condition);
  const values = constants.map((it) => domain.constantOf(it));
  if (constants.length === 0 || values.includes(undefined)) return undefined;
  const all = union(values as Values[]);
  return { match: { sure: all, possible: all }, line: "line" in constants[0]! ? (constants[0].line ?? 0) : 0 };
}

function comparedWithSubject({ subject }: Tracer, condition: Expression): Expression[] {
  const isCall = (it: Expression | undefined, ...names: string[]): it is Call =>
    it?.kind === "call" && names.includes(it.name);
  if (isCall(condition, "contains") && isCall(condition.target, "of", "asList")) {
    return condition.arguments.some((it) => subject.is(it)) ? condition.target.arguments : [];
  }
  const pair =
    condition.kind === "equals" ? operandsOf(condition) : isCall(condition, "equals") ? condition.arguments : [];
  const others = pair.filter((it) => !subject.is(it));
  return pair.length === 2 && others.length === 1 ? others : [];
}

/** The values after a variable is given a value, which is absent if it could be anything. */
export function assign(tracer: Tracer, target: Expression, value: Expression | undefined, before: Values): Values {
  const { subject, domain } = tracer;
  const isSubject = subject.is(target);
  if (before === 0n || !(isSubject || subject.comesFrom(target))) return before;
  let values = value && isSubject ? valuesOf(tracer, value, before) : domain.all;
  // Any call may set a field again. So `if (state == NONE) state = OPEN;` tells only that `NONE` is gone.
  if (!variableOf(target)) values |= before === domain.all ? before : domain.all & ~before;
  if (values === domain.all && "line" in target && target.line) tracer.resets.push(target.line);
  tracer.assigned |= values;
  return values;
}

function valuesOf(tracer: Tracer, value: Expression, current: Values): Values {
  const { subject, domain, valuesAt, followed } = tracer;
  if (value.kind === "choice" && value.options.length > 0)
    return union(value.options.map((it) => valuesOf(tracer, it, current)));
  const known = knownValuesOf(tracer, value);
  if (known !== undefined) followed.add(value);
  return known ?? (subject.is(value) ? (valuesAt.get(value) ?? current) : domain.all);
}

/** For a constant or a `new`. */
function knownValuesOf({ domain }: Tracer, value: Expression): Values | undefined {
  if (value.kind !== "new") return domain.constantOf(value);
  return (
    domain.matchOf({ kind: "type", type: value.type, span: { start: 0, end: 0, line: value.line } })?.possible ||
    undefined
  );
}

function union(sets: Values[]): Values {
  return sets.reduce((all, values) => all | values, 0n);
}
