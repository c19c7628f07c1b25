import type { Expression, Origin, Pattern, RecordPattern, Variable } from "../model.js";
import { spanOf, type Context } from "./context.js";
import { all, get, unwrap, type Node } from "./cst.js";
import { readType } from "./types.js";
import { readBareVariable } from "./variables.js";

const WRAPPERS = new Set(["casePattern", "componentPattern", "pattern"]);

/** Reads a pattern, or the bare type after an `instanceof`. */
export function readPattern(wrapped: Node, subject: Origin, context: Context): Pattern {
  const node = unwrap(wrapped, WRAPPERS);
  const span = spanOf(context, node);
  if (node.name === "matchAllPattern") return { kind: "any", span };
  if (node.name === "referenceType") return { kind: "type", type: readType(node, context.scope), span };
  if (node.name === "typePattern") {
    const binding = { ...readBareVariable(get(node, "localVariableDeclaration"), context), origin: subject };
    return binding.type ? { kind: "type", type: binding.type, binding, span } : { kind: "any", binding, span };
  }
  const type = readType(get(node, "referenceType"), context.scope);
  const pattern: RecordPattern = { kind: "record", type, components: [], subject, span };
  pattern.components = all(node, "componentPatternList", "componentPattern").map((component, index) =>
    readPattern(component, { kind: "component", pattern, index }, context),
  );
  return pattern;
}

export function patternBindings(pattern: Pattern): Variable[] {
  if (pattern.kind === "record") return pattern.components.flatMap(patternBindings);
  return pattern.binding ? [pattern.binding] : [];
}

/** The pattern variables that are in scope where a condition is known to have this value (JLS 6.3.1). */
export function bindingsWhen(value: boolean, condition: Expression): Variable[] {
  if (condition.kind === "instanceof") return value ? patternBindings(condition.pattern) : [];
  if (condition.kind === "not") return bindingsWhen(!value, condition.operand);
  if (condition.kind === (value ? "and" : "or")) return condition.operands.flatMap((part) => bindingsWhen(value, part));
  return [];
}
