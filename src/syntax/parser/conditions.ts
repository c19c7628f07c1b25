/** What conditions and labels ask of their subjects. */
import type { Expression, Label, Site } from "../model.js";
import type { Context } from "./context.js";

export interface Test {
  subject: string;
  operand: Expression;
  label: Label;
  guard?: Expression;
}

/** `||` joins tests, and `&&` makes the other operands a guard. */
export function testsOfCondition(condition: Expression): Test[] {
  if (condition.kind === "instanceof") return [{ ...condition, label: condition.pattern }];
  if (condition.kind === "or") return condition.operands.flatMap(testsOfCondition);
  if (condition.kind === "and") {
    return condition.operands.flatMap((operand) => {
      const others = condition.operands.filter((other) => other !== operand);
      return testsOfCondition(operand).map((test) => guardedBy(test, others));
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

/** Whatever passes a test is not null, so a check for that guards nothing. */
function guardedBy(test: Test, conditions: Expression[]): Test {
  const isNullCheck = (condition: Expression): boolean => {
    const sides = condition.kind === "not" && condition.operand.kind === "equals" ? condition.operand.operands : [];
    return [test.subject, "null"].every((text) => sides.some((side) => side.text === text));
  };
  const operands = conditions.filter((condition) => !isNullCheck(condition));
  if (operands.length === 0) return test;
  return { ...test, guard: test.guard ? { kind: "opaque" } : { kind: "and", operands } };
}

/** Adds a comparison's tests to those of the file. */
export function noted(comparison: Expression, context: Context): Expression {
  context.tests.push(...testsOfCondition(comparison));
  return comparison;
}

/** The tests whose values a condition keeps from the code that runs when it has this value. */
export function divertedWhen(value: boolean, condition: Expression): Test[] {
  if (condition.kind === "not") return divertedWhen(!value, condition.operand);
  if (condition.kind === "and" || condition.kind === "or")
    return condition.operands.flatMap((operand) => divertedWhen(value, operand));
  return value ? [] : testsOfCondition(condition);
}

export function divert(context: Context, tests: Test[]): Context {
  return tests.length > 0 ? { ...context, diverted: [...context.diverted, ...tests] } : context;
}

export function labelsFor(subject: string, tests: readonly Test[]): Label[] {
  return tests.filter((test) => test.subject === subject).map(({ label }) => label);
}

/** Tells each site of the tests in the code that its unmatched values go on to. */
export function addLaterTests(sites: Site[], tests: readonly Test[]): void {
  for (const site of sites) {
    const last = site.arms.find(({ labels }) => labels.some(({ kind }) => kind === "default")) ?? site.arms.at(-1);
    const [start, end] = site.sequel ? [site.end, site.sequel.end] : [last?.bodyStart ?? Infinity, last?.span.end ?? 0];
    const later = tests.filter(({ label }) => label.span.start >= start && label.span.end <= end);
    site.testedNearby.push(...labelsFor(site.selectorText, later));
  }
}
