/** Functional interfaces (JLS 9.8, 9.9), and what lambdas and method references return. */
import type { Expression, Method } from "../syntax/model.js";
import { typeOf } from "./expressions.js";
import { isRaw, mentions } from "./generics.js";
import { findMethods, type Member } from "./members.js";
import { memoized } from "./memo.js";
import type { ClassSymbol, Unit } from "./program.js";
import { methodsOf, signatureOf, type Signature } from "./signatures.js";
import { classType, isSameType, UNKNOWN, type Type } from "./type.js";
import { meaningOf } from "./values.js";

const OBJECT_METHODS = ["equals/1", "hashCode/0", "toString/0"];

/** The one method that a lambda of this type implements. A wildcard stands for its bound. */
export function functionOf(type: Type): Signature | undefined {
  if (type.kind !== "class") return undefined;
  const method = abstractMethodOf(type.symbol);
  const ground = type.arguments.map((argument) => (argument.kind === "wildcard" ? argument.bound : argument));
  return method && signatureOf(method, classType(type.symbol, ground));
}

const abstractMethodOf = memoized((symbol: ClassSymbol): Member<Method> | undefined => {
  if (symbol.declaration.kind !== "interface") return undefined;
  const methods = findMethods(symbol);
  const seen = new Set(OBJECT_METHODS);
  const abstract = methods.filter(
    (method) => !hasBody(method) && !seen.has(overrideKey(method)) && seen.add(overrideKey(method)),
  );
  // A default of the same arity may be only an overload, so it counts where one abstract method too many is left.
  const isImplemented = (method: Member<Method>): boolean =>
    methods.some((it) => hasBody(it) && it.owner !== method.owner && overrideKey(it) === overrideKey(method));
  const left = abstract.length > 1 ? abstract.filter((method) => !isImplemented(method)) : abstract;
  return left.length === 1 ? left[0] : undefined;
});

function hasBody({ declaration }: Member<Method>): boolean {
  return ["default", "static", "private"].some((modifier) => declaration.modifiers.includes(modifier));
}

function overrideKey({ declaration }: Member<Method>): string {
  return `${declaration.name}/${declaration.parameters.length}`;
}

/** What a method reference returns when it is called with arguments of these types (JLS 15.13.1). */
export function referenceResult(unit: Unit, reference: Expression & { kind: "method-reference" }, given: Type[]): Type {
  const target = meaningOf(unit, reference.target);
  const receiver = target.kind === "type" ? target.type : typeOf(unit, reference.target);
  const isGeneric = receiver.kind === "class" && isRaw(receiver);
  if (reference.name === "new") return isGeneric ? UNKNOWN : receiver;

  const taking = (count: number, from: Type): Signature[] =>
    methodsOf(from, reference.name).filter(({ declaration }) => declaration.parameters.length === count);
  const isStatic = ({ declaration }: Signature): boolean => declaration.modifiers.includes("static");
  // In `Type::method` the first argument may be the receiver.
  const unbound = target.kind === "type" ? taking(given.length - 1, isGeneric ? (given[0] ?? UNKNOWN) : receiver) : [];
  const bound = taking(given.length, receiver).filter((it) => target.kind !== "type" || isStatic(it) || !isGeneric);
  const results = [...unbound.slice(0, given.length === 1 ? 1 : undefined), ...bound].map((signature) =>
    signature.variables.some((variable) => mentions(signature.result(), variable)) ? UNKNOWN : signature.result(),
  );
  return agreed(results);
}

/** The type that all of several readings give. */
export function agreed(types: Type[]): Type {
  const [first = UNKNOWN, ...others] = types;
  return others.every((other) => isSameType(other, first)) ? first : UNKNOWN;
}
