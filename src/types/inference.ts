/** A small part of JLS 18: bounds are gathered in one pass, and each variable is solved by itself. */
import { asSupertype, capture, mentions, substitute, type Substitution } from "./generics.js";
import { leastUpperBound } from "./subtyping.js";
import { hasSameHead, UNKNOWN, upperBounds, type Type, type TypeVariable } from "./type.js";

const RELATIONS = ["equal", "lower", "upper"] as const;
type Relation = (typeof RELATIONS)[number];

/** What is known so far of each variable. */
export type Bounds = Map<TypeVariable, Record<Relation, Type[]>>;

export function noBounds(variables: TypeVariable[]): Bounds {
  return new Map(variables.map((variable) => [variable, { equal: [], lower: [], upper: [] }]));
}

/** Records that `actual` is a subtype of `formal` (lower), the same type (equal), or a supertype (upper). */
export function constrain(bounds: Bounds, formal: Type, relation: Relation, actual: Type): void {
  if (actual.kind === "null") return;
  const known = formal.kind === "variable" && bounds.get(formal);
  if (known) return void known[relation].push(actual);
  const involved = [...bounds.keys()].filter((variable) => mentions(formal, variable));
  if (involved.length === 0) return;

  const [bound = actual] = upperBounds(actual);
  if (formal.kind === "array" && bound.kind === "array")
    return constrain(bounds, formal.element, relation, bound.element);
  const pairs = argumentPairs(formal, relation, actual);
  if (!pairs) return involved.forEach((variable) => constrain(bounds, variable, relation, UNKNOWN));
  for (const [ours, theirs] of pairs) {
    if (ours.kind === "wildcard") {
      const inner = theirs.kind === "wildcard" && theirs.direction === ours.direction ? theirs.bound : theirs;
      constrain(bounds, ours.bound, ours.direction === "extends" ? "lower" : "upper", inner);
    } else if (theirs.kind === "wildcard") {
      constrain(bounds, ours, theirs.direction === "extends" ? "upper" : "lower", theirs.bound);
    } else constrain(bounds, ours, "equal", theirs);
  }
}

/** Records that a result must fit where it goes. What is unknown of the goal is mostly free, and so says nothing. */
export function constrainByGoal(bounds: Bounds, result: Type, goal: Type): void {
  if (goal.kind !== "class") return;
  const fromGoal = noBounds([...bounds.keys()]);
  constrain(fromGoal, result, "upper", goal);
  for (const [variable, found] of fromGoal) {
    for (const relation of RELATIONS) bounds.get(variable)![relation].push(...found[relation].filter(isKnown));
  }
}

/** The type arguments of both, seen as instances of one class. */
function argumentPairs(formal: Type, relation: Relation, actual: Type): [Type, Type][] | undefined {
  let [ours, theirs]: (Type | undefined)[] = [formal, actual];
  if (relation === "upper" && actual.kind === "class") ours = asSupertype(formal, actual.symbol);
  if (relation === "lower" && formal.kind === "class") {
    const view = asSupertype(actual, formal.symbol);
    theirs = view && capture(view);
  }
  if (!ours || !theirs || !hasSameHead(ours, theirs) || !("arguments" in ours) || !("arguments" in theirs)) return;
  return ours.arguments.map((argument, index) => [argument, theirs.arguments[index] ?? UNKNOWN]);
}

/** `whenFree` says what becomes of a variable that nothing bounds. */
export function solve(bounds: Bounds, whenFree: (variable: TypeVariable) => Type = () => UNKNOWN): Substitution {
  const blanks: Substitution = new Map([...bounds.keys()].map((variable) => [variable, UNKNOWN]));
  return new Map(
    [...bounds].map(([variable, { equal, lower, upper }]) => {
      const sure = equal.filter(isKnown);
      // An equal bound from `List.of(circle)` is really a lower one, so the two kinds are joined.
      const below = sure.length > 0 ? [...sure, ...lower.filter(isKnown)] : [...equal, ...lower];
      if (below.length > 0) return [variable, leastUpperBound(below)];
      return [variable, upper[0] ?? substitute(whenFree(variable), blanks)];
    }),
  );
}

function isKnown(type: Type): boolean {
  return type.kind !== "unknown";
}
