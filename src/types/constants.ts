import type { Expression } from "../syntax/model.js";
import { perUnit } from "./memo.js";
import type { Unit } from "./program.js";
import { meaningOf } from "./values.js";

/**
 * Whether an expression is constant (JLS 15.29). That is all a guard needs: one that is constantly false does not
 * compile (JLS 14.11.1), so a constant guard is true.
 */
export const isConstant: (unit: Unit, expression: Expression) => boolean = perUnit((unit, expression: Expression) => {
  const are = (...parts: (Expression | undefined)[]): boolean => parts.every((part) => part && isConstant(unit, part));
  if (expression.kind === "literal") return true;
  if (expression.kind === "not") return are(expression.operand);
  if (expression.kind === "typed") return expression.type.kind === "primitive" && are(expression.operand);
  if (expression.kind === "choice") return are(expression.condition, ...expression.options);
  if (expression.kind === "equals") return !expression.isCall && are(...expression.operands.map(({ value }) => value));
  if ("operands" in expression) return are(...expression.operands);

  const meaning = meaningOf(unit, expression);
  if (meaning.kind === "local") {
    const { local, origin } = meaning.variable;
    return local === "final" && origin?.kind === "value" && are(origin.value);
  }
  if (meaning.kind !== "field" || !meaning.isStaticAccess) return false;
  const { owner, declaration } = meaning.field;
  return declaration.initializer !== undefined && isConstant(owner.unit, declaration.initializer);
}, false);
