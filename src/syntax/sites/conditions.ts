/** What a condition asks of its subjects. */
import type { Expression, Label, Scope, Span } from "../model.js";
import { variableNamed } from "../names.js";
import type { Surroundings } from "./site.js";

/** `parcel instanceof Box box && box.isHeavy()` tests `parcel` for the label `Box box`, with a guard. */
export interface SubjectTest {
  /** The same for each test of one subject. */
  subject: string;
  operand: Expression;
  operandText: string;
  label: Label;
  guard?: Expression;
}

type Code = Surroundings["code"];

/** The tests that make a condition true. `||` joins tests, and `&&` makes the other operands a guard. */
export function testsOf(condition: Expression, code: Code): SubjectTest[] {
  if (condition.kind === "instanceof")
    return [testOf(condition.operand, condition.operandSpan, condition.pattern, code)];
  if (condition.kind === "or") return condition.operands.flatMap((operand) => testsOf(operand, code));
  if (condition.kind === "and") {
    return condition.operands.flatMap((operand) => {
      const others = condition.operands.filter((other) => other !== operand);
      return testsOf(operand, code).map((test) => guardedBy(test, others, code));
    });
  }
  if (condition.kind !== "equals") return [];
  // `key == Control.TAB` is how a chain names an enum constant.
  return [condition.operands, condition.operands.toReversed()].flatMap(([subject, other]) =>
    other?.value.kind === "name" || other?.value.kind === "select"
      ? [testOf(subject!.value, subject!.span, { kind: "constant", value: other.value, span: other.span }, code)]
      : [],
  );
}

export function isTypeTest({ label }: SubjectTest): boolean {
  return label.kind !== "constant";
}

/** The opposite condition, with `!` moved inwards. */
export function negated(condition: Expression): Expression {
  if (condition.kind === "not") return condition.operand;
  if (condition.kind !== "and" && condition.kind !== "or") return { kind: "not", operand: condition };
  return { kind: condition.kind === "and" ? "or" : "and", operands: condition.operands.map(negated) };
}

function testOf(operand: Expression, span: Span, label: Label, code: Code): SubjectTest {
  const operandText = code(span);
  return { subject: subjectOf(operand, operandText), operand, operandText, label };
}

/** `this.state` is `state`, unless a local variable has that name. */
function subjectOf(operand: Expression, text: string): string {
  const field = /^this\.([^.(]+)/.exec(text)?.[1];
  return field && !variableNamed(scopeAt(operand), field) ? text.slice("this.".length) : text;
}

function scopeAt(expression: Expression): Scope {
  if ("scope" in expression) return expression.scope;
  return expression.kind === "select" ? scopeAt(expression.target) : undefined;
}

/** Whatever passes a test is not null, so `parcel != null &&` guards nothing. */
function guardedBy(test: SubjectTest, conditions: Expression[], code: Code): SubjectTest {
  const isNullCheck = (condition: Expression): boolean => {
    const sides = condition.kind === "not" && condition.operand.kind === "equals" ? condition.operand.operands : [];
    return [test.subject, "null"].every((text) =>
      sides.some(({ value, span }) => subjectOf(value, code(span)) === text),
    );
  };
  const operands = conditions.filter((condition) => !isNullCheck(condition));
  if (operands.length === 0) return test;
  return { ...test, guard: { kind: "and", operands: test.guard ? [test.guard, ...operands] : operands } };
}
