import type { Expression, Variable } from "../../../syntax/model.js";
import { variableNamed } from "../../../syntax/names.js";
import type { Body } from "../../../syntax/statements.js";
import { bodiesAround, operandsOf, walk } from "../../../syntax/walk.js";
import { keptPer } from "../../../types/memo.js";

/** The value that a site tests, under all the names that its method has for it. */
export interface Subject {
  /** After `State s = order.state();`, both `s` and `order.state()` are the subject. */
  is(expression: Expression): boolean;
  /** Whether the subject is this value or is taken from it, as `order.state()` is from `order`. */
  comesFrom(expression: Expression): boolean;
  /** In `compare(State a, State b)`, a test of `b` says nothing about `a`. */
  isApartFrom(expression: Expression): boolean;
}

/** It rests on the syntax alone, so base and head share it where they share the file. */
export function subjectOf(selector: Expression, body: Body): Subject {
  return subjects(body, selector, () => findSubject(selector, body));
}

const subjects = keptPer<Body, Subject, Expression>();

function findSubject(selector: Expression, body: Body): Subject {
  const bodies = bodiesAround(body);
  const ids = new Map<object, string>();
  const idOf = (it: object): string => ids.get(it) ?? ids.set(it, `#${ids.size}`).get(it)!;

  /** Equal for two expressions that are written alike and name the same variables. Casts and `this.` are left out. */
  const spell = (expression: Expression): string => {
    const on = (target: Expression | undefined): string => (!target || isThis(target) ? "" : `${spell(target)}.`);
    const variable = variableOf(expression);
    if (variable) return idOf(variable);
    if (isThis(expression)) return "this";
    if (expression.kind === "name") return expression.name;
    if (expression.kind === "literal") return expression.text;
    if (expression.kind === "select") return on(expression.target) + expression.name;
    if (expression.kind === "call")
      return `${on(expression.target)}${expression.name}(${expression.arguments.map(spell).join()})`;
    if (expression.kind === "index") return `${spell(expression.array)}[${spell(expression.index)}]`;
    if (expression.kind === "assignment") return spell(expression.target);
    return expression.kind === "typed" && expression.operand ? spell(expression.operand) : idOf(expression);
  };

  const assigned = new Set<string>();
  const initial = new Map<Variable, Expression | undefined>();
  walk(
    bodies.flatMap(({ statements }) => statements),
    {
      statement(it) {
        if (it.kind === "variables") for (const { variable, value } of it.declarators) initial.set(variable, value);
      },
      expression: (it) => void (it.kind === "assignment" && assigned.add(spell(it.target))),
    },
  );

  /** An expression, and what it is a copy of while neither changes. */
  const withOriginals = (expression: Expression, depth = 0): Expression[] => {
    const variable = variableOf(expression.kind === "typed" ? (expression.operand ?? expression) : expression);
    const value =
      variable && (initial.get(variable) ?? (variable.origin?.kind === "value" ? variable.origin.value : undefined));
    const isCopy = value && depth < 10 && ![expression, ...withParts(value)].some((it) => assigned.has(spell(it)));
    return isCopy ? [expression, ...withOriginals(value, depth + 1)] : [expression];
  };

  const own = withOriginals(selector);
  const spellings = own.map(spell);
  const sources = new Set(own.flatMap(withParts).map(spell));
  const parameters = new Set(bodies.flatMap((it) => it.parameters));
  /** The parameter or field that a value is taken from, if it has only one such source. */
  const rootOf = (expression: Expression): string | undefined => {
    const leaves = withParts(withOriginals(expression).at(-1)!).filter((it) => operandsOf(it).length === 0);
    const [leaf] = leaves;
    if (leaves.length !== 1 || assigned.has(spell(leaf!))) return undefined;
    const variable = variableOf(leaf!);
    return variable ? (parameters.has(variable) ? spell(leaf!) : undefined) : "this";
  };

  return {
    is(expression) {
      const others = withOriginals(expression).map(spell);
      // After `a = queue.poll()` and `b = queue.poll()`, `a` is not `b`.
      const isShared = (it: string): boolean =>
        spellings.includes(it) && (it === others[0] || it === spellings[0] || !it.includes("("));
      return others.some(isShared);
    },
    comesFrom: (expression) => sources.has(spell(expression)),
    isApartFrom(expression) {
      const [ours, theirs] = [rootOf(selector), rootOf(expression)];
      return ours !== undefined && theirs !== undefined && ours !== theirs;
    },
  };
}

export function variableOf(expression: Expression): Variable | undefined {
  return expression.kind === "name" ? variableNamed(expression.scope, expression.name) : undefined;
}

/** A use of a variable. */
export function useOf(variable: Variable): Expression {
  return {
    kind: "name",
    name: variable.name,
    line: 0,
    scope: { kind: "variables", variables: [variable], parent: undefined },
  };
}

export function isThis(expression: Expression): boolean {
  return expression.kind === "this" && !expression.qualifier;
}

function withParts(expression: Expression): Expression[] {
  return [expression, ...operandsOf(expression).flatMap(withParts)];
}
