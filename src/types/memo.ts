import type { Unit } from "./program.js";

/** Remembers answers. Java that does not compile can make a question depend on itself; it then gets `whenCyclic`. */
export function memoized<Key, Value>(
  compute: (key: Key) => Value,
  whenCyclic: Value | undefined = undefined,
  known: Pick<Map<Key, Value>, "has" | "get" | "set"> = new WeakMap<object, Value>() as Map<Key, Value>,
): (key: Key) => Value {
  const asking = new Set<Key>();
  return (key) => {
    if (known.has(key)) return known.get(key)!;
    if (asking.has(key)) return whenCyclic!;
    asking.add(key);
    try {
      const value = compute(key);
      known.set(key, value);
      return value;
    } finally {
      asking.delete(key);
    }
  };
}

/** Like `memoized`, for a question about some part of a unit. */
export function perUnit<Key, Value>(
  compute: (unit: Unit, key: Key) => Value,
  whenCyclic?: Value,
): (unit: Unit, key: Key) => Value {
  const ofUnit = memoized((unit: Unit) => memoized((key: Key) => compute(unit, key), whenCyclic, new Map()));
  return (unit, key) => ofUnit(unit)(key);
}
