/** What a subtype's arguments must be for it to be a value of a generic type, if it can be (JLS 5.1.6.1, 18.5.5). */
import { asSupertype, mentions } from "./generics.js";
import { symbolsOf } from "./hierarchy.js";
import { parametersOf, selfType } from "./names.js";
import type { ClassSymbol } from "./program.js";
import { areDisjoint, isSubtype } from "./subtyping.js";
import { allOf, classType, hasSameHead, OBJECT, partsOf, surely, UNKNOWN, upperBounds, WILDCARD } from "./type.js";
import type { Answer, ClassType, Type, TypeVariable } from "./type.js";

export interface Downcast {
  type: ClassType;
  possible: Answer;
}

/** `Ok` as a `Reply<String, Fault>` is `Ok<String, Fault>`. A `Column<String>` cannot be a `Column<Long>`. */
export function downcast(symbol: ClassSymbol, from: Type): Downcast {
  const parameters = parametersOf(symbol);
  const found = new Map<TypeVariable, Type>();

  const unify = (declared: Type, actual: Type): Answer => {
    if (declared.kind === "variable" && parameters.includes(declared)) {
      const earlier = found.get(declared);
      if (!earlier || earlier.kind === "wildcard" || earlier.kind === "unknown") found.set(declared, actual);
      if (earlier) return couldBeSame(earlier, actual);
      return declared.bounds().length === 0 ? "yes" : couldBeSame(declared, actual);
    }
    const [ours, theirs] = [partsOf(declared), partsOf(actual)];
    if (hasSameHead(declared, actual) && ours.length === theirs.length) {
      return allOf(ours.map((part, index) => unify(part, theirs[index]!)));
    }
    const open = parameters.filter((parameter) => mentions(declared, parameter));
    if (actual.kind !== "wildcard" || actual.bound !== OBJECT)
      for (const it of open) found.set(it, found.get(it) ?? UNKNOWN);
    const possible = couldBeSame(declared, actual);
    // The JLS asks whether a cast is legal. javac asks inference, which does not let a type variable be `List<T>`.
    return open.length > 0 && actual.kind === "variable" && possible === "yes" ? "maybe" : possible;
  };

  const bounds = upperBounds(from);
  const answers = bounds.map((bound): Answer => {
    if (bound.kind !== "class") return "yes";
    const view = asSupertype(selfType(symbol), bound.symbol);
    if (!view) return surely(!areDisjoint(symbol, bound.symbol));
    return allOf(view.arguments.map((declared, index) => unify(declared, bound.arguments[index] ?? WILDCARD)));
  });
  const isBlind = bounds.some((bound) => bound.kind !== "class" && bound !== OBJECT);
  const inferred = parameters.map((parameter) => found.get(parameter) ?? (isBlind ? UNKNOWN : WILDCARD));
  return { type: classType(symbol, inferred), possible: allOf(answers) };
}

/** The opposite of "provably distinct" (JLS 4.5), for two type arguments. */
function couldBeSame(left: Type, right: Type): Answer {
  if (left === right && left.kind !== "unknown") return "yes";
  if (isRange(left) && isRange(right)) return rangesMeet(left, right);
  if (isRange(left) || isRange(right)) return isRange(left) ? isInRange(right, left) : isInRange(left, right);
  if (left.kind === "unknown" || right.kind === "unknown") return "maybe";
  if (!hasSameHead(left, right)) return "no";
  const [ours, theirs] = [partsOf(left), partsOf(right)];
  return ours.length === theirs.length ? allOf(ours.map((part, index) => couldBeSame(part, theirs[index]!))) : "maybe";
}

function isRange(type: Type): boolean {
  return type.kind === "wildcard" || type.kind === "variable";
}

function lowerBound(range: Type): Type | undefined {
  return range.kind === "wildcard" && range.direction === "super" ? range.bound : undefined;
}

function isInRange(type: Type, range: Type): Answer {
  const lower = lowerBound(range);
  if (lower) return lower.kind === "variable" ? rangesMeet(lower, type) : isSubtype(lower, type);
  return allOf(upperBounds(range).map((bound) => isSubtype(type, bound)));
}

function rangesMeet(left: Type, right: Type): Answer {
  const [ourLower, theirLower] = [lowerBound(left), lowerBound(right)];
  if (ourLower && theirLower) return "yes";
  if (ourLower) return couldBeSame(ourLower, right);
  if (theirLower) return couldBeSame(theirLower, left);
  const [ours, theirs] = [upperBounds(left), upperBounds(right)];
  if (symbolsOf(ours).some((one) => symbolsOf(theirs).some((other) => areDisjoint(one, other)))) return "no";
  const isFree = (bounds: Type[]): boolean => bounds.every((bound) => bound === OBJECT);
  return isFree(ours) || isFree(theirs) || [...ours, ...theirs].every(({ kind }) => kind === "class") ? "yes" : "maybe";
}
