/** What a call returns, and what it hands to its lambdas. */
import type { Call, Creation, Destination, Expression, Lambda } from "../syntax/model.js";
import { typeOf } from "./expressions.js";
import { agreed, functionOf, referenceResult } from "./functions.js";
import { mentions, substitute } from "./generics.js";
import { constrain, constrainByGoal, noBounds, solve, type Bounds } from "./inference.js";
import { perUnit } from "./memo.js";
import { parametersOf, resolveType } from "./names.js";
import { box, chooseOverloads, type Overload } from "./overloads.js";
import { symbolOf, type Unit } from "./program.js";
import { candidatesOf } from "./signatures.js";
import { classType, UNKNOWN, type Type, type TypeVariable } from "./type.js";

type Invocation = Call | Creation;

/** `goal` is the type that the value goes to, where that is known. */
export function resultOf(unit: Unit, call: Invocation, goal: Type = UNKNOWN): Type {
  if (call.kind === "new" && call.body && !call.isDiamond) return classType(symbolOf(unit, call.body));
  if (call.kind === "new" && !call.isDiamond) return resolveType(unit, call.type);
  if (call.kind === "call" && call.name === "clone" && call.target && typeOf(unit, call.target).kind === "array") {
    return typeOf(unit, call.target);
  }
  const results = overloadsOf(unit, call).map((overload) => {
    const result = overload.result();
    if (!overload.variables.some((variable) => mentions(result, variable))) return result;
    const bounds = boundsAt(unit, call, overload, goal);
    return substitute(
      result,
      solve(bounds, (variable) => whenFree(call, variable)),
    );
  });
  if (call.kind === "call" || results.length === 1) return agreed(results);
  const created = resolveType(unit, call.type);
  return created.kind === "class"
    ? classType(
        created.symbol,
        parametersOf(created.symbol).map(() => UNKNOWN),
      )
    : created;
}

/** A call that stands alone gets the variable's bound. One that goes somewhere would take its type from there. */
function whenFree(call: Invocation, variable: TypeVariable): Type {
  const parts = variable.bounds();
  if (call.destination || parts.length === 0) return UNKNOWN;
  return parts.length === 1 ? parts[0]! : { kind: "intersection", parts };
}

export function lambdaParameterType(unit: Unit, lambda: Lambda, index: number): Type {
  return agreed(
    destinationTypes(unit, lambda.destination).map((type) => functionOf(type)?.parameter(index) ?? UNKNOWN),
  );
}

/** One type for each overload that the enclosing call could mean. */
const destinationTypes: (unit: Unit, destination: Destination | undefined) => Type[] = perUnit(
  (unit, destination: Destination | undefined): Type[] => {
    if (!destination) return [];
    switch (destination.kind) {
      case "like":
        return [typeOf(unit, destination.expression)];
      case "result":
        return destinationTypes(unit, destination.lambda.destination).map((it) => functionOf(it)?.result() ?? UNKNOWN);
      case "argument": {
        const { call, index } = destination;
        return overloadsOf(unit, call).map((overload) => {
          const parameter = overload.parameter(index);
          if (!overload.variables.some((variable) => mentions(parameter, variable))) return parameter;
          const goal = agreed(destinationTypes(unit, call.destination));
          return substitute(parameter, solve(boundsAt(unit, call, overload, goal, index)));
        });
      }
    }
  },
  [],
);

const overloadsOf = perUnit(
  (unit, call: Invocation): Overload[] => chooseOverloads(unit, candidatesOf(unit, call), call.arguments),
  [],
);

/** What a call's goal and arguments tell of its variables. For one argument's sake, it and later functions are left out. */
function boundsAt(unit: Unit, call: Invocation, overload: Overload, goal: Type, sakeOf = Infinity): Bounds {
  const bounds = noBounds(overload.variables);
  if (call.kind === "call" && call.typeArguments.length > 0) {
    for (const [index, written] of call.typeArguments.entries()) {
      constrain(bounds, overload.variables[index] ?? UNKNOWN, "equal", resolveType(unit, written));
    }
    return bounds;
  }
  constrainByGoal(bounds, overload.result(), goal);
  const isFunction = (value: Expression): boolean => value.kind === "lambda" || value.kind === "method-reference";
  const informative = [...call.arguments.entries()].filter(
    ([index]) => index !== sakeOf && overload.variables.some((it) => mentions(overload.parameter(index), it)),
  );
  for (const [index, value] of informative) {
    if (!isFunction(value)) constrainByValue(unit, bounds, overload.parameter(index), value);
  }
  for (const [index, value] of informative) {
    if (isFunction(value) && index < sakeOf) constrainByFunction(unit, bounds, overload.parameter(index), value);
  }
  return bounds;
}

function constrainByValue(unit: Unit, bounds: Bounds, parameter: Type, value: Expression): void {
  const alone = typeOf(unit, value);
  // `Collectors.toList()` has no element type until it is handed to a stream.
  const needsGoal =
    (value.kind === "call" || value.kind === "new") && alone.kind === "class" && mentions(alone, UNKNOWN);
  const goal = needsGoal ? substitute(parameter, solve(bounds)) : UNKNOWN;
  const type = needsGoal && saysAnything(goal) ? resultOf(unit, value, goal) : alone;
  constrain(bounds, parameter, "lower", box(unit, type));
}

function saysAnything(goal: Type): boolean {
  return goal.kind === "class" && goal.arguments.some((argument) => !mentions(argument, UNKNOWN));
}

function constrainByFunction(unit: Unit, bounds: Bounds, parameter: Type, value: Expression): void {
  const signature = functionOf(parameter);
  if (!signature) return constrain(bounds, parameter, "lower", UNKNOWN);
  const formals = signature.declaration.parameters.map((_, index) => signature.parameter(index));
  const returns = (type: Type): void => constrain(bounds, signature.result(), "lower", box(unit, type));

  if (value.kind === "method-reference") {
    returns(
      referenceResult(
        unit,
        value,
        formals.map((formal) => substitute(formal, solve(bounds))),
      ),
    );
  } else if (value.kind === "lambda") {
    for (const [index, { type }] of value.parameters.entries()) {
      if (type) constrain(bounds, formals[index] ?? UNKNOWN, "upper", resolveType(unit, type));
    }
    if (![...bounds.keys()].some((variable) => mentions(signature.result(), variable))) return;
    const isShaped = signature.result().kind === "class";
    for (const result of value.results.flatMap(optionsOf)) {
      if (!isShaped || !fitsAnywhere(unit, result)) returns(typeOf(unit, result));
    }
  }
}

/** Each operand of a conditional or a switch must fit the goal by itself (JLS 15.25.3, 15.28.1). */
function optionsOf(value: Expression): Expression[] {
  return value.kind === "choice" ? value.options.flatMap(optionsOf) : [value];
}

/** `Stream.empty()` takes its type arguments from where it goes, and so tells nothing about them. */
function fitsAnywhere(unit: Unit, value: Expression): boolean {
  if (value.kind !== "call" || value.arguments.length + value.typeArguments.length > 0) return false;
  const isFree = (overload: Overload): boolean => {
    const result = overload.result();
    const isOwn = (argument: Type): boolean => argument.kind === "variable" && overload.variables.includes(argument);
    return result.kind === "class" && result.arguments.length > 0 && result.arguments.every(isOwn);
  };
  const overloads = overloadsOf(unit, value);
  return overloads.length > 0 && overloads.every(isFree);
}
