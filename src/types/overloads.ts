/** Which of several methods a call means (JLS 15.12.2). */
import type { Expression } from "../syntax/model.js";
import { typeOf } from "./expressions.js";
import { functionOf } from "./functions.js";
import { ancestorsOf } from "./hierarchy.js";
import { BOXES, WIDENINGS } from "./jdk/primitives.js";
import { resolveQualified } from "./names.js";
import type { Unit } from "./program.js";
import type { Signature } from "./signatures.js";
import { isSubtype } from "./subtyping.js";
import { allOf, isSameType, surely, upperBounds, type Answer, type Type } from "./type.js";

/** A signature with a parameter for each argument, which for varargs are several or none. */
export interface Overload extends Signature {
  isSpread: boolean;
}

const PHASES = [
  { spreads: false, boxes: false },
  { spreads: false, boxes: true },
  { spreads: true, boxes: true },
];

/** One overload if that is sure. Otherwise all that the call could mean, for the caller to see whether they agree. */
export function chooseOverloads(unit: Unit, candidates: Signature[], values: Expression[]): Overload[] {
  const byArity = (spreads: boolean): Overload[] => candidates.flatMap((it) => withArity(it, values.length, spreads));
  const all = [...byArity(false), ...byArity(true)];
  // Code that compiles means the only candidate, unless a supertype from a jar has others.
  if (all.length <= 1 && all.every(({ owner }) => ancestorsOf(owner).foreign.length === 0)) return all;

  const possible: Overload[] = [];
  for (const { spreads, boxes } of PHASES) {
    const overloads = all.filter((overload) => overload.isSpread === spreads);
    const answers = overloads.map((overload) =>
      allOf(values.map((value, index) => accepts(unit, overload.parameter(index), value, boxes))),
    );
    const fitting = overloads.filter((_, index) => answers[index] !== "no");
    const sure = overloads.filter((_, index) => answers[index] === "yes");
    // An overload loses to a more specific one that applies whenever it does.
    const beats = (winner: Overload, loser: Overload): boolean => {
      const [isNarrower, isWider] = [isMoreSpecific(winner, loser, values), isMoreSpecific(loser, winner, values)];
      return isNarrower && (isWider ? isPreferred(winner, loser, fitting) : sure.includes(winner));
    };
    possible.push(...fitting.filter((loser) => !fitting.some((winner) => winner !== loser && beats(winner, loser))));
    if (sure.length > 0) break;
  }
  return [...new Set(possible)];
}

function withArity(signature: Signature, count: number, spreads: boolean): Overload[] {
  const { parameters, isVarargs } = signature.declaration;
  if (!spreads) return parameters.length === count ? [{ ...signature, isSpread: false }] : [];
  const last = parameters.length - 1;
  if (!isVarargs || count < last) return [];
  const parameter = (index: number): Type => {
    const type = signature.parameter(Math.min(index, last));
    return index >= last && type.kind === "array" ? type.element : type;
  };
  return [{ ...signature, parameter, isSpread: true }];
}

function accepts(unit: Unit, parameter: Type, value: Expression, boxes: boolean): Answer {
  if (value.kind === "lambda" || value.kind === "method-reference") {
    if (parameter.kind !== "class")
      return parameter.kind === "primitive" || parameter.kind === "array" ? "no" : "maybe";
    if (parameter.symbol.declaration.kind !== "interface") return "no";
    const arity = functionOf(parameter)?.declaration.parameters.length;
    return value.kind === "lambda" && arity !== undefined && arity !== value.parameters.length ? "no" : "maybe";
  }
  const type = typeOf(unit, value);
  if (type.kind === "unknown" || (type.kind === "primitive") === (parameter.kind === "primitive")) {
    return converts(type, parameter);
  }
  if (!boxes) return "no";
  return converts(type.kind === "primitive" ? box(unit, type) : unbox(type), parameter);
}

function converts(from: Type, to: Type): Answer {
  if (from.kind !== "primitive" || to.kind !== "primitive") return isSubtype(from, to);
  return surely(from.name === to.name || (WIDENINGS[from.name] ?? []).includes(to.name));
}

export function box(unit: Unit, type: Type): Type {
  const name = type.kind === "primitive" ? BOXES[type.name] : undefined;
  return name ? resolveQualified(unit, name.split(".")) : type;
}

function unbox(type: Type): Type {
  const [bound] = upperBounds(type);
  const name = Object.keys(BOXES).find((it) => bound?.kind === "class" && BOXES[it] === bound.symbol.name);
  return name ? { kind: "primitive", name } : type;
}

function isMoreSpecific(one: Overload, other: Overload, values: Expression[]): boolean {
  return values.every((_, index) => converts(one.parameter(index), other.parameter(index)) === "yes");
}

/** Of two with the same parameters, the one with the narrower result, or else the one that overrides. */
function isPreferred(one: Overload, other: Overload, nearestFirst: Overload[]): boolean {
  const [ours, theirs] = [one.result(), other.result()];
  const isNarrower = !isSameType(ours, theirs) && isSubtype(ours, theirs) === "yes";
  const isWider = !isSameType(ours, theirs) && isSubtype(theirs, ours) === "yes";
  return isNarrower === isWider ? nearestFirst.indexOf(one) < nearestFirst.indexOf(other) : isNarrower;
}
