import { erasure } from "./generics.js";
import { isFinal } from "./hierarchy.js";
import { areDisjoint, isSubtype } from "./subtyping.js";
import { isSameType, type Type } from "./type.js";

/** Whether a pattern of this type surely does not compile against a component (JLS 14.30.3). */
export function cannotMatch(pattern: Type, column: Type): boolean {
  if (column.kind === "unknown" || pattern.kind === "unknown") return false;
  const [wanted, actual] = [erasure(pattern), erasure(column)];
  if (actual.kind === "unknown") return false;
  if (wanted.kind === "primitive" || actual.kind === "primitive") return !isSameType(wanted, actual);
  if (hasOtherArguments(pattern, column)) return true;
  if (wanted.kind === "class" && actual.kind === "class") return areDisjoint(wanted.symbol, actual.symbol);
  // All the supertypes of a final class may be known, though nothing is of a type from a jar.
  const excludes = (one: Type, other: Type): boolean =>
    one.kind === "class" && isFinal(one.symbol) && isSubtype(one, other) === "no";
  return excludes(wanted, actual) || excludes(actual, wanted);
}

/** `List<String>` is provably distinct from `List<Integer>` (JLS 4.5). */
function hasOtherArguments(wanted: Type, actual: Type): boolean {
  if (wanted.kind !== "class" || actual.kind !== "class" || wanted.symbol !== actual.symbol) return false;
  return wanted.arguments.some((argument, index) => {
    const other = actual.arguments[index];
    if (argument.kind !== "class" || other?.kind !== "class") return false;
    return argument.symbol !== other.symbol || hasOtherArguments(argument, other);
  });
}
