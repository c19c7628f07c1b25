import type { Expression } from "../../syntax/model.js";
import { isConstant } from "../../types/constants.js";
import type { Unit } from "../../types/program.js";
import { meaningOf } from "../../types/values.js";

type Value = boolean | number | undefined;

const COMPARE: Record<string, (left: number, right: number) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** A `when` guard that is constant must be true, but `p instanceof Box && BOXES_ALLOWED` may be switched off. */
export function isAlwaysTrue(unit: Unit, condition: Expression): boolean {
  return isConstant(unit, condition) && valueOf(unit, condition) === true;
}

/** Undefined for what is neither logic nor a comparison of plain numbers. */
function valueOf(unit: Unit, expression: Expression): Value {
  const of = (operand: Expression): Value => valueOf(unit, operand);
  if (expression.kind === "literal")
    return /^(true|false|0|[1-9]\d*)$/.test(expression.text) ? (JSON.parse(expression.text) as Value) : undefined;
  if (expression.kind === "not") return of(expression.operand) === undefined ? undefined : !of(expression.operand);
  if (expression.kind === "and" || expression.kind === "or") {
    const [values, decisive] = [expression.operands.map(of), expression.kind === "or"];
    return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  }
  if (expression.kind === "equals") {
    const [left, right] = expression.operands.map(({ value }) => of(value));
    return left === undefined || right === undefined ? undefined : left === right;
  }
  if (expression.kind === "operation") {
    const [left, right] = expression.operands.map(of);
    return typeof left === "number" && typeof right === "number"
      ? COMPARE[expression.operators.join()]?.(left, right)
      : undefined;
  }
  const meaning = meaningOf(unit, expression);
  if (meaning.kind === "local")
    return meaning.variable.origin?.kind === "value" ? of(meaning.variable.origin.value) : undefined;
  const initializer = meaning.kind === "field" ? meaning.field.declaration.initializer : undefined;
  return meaning.kind === "field" && initializer ? valueOf(meaning.field.owner.unit, initializer) : undefined;
}
