/**
 * Whether two answers to one question say the same, where each supposed another class of some name. So classes are
 * compared by name, and it does not count where a declaration stands.
 */
export function sayTheSame(left: unknown, right: unknown, compared = new Map<object, object>()): boolean {
  if (left === right || (typeof left === "function" && typeof right === "function")) return true;
  if (typeof left === "string" && typeof right === "string") return withoutPath(left) === withoutPath(right);
  if (!isObject(left) || !isObject(right)) return false;
  if (isClassSymbol(left) && isClassSymbol(right)) return left.name === right.name;
  if (compared.get(left) === right) return true;
  compared.set(left, right);

  const [ours, theirs] = [partsOf(left), partsOf(right)];
  return ours.length === theirs.length && ours.every((part, at) => sayTheSame(part, theirs[at], compared));
}

const PLACES = new Set(["path", "line", "span"]);

/** The key of a class or a constant starts with its file. */
function withoutPath(key: string): string {
  return key.slice(key.indexOf(".java#") + 1);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isClassSymbol(value: object): value is { name: unknown } {
  return "unit" in value && "declaration" in value && "name" in value;
}

/** Getters are not run: what has not been worked out is no part of the answer. */
function partsOf(value: object): unknown[] {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...(value as Iterable<unknown>)];
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value));
  return properties.flatMap(([key, property]): unknown[] => (PLACES.has(key) ? [] : [key, property.value]));
}
